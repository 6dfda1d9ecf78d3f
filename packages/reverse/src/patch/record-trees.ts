import type { MappingDetected } from '@xmltab/core';
import { findToken, GridRows, qualifiedName, type TapeConsumer } from '@xmltab/core/internal';
import { Bits, Slot, Token, type Tape } from '@xmltab/core/xml';
import { Wrapper } from '../wrapper.js';

const BLANK = /^[ \t\r\n]*$/;

/** A record of the original, whole. */
export interface RecordTree {
  readonly element: Wrapper;
  /** In a grid, the column of each of its cells, and the columns that other cells reach into. */
  readonly columns: ReadonlyMap<Wrapper, number>;
  readonly spanned: readonly number[];
}

/** Builds the tree of each wanted record. One that lies in another is a tree of its own. */
export class RecordTrees implements TapeConsumer {
  /** By ordinal, until the caller takes them. */
  readonly trees: Map<number, RecordTree> = new Map();
  private readonly grid: GridRows | undefined;
  private count = 0;

  /** `parentOf` gives the element around a record, if that record is wanted. */
  constructor(
    private readonly tape: Tape,
    private readonly detected: MappingDetected,
    private readonly parentOf: (ordinal: number) => Wrapper | undefined,
  ) {
    this.grid = detected.grid && new GridRows(tape, detected.grid, true);
  }

  read(tape: Tape, from: number, to: number): number {
    for (let at = from; at < to; at += Slot.Size) {
      if (tape.kindAt(at) !== Token.Open) continue;
      if (!this.isMarked(at)) this.grid?.enter(at);
      else if (tape.closeOf(at) === 0 || tape.closeOf(at) >= to) return at;
      else this.record(at);
    }
    return to;
  }

  private isMarked(open: number): boolean {
    return (this.tape.tokens[open]! & Bits.Marked) !== 0;
  }

  private record(open: number): void {
    const { tape } = this;
    const cells = this.grid?.read(open) ?? [];
    const isBroken = tape.damageCount > 0 && findToken(tape, open, Bits.Kind, Token.Damage) !== 0;
    if (typeof cells === 'string' || isBroken) return;
    const ordinal = this.count++;
    const parent = this.parentOf(ordinal);
    if (!parent) return;
    const byToken = new Map<number, Wrapper>();
    const element = this.element(open, parent, byToken);
    const own = cells.filter((cell) => byToken.has(cell.open));
    const columns = new Map(own.map((cell) => [byToken.get(cell.open)!, cell.column]));
    const spanned = cells.filter((cell) => cell.open === 0).map(({ column }) => column);
    this.dropLayout(element, columns);
    this.trees.set(ordinal, { element, columns, spanned });
  }

  private element(open: number, parent: Wrapper, children?: Map<number, Wrapper>): Wrapper {
    const { tape } = this;
    const { path, prefix, declarations } = tape.tagAt(open);
    const element = new Wrapper({ ...path.step, prefix }, parent, declarations);
    const close = tape.closeOf(open);
    for (let at = open + Slot.Size; at <= close; at += Slot.Size) {
      const kind = tape.kindAt(at);
      const text = tape.textAt(at);
      if (kind === Token.Attribute) {
        const tag = tape.tagAt(at);
        element.attributes.push({ step: { ...tag.path.step, prefix: tag.prefix }, value: text });
      } else if (text !== '') {
        element.content.push(text);
      }
      if (kind !== Token.Open) continue;
      if (!this.isMarked(at)) {
        const child = this.element(at, element);
        element.content.push(child);
        children?.set(at, child);
      }
      at = tape.closeOf(at);
    }
    return element;
  }

  /** Takes out the indentation, except where a cell shows it. Any text keeps the writer from adding its own. */
  private dropLayout(element: Wrapper, cells: ReadonlyMap<Wrapper, number>): void {
    const { content, elements, parent, step, attributes } = element;
    if (elements.length === 0) return;
    const isVerbatim =
      cells.has(element) ||
      this.detected.pivots?.[`${parent!.step.local}/${step.local}`]?.kind === 'markup' ||
      attributes.some((it) => qualifiedName(it.step) === 'xml:space' && it.value === 'preserve') ||
      content.some((item) => typeof item === 'string' && !BLANK.test(item));
    element.content = isVerbatim ? ['', ...content] : elements;
    if (!isVerbatim) for (const child of elements) this.dropLayout(child, cells);
  }
}
