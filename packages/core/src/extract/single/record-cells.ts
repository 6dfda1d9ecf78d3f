import type { Settings } from '../../options/settings.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { Plan } from '../../schema/plan.js';
import type { NestedMode } from '../../table.js';
import { trimmedEnd, trimmedStart } from '../../xml/bytes/blank.js';
import { saysNil, saysPreserve } from '../../xml/tape/directives.js';
import { valueToken } from '../../xml/tape/navigate.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { innerXml } from '../../xml/tree/inner-xml.js';
import type { CellBatch } from '../batch.js';
import { NoText } from '../cell.js';
import type { PathCounts } from '../path-counts.js';
import type { PivotMatch } from '../pivots/pivot.js';
import { appendPacked, appendWholeText, hasOwnText, leaveOutInside } from '../subtree-text.js';
import { FieldFinder } from './field-finder.js';

/** Turns one record, whole on the tape, into cells. */
export class RecordCells {
  readonly finder: FieldFinder;
  private readonly keepsText: boolean;
  private readonly hasPlainLeaves: boolean;
  private readonly keepsAttributes: boolean;
  /** Whether text is trimmed here, and what that was outside each open element. */
  private trims = true;
  private readonly outerTrims: boolean[] = [];
  private readonly outerFields: Field[] = [];
  /** Whether the element whose attributes were last read is `xsi:nil`. */
  private isNil = false;

  constructor(
    private readonly tape: Tape,
    private readonly batch: CellBatch,
    private readonly fields: FieldTree,
    private readonly leftOut: PathCounts,
    private readonly settings: Settings,
    plan: Plan,
  ) {
    this.finder = new FieldFinder(tape, fields, settings, plan);
    this.keepsText = settings.fields !== 'attributes';
    this.hasPlainLeaves = this.keepsText && !this.finder.pivotsLeaves;
    this.keepsAttributes = settings.fields !== 'tags';
  }

  /** `preserve` says whether an ancestor has `xml:space="preserve"`. */
  add(open: number, preserve: boolean): void {
    const { tape } = this;
    const close = tape.closeOf(open);
    const own = this.finder.textField(tape.pathAt(open));
    this.trims = this.settings.trim && !preserve;
    const content = this.attributes(open, this.fields.root, own);
    if (content === close) {
      this.leaf(own, close);
      return;
    }
    own.hasStructure = true;
    if (hasOwnText(tape, open)) this.wholeText(own, open);
    this.children(content, close);
  }

  /** Adds every field from `at` to the record's end tag at `close`. */
  private children(at: number, close: number): void {
    const { tokens } = this.tape;
    const { tags } = this.tape.table;
    let parent = this.fields.root;
    while (at < close) {
      const head = tokens[at]!;
      const span = tokens[at + Slot.Span]!;
      if ((head & Bits.Kind) === Token.Close) {
        parent = this.outerFields.pop()!;
        this.trims = this.outerTrims.pop()!;
        at += Slot.Size;
      } else if ((head & (Bits.Marked | Bits.Taken)) !== 0) {
        at += span + Slot.Size;
      } else if (span === Slot.Size && this.hasPlainLeaves) {
        // Most elements have nothing but text, and need none of the general rules.
        const field = this.finder.field(parent, tags[head >>> Bits.TagShift]!.path);
        this.addTrimmed(field, tokens[at + Slot.End]!, tokens[at + Slot.Size + Slot.End]!);
        at += 2 * Slot.Size;
      } else {
        const match = this.finder.usesPivots ? this.finder.match(at) : undefined;
        const field = match
          ? this.matchedField(parent, at, match)
          : this.finder.field(parent, tags[head >>> Bits.TagShift]!.path);
        const { trims } = this;
        const next = match
          ? this.matched(field, at, match)
          : this.element(field, at, 0, this.settings.nested);
        if (next <= at + span) {
          this.outerFields.push(parent);
          parent = field;
          this.outerTrims.push(trims);
        } else {
          this.trims = trims;
        }
        at = next;
      }
    }
  }

  private matchedField(parent: Field, open: number, match: PivotMatch): Field {
    const hasNone = match.gives === 'none' || match.gives === 'children';
    return hasNone ? parent : this.finder.matchedField(parent, open, match);
  }

  /** `element` for one that a pivot has taken. */
  private matched(field: Field, open: number, { gives, valueAt = 0 }: PivotMatch): number {
    const { tape, batch } = this;
    const { local } = tape.pathAt(open);
    if (gives === 'children') return tape.contentOf(open);
    if (gives === 'tag') batch.addText(field.id, local);
    if (gives === 'none' || gives === 'tag') return tape.closeOf(open) + Slot.Size;
    const next = this.element(
      field,
      open,
      valueAt && valueToken(tape, valueAt),
      gives === 'xml' ? gives : this.settings.nested,
    );
    if (gives === 'variant') batch.addText(this.fields.tagOf(field).id, local);
    return next;
  }

