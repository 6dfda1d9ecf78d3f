import { isNumberType, type LayoutColumn } from '@xmltab/core/internal';
import { escapeText } from '@xmltab/core/xml';
import { needsGuard } from '@xmltab/io/internal';
import type { Copied, Question } from '../../jobs/questions.js';
import type { Effort } from '../task.js';
import { DAY_MS } from './kept-table.js';
import type { Rows } from './rows.js';
import { scan } from './scan.js';

/** Excel and LibreOffice each have a way to say that a cell is text, whatever it looks like. */
const AS_TEXT = `style="mso-number-format:'\\@';white-space:pre-wrap" sdnum="1033;0;@"`;
const LINE_BREAK = '<br style="mso-data-placement:same-cell">';
/** A spreadsheet rounds a number with more digits. */
const MOST_DIGITS = 15;

/** LibreOffice takes a date as the days since this one. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

interface CopiedCell {
  readonly text: string;
  readonly html: string;
}

/** Cells as a spreadsheet puts them on the clipboard: text with tabs, and a table of HTML. */
export async function copyCells(
  { table, rowAt }: Rows,
  { firstRow, lastRow, columns: titled, hasHeader }: Question<'copy'>,
  effort: Effort,
): Promise<Copied> {
  const columns = titled.map(({ name }) => table.column(name));
  const lines: string[] = [];
  const rows: string[] = [];
  const add = (cells: readonly CopiedCell[]): void => {
    lines.push(cells.map(({ text }) => text).join('\t'));
    rows.push(`<tr>${cells.map(({ html }) => html).join('')}</tr>`);
  };
  if (hasHeader) add(titled.map(({ title }) => textCell(title)));
  await scan(lastRow - firstRow + 1, effort, (index) => {
    table.seek(rowAt(firstRow + index));
    add(columns.map((column) => cellOf(table.csvText(column), column)));
  });
  return { text: lines.join('\n'), html: `<meta charset="utf-8"><table>${rows.join('')}</table>` };
}

function cellOf(text: string, { type, listDepth }: LayoutColumn): CopiedCell {
  if (text === '') return { text, html: '<td></td>' };
  if (type === 'string' || listDepth > 0) return textCell(text);
  if (type === 'date') {
    const serial = (Date.parse(text.slice(0, 10)) - DAY_ZERO) / DAY_MS;
    return { text, html: `<td sdval="${serial}" sdnum="1033;0;YYYY-MM-DD">${text}</td>` };
  }
  if (!isNumberType(type)) return { text, html: `<td>${escapeText(text)}</td>` };
  if (text.replace(/e.*|\D/gi, '').replace(/^0+/, '').length > MOST_DIGITS) return textCell(text);
  // The attributes give the number to a spreadsheet that expects a decimal comma.
  const value = Number(text.replaceAll(',', ''));
  return { text, html: `<td x:num="${value}" sdval="${value}">${text}</td>` };
}

/** Plain text has no types, so what would run as a formula is guarded there, as it is in CSV. */
function textCell(value: string): CopiedCell {
  const guarded = needsGuard(value) ? `'${value}` : value;
  return {
    text: /^"|[\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded,
    html: `<td ${AS_TEXT}>${value
      .split(/\r\n?|\n/)
      .map(escapeText)
      .join(LINE_BREAK)}</td>`,
  };
}
