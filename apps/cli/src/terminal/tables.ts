import { counted, fitText, terminalText } from '@xmltab/core/engine';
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
    return `${paint('yellow', fitText(title, width))}\n${previewText(columns, rows, rowCount, width)}\n`;
  });
  return blocks.join('');
}
