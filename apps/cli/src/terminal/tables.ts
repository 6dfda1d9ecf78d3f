import { counted, fitText, terminalText } from '@xmltab/core/internal';
import type { TablesPreview } from '@xmltab/io';
import { previewText } from './preview.js';
import { painter } from './print.js';

/** The first rows of each linked table, under its name, size and parents. */
export function tablesText({ tables, mapping }: TablesPreview, width: number): string {
  const paint = painter(1);
  const blocks = tables.map(({ name, columns, rows, rowCount }, index) => {
    const parents = new Set(mapping.tables[index]!.parents?.map(({ table }) => table));
    const within = parents.size > 0 ? ` in ${[...parents].join(' or ')}` : '';
    const title = terminalText(`── ${name}: ${counted(rowCount, 'row')}${within}`);
    // A root that only wraps its records has nothing to show but its id.
    const body = columns.length > 1 ? previewText(columns, rows, rowCount, width) : '';
    return `${paint('yellow', fitText(title, width))}\n${body}\n`;
  });
  return blocks.join('');
}
