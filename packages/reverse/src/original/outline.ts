import type { Mapping } from '@xmltab/core';
import {
  nameKey,
  saysPreserve,
  stepsFromPath,
  type Profile,
  type Step,
  type TapeConsumer,
} from '@xmltab/core/internal';
import { Bits, Slot, Token, type PathNode, type Tape } from '@xmltab/core/xml';
import { Notices } from '../notices.js';
import { SiblingOrders } from '../plan/order.js';
import { OriginalPaths, type OriginalPath } from '../plan/original-paths.js';
import { Gap, isMarkup, isNamed, Wrapper, type Content } from '../wrapper.js';

const BLANK = /^[ \t\r\n]*$/;

/**
 * Reads what the original has outside its records, from a tape on which those are marked. Comments
 * and processing instructions come only from a tape that keeps them.
 */
export class Outline implements TapeConsumer {
  readonly document: Wrapper = Wrapper.document();
  readonly notices: Notices = new Notices();
  /** The paths at which records lie. */
  readonly recordPaths: Set<PathNode> = new Set();
  recordCount = 0;
  private readonly paths: OriginalPaths;
  private readonly orders: SiblingOrders | undefined;
  private wrapper = this.document;
  /** By depth outside the records, whether blank space counts. */
  private readonly preserves: boolean[] = [false];
  /** The gap of the record being read, and how deep in it the tape is. */
  private gap: Gap | undefined = undefined;
  private depth = 0;
  /** The whole records that are open: how deep each began, and the list that has its ordinal. */
  private readonly openRecords: { depth: number; ordinals: number[] }[] = [];

  private markCount = 0;

  /**
   * With no `mapping`, it takes all records for one kind, and no field for keyed. `notRecords` says
   * which of the marked elements, counted from 0, have no row.
   */
  constructor(
    private readonly tape: Tape,
    profile: Profile,
    private readonly mapping?: Mapping,
    private readonly notRecords?: ReadonlySet<number>,
  ) {
    this.paths = new OriginalPaths(profile, new Set(mapping && keyNamesOf(mapping)));
    this.orders = mapping && new SiblingOrders(mapping.tables[0], mapping, true);
  }

  /** The root's parent, which leads to every path. */
  get stats(): OriginalPath {
    return this.paths.of(this.tape.paths.root);
  }

  /** Whether an outline that was read before `mapping` was known is what it would be with it. */
  suits(mapping: Mapping): boolean {
    const names = new Set(Array.from(this.recordPaths, nameKey));
    return this.tape.droppedMarkup === 0 && names.size === 1 && keyNamesOf(mapping).length === 0;
  }

  read(tape: Tape, from: number, to: number): number {
    // It will have to be read again.
    if (tape.droppedMarkup > 0) return to;
    for (let at = from; at < to; at += Slot.Size) {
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
    return to;
  }

  private text(kind: Token, at: number): void {
    const { tape, wrapper } = this;
    if (tape.startAt(at) === tape.endAt(at)) return;
    if (this.depth > 0) {
      if (kind === Token.CData ? !BLANK.test(tape.textAt(at)) : tape.hasTextAt(at))
        this.paths.text(kind === Token.CData);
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
    const isMarked = (tape.tokens[at]! & Bits.Marked) !== 0;
    const isRecord = isMarked && !this.notRecords?.has(this.markCount++);
    this.paths.open();
    if (isRecord) this.record(tape.pathAt(at));
    if (isRecord || this.depth > 0) {
      this.depth++;
    } else {
      const { path, prefix, declarations } = tape.tagAt(at);
      const wrapper = new Wrapper({ ...path.step, prefix }, this.wrapper, declarations);
      this.wrapper.content.push(wrapper);
      this.wrapper = wrapper;
      this.preserves.push(this.preserves.at(-1)!);
    }
  }

  /** In a single table, a record inside another counts as its sibling, as it will be written so. */
  private record(path: PathNode): void {
    const isLinked = this.mapping?.kind === 'linked';
    this.recordPaths.add(path);
    if (isLinked && this.depth > 0) return;
    const { step } = path;
    if (this.depth === 0) this.gap = this.gapFor(step);
    const kind = this.gap!.kind(step);
    kind.ordinals.push(this.recordCount++);
    this.openRecords.push({ depth: this.depth, ordinals: kind.ordinals });
    if (kind.step.uri !== step.uri && !isLinked)
      this.notices.add('NAMESPACES_NOT_RESTORED', step.local);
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
    const groupOf = (each: Step): number | undefined =>
      this.orders?.within(wrapper.steps)(each).group;
    const isAlike = (other: Step): boolean =>
      isNamed(other, step) || groupOf(other) === groupOf(step);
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
    this.paths.attribute(tape, at);
    if (this.depth > 0) return;
    const { path, prefix } = tape.tagAt(at);
    this.wrapper.attributes.push({ step: { ...path.step, prefix }, value: tape.textAt(at) });
    if (path.role === 'space') this.preserves.splice(-1, 1, saysPreserve(tape, at));
  }

  private close(at: number): void {
    this.paths.close(this.tape.pathAt(at));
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

/** The attributes that name the fields of a single table, as `element/attribute`. */
function keyNamesOf(mapping: Mapping): string[] {
  const columns = mapping.kind === 'single' ? mapping.tables[0]!.columns : [];
  return columns
    .flatMap(({ role, path }) => (role ? [] : stepsFromPath(path, mapping)))
    .flatMap(({ local, key }) => (key ? [`${local}/${key.step.local}`] : []));
}
