import type { Mapping, Notice, TableOptions } from '@xmltab/core';
import { nameKey, RecordSelector, settingsFromOptions, type Step } from '@xmltab/core/internal';
import { Bits, doctypeToText, FIRST_TOKEN, Slot, Tape, Token, XmlParser } from '@xmltab/core/xml';
import type { Notices } from '../notices.js';
import { SiblingOrders } from '../plan/order.js';
import type { PathStats } from '../plan/path-stats.js';
import { Gap, isMarkup, Wrapper, type Content } from '../wrapper.js';
import { PathStatsReader } from './path-stats-reader.js';
import { noticeOfOriginal, type OriginalReader } from './read.js';

const BLANK = /^[ \t\r\n]*$/;

/** Reads what the original has outside its records, and statistics of what is in them. */
export class Outline implements OriginalReader {
  readonly document: Wrapper = Wrapper.document();
  recordCount = 0;
  private readonly tape: Tape;
  private readonly selector: RecordSelector;
  private parser!: XmlParser;
  private readonly learner: PathStatsReader;
  private readonly orders: SiblingOrders;
  private wrapper = this.document;
  /** By depth outside the records, whether blank space counts. */
  private readonly preserves: boolean[] = [false];
  /** The gap of the record being read, and how deep in it the tape is. */
  private gap: Gap | undefined = undefined;
  private depth = 0;
  /** The whole records that are open: how deep each began, and the list that has its ordinal. */
  private readonly openRecords: { depth: number; ordinals: number[] }[] = [];

  constructor(
    private readonly options: TableOptions,
    mapping: Mapping,
    private readonly notices: Notices,
  ) {
    this.tape = new Tape({ ...options, keepMarkup: true });
    // Linked tables hold the whole root, so it counts as their one record.
    const records = mapping.options?.records ?? ['/*'];
    this.selector = new RecordSelector(this.tape, records, settingsFromOptions(options));
    this.learner = new PathStatsReader(this.tape, mapping);
    this.orders = new SiblingOrders(mapping.tables[0], mapping, true);
  }

  get stats(): PathStats {
    return this.learner.document;
  }

  get inputNotices(): Notice[] {
    return this.parser.notices.map(noticeOfOriginal);
  }

  beginInput(file?: string): void {
    this.parser = new XmlParser(this.tape, { ...this.options, file });
  }

  write(chunk: Uint8Array | string): void {
    this.parser.write(chunk);
    this.read();
  }

  endInput(): void {
    this.parser.end();
    this.read();
    const { doctype } = this.parser;
    if (doctype) this.document.content.unshift({ xml: doctypeToText(doctype) });
  }

  private read(): void {
    const { tape } = this;
    const end = this.selector.mark();
    for (let at = FIRST_TOKEN; at < end; at += Slot.Size) {
      const kind = tape.kindAt(at);
      if (kind === Token.Attribute) this.attribute(at);
      else if (kind === Token.Comment) this.markup(`<!--${tape.textAt(at)}-->`);
      else if (kind === Token.Instruction)
        this.markup(`<?${tape.textAt(at).replace(/^(\S+) $/, '$1')}?>`);
      else this.text(kind, at);
      if (kind === Token.Open) this.open(at);
      else if (kind === Token.Close) this.close(at);
      else if (kind === Token.Damage) this.forgetOpenRecords();
    }
    this.selector.drop(end);
  }

  private text(kind: Token, at: number): void {
    const { tape, wrapper } = this;
    if (tape.startAt(at) === tape.endAt(at)) return;
    if (this.depth > 0) {
      if (kind === Token.CData ? !BLANK.test(tape.textAt(at)) : tape.hasTextAt(at))
        this.learner.text();
    } else if (wrapper.parent) {
      const before =
        typeof wrapper.content.at(-1) === 'string' ? (wrapper.content.pop() as string) : '';
      wrapper.content.push(before + tape.textAt(at));
    }
  }

