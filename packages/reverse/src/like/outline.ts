import type { Notice, TableOptions } from '@xmltab/core';
import { nameKey, type Step } from '@xmltab/core/engine';
import { Bits, doctypeToText, FIRST_TOKEN, Slot, Token, type PathNode } from '@xmltab/core/xml';
import type { Notices } from '../notices.js';
import { Gap, isMarkup, Wrapper, type Content } from '../single/wrapper.js';
import { Habit } from './habits.js';
import { RecordPass } from './record-pass.js';

const BLANK = /^[ \t\r\n]*$/;

/** Reads what the original has outside its records, and the habits of what is in them. */
export class Outline extends RecordPass {
  readonly document: Wrapper = Wrapper.document();
  readonly habits: Habit = new Habit(this.document.step);
  recordCount = 0;
  private readonly byPath: Habit[] = [this.habits];
  private wrapper = this.document;
  /** By depth outside the records, whether blank space counts. */
  private readonly preserves: boolean[] = [false];
  /** The gap of the record being read, and how deep in it the tape is. */
  private gap: Gap | undefined = undefined;
  private depth = 0;
  /** What the innermost element has had so far. */
  private hasContent = false;
  private hasAttributes = false;
  private isNil = false;

  /** Records of one group, by `groupOf`, may alternate. */
  constructor(
    options: TableOptions,
    records: readonly string[],
    private readonly groupOf: (parent: Wrapper, step: Step) => number,
    private readonly notices: Notices,
  ) {
    super(options, records, true);
    this.habits.count = 1;
  }

  get inputNotices(): Notice[] {
    return this.parser.notices;
  }

  override endInput(): void {
    super.endInput();
    const { doctype } = this.parser;
    if (doctype) this.document.content.unshift({ xml: doctypeToText(doctype) });
  }

  protected read(end: number): number {
    const { tape } = this;
    for (let at = FIRST_TOKEN; at < end; at += Slot.Size) {
      const kind = tape.kindAt(at);
      if (kind === Token.Attribute) this.attribute(at);
      else if (kind === Token.Comment) this.markup(`<!--${tape.textAt(at)}-->`);
      else if (kind === Token.Instruction)
        this.markup(`<?${tape.textAt(at).replace(/^(\S+) $/, '$1')}?>`);
      else this.text(kind, at);
      if (kind === Token.Open) this.open(at);
      else if (kind === Token.Close) this.close(at);
    }
    return end;
  }

  private text(kind: Token, at: number): void {
    const { tape, wrapper } = this;
    if (tape.startAt(at) === tape.endAt(at)) return;
    if (this.depth > 0) {
      this.hasContent ||= kind === Token.CData || tape.hasTextAt(at);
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
    this.habitOf(path).add();
    this.hasContent = this.hasAttributes = this.isNil = false;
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
    if (kind.step.uri !== step.uri) this.notices.add('NAMESPACES_NOT_RESTORED', step.local);
  }

  /** Comments between two records go, as they would no longer stand by the same ones. */
  private gapFor(step: Step): Gap {
    const { wrapper, gap } = this;
    const { content } = wrapper;
    const isLayout = (item: Content): boolean =>
      typeof item === 'string' ? BLANK.test(item) && !this.preserves.at(-1) : isMarkup(item);
    const at = content.findLastIndex((item) => !isLayout(item));
    const isAlike = (other: Step): boolean =>
      nameKey(other) === nameKey(step) ||
      this.groupOf(wrapper, other) === this.groupOf(wrapper, step);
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
    const { path, prefix } = tape.tagAt(at);
    const habit = this.habitOf(path);
    habit.add();
    habit.wasEmpty ||= tape.startAt(at) === tape.endAt(at);
    if (this.depth === 0) {
      const step: Step = { axis: 'attribute', local: path.local, uri: path.uri, prefix };
      this.wrapper.attributes.push({ step, value: tape.textAt(at) });
      if (path.role === 'space') this.preserves.splice(-1, 1, tape.textAt(at) === 'preserve');
    } else if (path.role === 'nil') {
      this.isNil = /^\s*(?:true|1)\s*$/.test(tape.textAt(at));
    } else if (path.role === 'data') {
      this.hasAttributes = true;
    } else {
      const value = tape.textAt(at);
      habit.value = habit.value === undefined || habit.value === value ? value : null;
    }
  }

  private close(at: number): void {
    const habit = this.habitOf(this.tape.pathAt(at));
    if (!this.hasContent && this.isNil) habit.wasNil = true;
    else if (!this.hasContent && !this.hasAttributes) habit.wasEmpty = true;
    this.hasContent = true;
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

  private habitOf(path: PathNode): Habit {
    let habit = this.byPath[path.id];
    if (habit) return habit;
    const parent = this.habitOf(path.parent!);
    habit = new Habit({ local: path.local, uri: path.uri, prefix: path.prefix }, parent);
    (path.isAttribute ? parent.attributes : parent.children).set(nameKey(path), habit);
    return (this.byPath[path.id] = habit);
  }
}