  /** Adds an element. Returns the index of its first child if those are fields, else of what follows it. */
  private element(field: Field, open: number, valueAt: number, nested: NestedMode): number {
    const { tape, batch } = this;
    const close = tape.closeOf(open);
    const hasChildren = this.hasChildren(open, close);
    if (hasChildren) field.hasStructure = true;
    if (hasChildren && nested === 'skip') {
      leaveOutInside(tape, open, this.leftOut, true);
      return close + Slot.Size;
    }

    // The element's cell must precede its attributes' cells, but its text depends on them.
    const cell = batch.length;
    batch.add(field.id, NoText.Container, 0);
    const content = this.attributes(open, field, field);
    const end = batch.length;
    batch.length = cell;
    let descend = hasChildren;
    if (valueAt !== 0) this.takenValue(field, valueAt);
    else if (content === close) this.leaf(field, close);
    else descend = this.nestedValue(field, open, hasChildren, nested);
    batch.length = end;
    return descend ? content : close + Slot.Size;
  }

  private hasChildren(open: number, close: number): boolean {
    const { tape } = this;
    let at = tape.contentOf(open);
    while (at < close && tape.tokens[at]! & Bits.Taken) at = tape.closeOf(at) + Slot.Size;
    return at < close;
  }

  /** Adds the attributes of an element as fields of `parent`, and returns the index after them. */
  private attributes(open: number, parent: Field, own: Field): number {
    const { tokens } = this.tape;
    const { tags } = this.tape.table;
    this.isNil = false;
    let at = open + Slot.Size;
    for (let head; ((head = tokens[at]!) & Bits.Kind) === Token.Attribute; at += Slot.Size) {
      if ((head & Bits.Taken) !== 0) continue;
      const { path } = tags[head >>> Bits.TagShift]!;
      if (path.role !== 'data') {
        if (path.role === 'nil') this.isNil = saysNil(this.tape, at);
        if (path.role === 'space') this.trims = this.settings.trim && !saysPreserve(this.tape, at);
        continue;
      }
      own.hasStructure = true;
      if (this.keepsAttributes) {
        const start = tokens[at - Slot.Size + Slot.End]!;
        this.batch.add(this.finder.field(parent, path).id, start, tokens[at + Slot.End]!);
      } else {
        this.leftOut.add(path);
      }
    }
    return at;
  }

  /** Adds the text of an element with no children, which its `Close` token owns. */
  private leaf(field: Field, close: number): void {
    const { tape } = this;
    if (!this.keepsText) {
      if (tape.hasTextAt(close)) this.leftOut.add(tape.pathAt(close));
      this.batch.add(field.id, NoText.Container, 0);
    } else if (this.isNil && !tape.hasTextAt(close)) {
      this.batch.add(field.id, NoText.Nil, 0);
    } else {
      this.addTrimmed(field, tape.startAt(close), tape.endAt(close));
    }
  }

  private takenValue(field: Field, at: number): void {
    const { tape } = this;
    if (tape.kindAt(at) === Token.Close) this.addTrimmed(field, tape.startAt(at), tape.endAt(at));
    else this.batch.add(field.id, tape.startAt(at), tape.endAt(at));
  }

  /** Adds the value of an element with elements in it. Returns whether those are fields. */
  private nestedValue(
    field: Field,
    open: number,
    hasChildren: boolean,
    nested: NestedMode,
  ): boolean {
    const { tape, settings } = this;
    const { values } = tape;
    const start = values.size;
    const mode = hasChildren ? nested : 'text';
    if (mode === 'flatten' && !hasOwnText(tape, open)) {
      this.batch.add(field.id, NoText.Container, 0);
      return true;
    }
    if (mode === 'xml' && this.keepsText) {
      innerXml(tape, open, values, true);
      this.addTrimmed(field, start, values.size);
      return false;
    }
    if (mode === 'pack' && this.keepsText) {
      appendPacked(tape, open, settings);
      this.batch.add(field.id, start, values.size);
    } else {
      this.wholeText(field, open);
      if (!this.keepsText) return hasChildren;
      if (mode === 'flatten') field.hasProse = true;
    }
    leaveOutInside(tape, open, this.leftOut, false);
    return false;
  }

  private wholeText(field: Field, open: number): void {
    const { tape } = this;
    if (this.keepsText) {
      const start = tape.values.size;
      appendWholeText(tape, open);
      this.addTrimmed(field, start, tape.values.size);
    } else {
      if (hasOwnText(tape, open)) this.leftOut.add(tape.pathAt(open));
      this.batch.add(field.id, NoText.Container, 0);
    }
  }

  private addTrimmed(field: Field, start: number, end: number): void {
    if (this.trims) {
      const { bytes } = this.tape.values;
      start = trimmedStart(bytes, start, end);
      end = trimmedEnd(bytes, start, end);
    }
    this.batch.add(field.id, start, end);
  }
}
