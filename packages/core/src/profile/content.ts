import type { TypeRules } from '../types/type-rules.js';
import { EVERY_FORM, type ValueForm } from '../types/value-form.js';
import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { saysPreserve } from '../xml/tape/directives.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import type { Collector } from './collectors.js';
import type { PathStats } from './path-stats.js';

/** Collects what a mapping says of a document: the order of children, empties, constants and types. */
export class ContentCollector implements Collector {
  /** Without `rules` it finds no types. A single table finds its own, by field. */
  constructor(
    readonly trim: boolean,
    private readonly rules?: TypeRules,
  ) {}

  read(tape: Tape, from: number, to: number, byId: readonly PathStats[]): void {
    const { tokens } = tape;
    const { tags } = tape.table;
    for (let at = from; at < to; at += Slot.Size) {
      const head = tokens[at]!;
      const kind: Token = head & Bits.Kind;
      if (kind > Token.Close) continue;
      const stats = byId[tags[head >>> Bits.TagShift]!.path.id]!;
      if (kind === Token.Open) this.enter(stats, head);
      else if (kind === Token.Attribute) this.attribute(tape, stats, at);
      else if (stats.lastChild === undefined) this.leaf(tape, stats, at);
      else if (head & Bits.HasText) stats.mixedTexts++;
    }
  }

  /** The forms of value that can teach it nothing of a path, as bits. */
  knownForms({ values }: PathStats): number {
    const { rules } = this;
    if (!rules) return EVERY_FORM;
    return !rules.looksAtEachValue && values.tally.fits === 0 ? EVERY_FORM : 0;
  }

  /** Takes a value that is not empty, and returns the forms that it has learnt enough of by that. */
  addOfForm(
    stats: PathStats,
    bytes: Uint8Array,
    start: number,
    end: number,
    form: ValueForm,
  ): number {
    const rules = this.rules!;
    stats.values.add(rules, bytes, start, end);
    return this.knownForms(stats) | (rules.looksAtEachValue ? 0 : rules.formsLike(form));
  }

  private enter(stats: PathStats, head: number): void {
    const parent = stats.parent!;
    const previous = parent.lastChild;
    if (head & Bits.HasText) parent.mixedTexts++;
    if (previous === undefined) parent.firstChild = stats;
    else if (previous !== stats.lastBefore) stats.noteBefore(previous);
    parent.lastChild = stats;
    stats.lastChild = undefined;
    stats.hasAttributes = false;
    stats.preserves = parent.preserves;
  }

  private attribute(tape: Tape, stats: PathStats, at: number): void {
    const element = stats.parent!;
    const start = tape.startAt(at);
    const end = tape.endAt(at);
    element.hasAttributes = true;
    if (stats.path.role === 'space') element.preserves = saysPreserve(tape, at);
    if (stats.constant !== null) stats.noteConstant(tape.values.bytes, start, end);
    this.add(tape, stats, start, end);
  }

  private leaf(tape: Tape, stats: PathStats, close: number): void {
    const { bytes } = tape.values;
    let start = tape.startAt(close);
    let end = tape.endAt(close);
    if (this.trim && !stats.preserves) {
      start = trimmedStart(bytes, start, end);
      end = trimmedEnd(bytes, start, end);
    }
    if (start === end && !stats.hasAttributes) stats.bare++;
    this.add(tape, stats, start, end);
  }

  private add(tape: Tape, { values }: PathStats, start: number, end: number): void {
    if (start === end) values.empties++;
    else if (this.rules) values.add(this.rules, tape.values.bytes, start, end);
    else values.filled++;
  }
}
