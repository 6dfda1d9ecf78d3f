import type { Grid } from '../../mapping.js';
import { trimmedText } from '../../xml/bytes/blank.js';
import { attributeTokens, childTokens } from '../../xml/tape/navigate.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Slot, Token } from '../../xml/tape/token.js';
import { hasOwnText } from '../subtree-text.js';

/** Spans and repeats that reach past this many columns are only styling. */
const MOST_COLUMNS = 16_384;

/** A cell of a row, in its place. */
export interface GridCell {
  /** From 0. */
  readonly column: number;
  readonly text: string;
  /** Its `Open` token, or 0 if it reaches down from a row above. */
  readonly open: number;
}

/** A cell that covers rows to come. Plain data. */
export interface Span {
  readonly column: number;
  readonly text: string;
  readonly rows: number;
}

/** Gives the cells of one grid's rows their columns, row after row. */
export class RowLayout {
  /** The cells that reach into the next row. */
  spans: Span[] = [];

  constructor(
    private readonly tape: Tape,
    private readonly rule: Pick<Grid, 'cells' | 'index' | 'valueAttribute'>,
    private readonly trims = true,
  ) {}

  cellsOf(row: number): GridCell[] {
    const { tape, rule } = this;
    const above = this.spans;
    const covered = new Set(above.map(({ column }) => column));
    const cells: GridCell[] = above.map(({ column, text }) => ({ column, text, open: 0 }));
    this.spans = above.flatMap((span) => (span.rows > 1 ? [{ ...span, rows: span.rows - 1 }] : []));
    let next = 0;
    for (const open of childTokens(tape, row)) {
      if (!rule.cells.includes(tape.pathAt(open).local)) continue;
      const { index, across, down, copies } = this.placeOf(open);
      const text = this.textOf(open);
      while (covered.has(next)) next++;
      next = Math.max(next, index);
      for (
        let offset = 0;
        offset < across && (offset === 0 || next + offset < MOST_COLUMNS);
        offset++
      ) {
        const own = { column: next + offset, text: offset === 0 || copies ? text : '' };
        if (offset === 0 || own.text !== '') cells.push({ ...own, open: offset === 0 ? open : 0 });
        if (down > 1)
          this.spans.push({ column: own.column, text: copies ? text : '', rows: down - 1 });
        else if (text === '') break;
      }
      next += across;
    }
    return cells;
  }

  /** A span in a page shows its value in every place. Merged cells of a sheet have it in the first. */
  private placeOf(open: number): { index: number; across: number; down: number; copies: boolean } {
    const { tape, rule } = this;
    const place = { index: 0, across: 1, down: 1, copies: true };
    for (const at of attributeTokens(tape, open)) {
      const { local } = tape.pathAt(at);
      if (local === rule.index?.name)
        place.index = (columnNumber(tape.textAt(at)) ?? 0) - rule.index.first;
      const direction = spanDirection(local);
      if (!direction) continue;
      place[direction] = spanLength(local, tape.textAt(at));
      place.copies &&= !/^merge/i.test(local);
    }
    return place;
  }

  /** All the text in a cell. Its lines, paragraphs and repeated values stay apart. */
  private textOf(open: number): string {
    const { tape, rule } = this;
    const close = tape.closeOf(open);
    const holdsOnlyChildren = !hasOwnText(tape, open);
    let text = '';
    let endsInWord = false;
    for (let at = tape.contentOf(open); at <= close; at += Slot.Size) {
      if (tape.kindAt(at) === Token.Attribute) continue;
      const own = tape.textAt(at);
      text += own;
      if (own !== '') endsInWord = own.at(-1)!.trim() !== '';
      if (!endsInWord || tape.kindAt(at) !== Token.Open) continue;
      const { local, parent } = tape.pathAt(at);
      if (local !== 'br' && !(holdsOnlyChildren && parent === tape.pathAt(open))) continue;
      text += '\n';
      endsInWord = false;
    }
    const attribute =
      text.trim() === '' &&
      attributeTokens(tape, open).find((at) => tape.pathAt(at).local === rule.valueAttribute);
    if (attribute) return tape.textAt(attribute);
    return this.trims ? trimmedText(text) : text;
  }
}

/** Whether an attribute says how many columns or rows a cell covers. */
export function spanDirection(name: string): 'across' | 'down' | undefined {
  if (/^(col.?span|merge.?across|.*columns?.?repeat(ed)?)$/i.test(name)) return 'across';
  return /^(row.?span|merge.?down|more.?rows)$/i.test(name) ? 'down' : undefined;
}

/** How many places a span covers. Some attributes count only those after the first. */
export function spanLength(name: string, value: string): number {
  const count = Math.floor(Number(value)) || 0;
  return Math.max(1, /^(merge|more)/i.test(name) ? count + 1 : count);
}

/** `3` as 3, and the address `C7` as 3 too. */
export function columnNumber(text: string): number | undefined {
  if (/^\d{1,5}$/.test(text)) return Number(text);
  const letters = /^([A-Z]{1,3})\d+$/.exec(text)?.[1];
  return letters === undefined
    ? undefined
    : [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}

/** The text of each column of a row, up to its last that has any. */
export function textsOf(cells: readonly GridCell[]): string[] {
  const texts: string[] = [];
  for (const { column, text } of cells)
    if (text.trim() !== '') texts[column] = text.trim().replace(/\s+/g, ' ');
  return Array.from(texts, (text) => text ?? '');
}
