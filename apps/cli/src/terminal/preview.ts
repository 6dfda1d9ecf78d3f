import type { Column } from '@xmltab/core';
import {
  counted,
  fitText,
  isNumberType,
  listed,
  padText,
  terminalText,
  textWidth,
} from '@xmltab/core/internal';
import { painter } from './print.js';

const GAP = 2;
/** A column is cut to make room for others, but not below this. */
const NARROWEST = 12;

/** The first rows of a table, aligned to fit `width`, and a note of what does not fit. */
export function previewText(
  columns: readonly Column[],
  rows: readonly (readonly (string | null)[])[],
  rowCount: number,
  width: number,
): string {
  const paint = painter(1);
  const texts = columns.slice(0, width).map(({ name, type, listDepth }, index) => {
    const cells = rows.map((row) =>
      (row[index] ?? '').slice(0, 2 * width).replace(/\s*\n\s*/g, ' '),
    );
    return [name, type + '[]'.repeat(listDepth), ...cells].map(terminalText);
  });
  const widths = columnWidths(
    texts.map((column) => column.map(textWidth)),
    width,
  );
  const line = (row: number): string =>
    widths
      .map((most, index) => {
        const { type, listDepth } = columns[index]!;
        const text = fitText(texts[index]![row]!, most);
        const isNumber = listDepth === 0 && isNumberType(type);
        return isNumber ? ' '.repeat(most - textWidth(text)) + text : padText(text, most);
      })
      .join(' '.repeat(GAP))
      .trimEnd();

  const lines = [
    paint('bold', line(0)),
    paint('dim', line(1)),
    ...rows.map((_, row) => line(row + 2)),
  ];
  const hidden = columns.slice(widths.length).map(({ name }) => terminalText(name));
  if (rowCount > rows.length)
    lines.push(paint('dim', `… ${counted(rowCount - rows.length, 'more row')}`));
  if (hidden.length > 0) {
    const more = `… ${counted(hidden.length, 'more column')}: ${listed(hidden, 12)}`;
    lines.push(paint('dim', fitText(more, width)));
  }
  return `${lines.join('\n')}\n`;
}

/** The widths of the columns that fit. As many as can be are shown, and the widest are cut. */
function columnWidths(columns: readonly (readonly number[])[], width: number): number[] {
  const full = columns.map((cells) => Math.max(...cells));
  const widths: number[] = [];
  let room = width + GAP;
  for (const [index, [name = 0]] of columns.entries()) {
    const least = Math.min(full[index]!, Math.max(NARROWEST, name), width);
    if (least + GAP > room) break;
    widths.push(least);
    room -= least + GAP;
  }
  for (; room > 0; room--) {
    const cut = widths.map((_, index) => index).filter((index) => widths[index]! < full[index]!);
    if (cut.length === 0) break;
    widths[cut.reduce((a, b) => (widths[b]! < widths[a]! ? b : a))]!++;
  }
  return widths;
}