  private markup(xml: string): void {
    if (this.depth === 0) this.wrapper.content.push({ xml });
    else this.notices.count('COMMENTS_NOT_RESTORED', 'in what the table holds');
  }

  private open(at: number): void {
    const { tape } = this;
    const { path, prefix, declarations } = tape.tagAt(at);
    const isRecord = (tape.tokens[at]! & Bits.Marked) !== 0;
    this.learner.open(at);
    if (isRecord)
      this.record({ axis: 'child', local: path.local, uri: path.uri, prefix: path.prefix });
    if (isRecord || this.depth > 0) {
      this.depth++;
    } else {
      const step: Step = { axis: 'child', local: path.local, uri: path.uri, prefix };
      const wrapper = new Wrapper(step, this.wrapper, declarations);
      this.wrapper.content.push(wrapper);
      this.wrapper = wrapper;
      this.preserves.push(this.preserves.at(-1)!);
    }
  }

  /** A record inside another counts as its sibling, which is how it will be written. */
  private record(step: Step): void {
    if (this.depth === 0) this.gap = this.gapFor(step);
    const { kinds } = this.gap!;
    if (!kinds.has(step.local)) kinds.set(step.local, { step, ordinals: [] });
    const kind = kinds.get(step.local)!;
    kind.ordinals.push(this.recordCount++);
    this.openRecords.push({ depth: this.depth, ordinals: kind.ordinals });
    if (kind.step.uri !== step.uri) this.notices.add('NAMESPACES_NOT_RESTORED', step.local);
  }

  /** A record in which `recover` skipped something never became a row. */
  private forgetOpenRecords(): void {
    for (const { ordinals } of this.openRecords.splice(0)) {
      ordinals.pop();
      this.recordCount--;
      this.notices.count('BROKEN_RECORDS_SKIPPED', this.gap!.step.local);
    }
  }

  /** Comments between two records go, as they would no longer stand by the same ones. */
  private gapFor(step: Step): Gap {
    const { wrapper, gap } = this;
    const { content } = wrapper;
    const isLayout = (item: Content): boolean =>
      typeof item === 'string' ? BLANK.test(item) && !this.preserves.at(-1) : isMarkup(item);
    const at = content.findLastIndex((item) => !isLayout(item));
    const groupOf = (each: Step): number => this.orders.within(wrapper.steps)(each).group;
    const isAlike = (other: Step): boolean =>
      nameKey(other) === nameKey(step) || groupOf(other) === groupOf(step);
    if (gap && content[at] === gap && isAlike(gap.step)) {
      const count = content.splice(at + 1).filter((item) => typeof item !== 'string').length;
      if (count > 0) this.notices.count('COMMENTS_NOT_RESTORED', 'between records', count);
      return gap;
    }
    for (const each of wrapper.chain) each.holdsRecords = true;
    return content[content.push(new Gap(wrapper, step)) - 1] as Gap;
  }

  private attribute(at: number): void {
    const { tape } = this;
    this.learner.attribute(at);
    if (this.depth > 0) return;
    const { path, prefix } = tape.tagAt(at);
    const step: Step = { axis: 'attribute', local: path.local, uri: path.uri, prefix };
    this.wrapper.attributes.push({ step, value: tape.textAt(at) });
    if (path.role === 'space') this.preserves.splice(-1, 1, tape.textAt(at) === 'preserve');
  }

  private close(at: number): void {
    this.learner.close(at);
    if (this.openRecords.at(-1)?.depth === this.depth - 1) this.openRecords.pop();
    if (this.depth > 0) return void this.depth--;
    const { wrapper } = this;
    const texts = wrapper.content.filter((item) => typeof item === 'string');
    const isLayout =
      texts.length < wrapper.content.length && texts.every((text) => BLANK.test(text));
    if (!this.preserves.pop() && isLayout) {
      wrapper.content = wrapper.content.filter((item) => typeof item !== 'string');
    }
    this.wrapper = wrapper.parent!;
  }
}
