import { CellValues } from '@xmltab/core/engine';
import { TextCells } from '../write/text/text-cells.js';
import { Split, type SplitInputs, type TablesOptions, type TablesPreview } from './split.js';
import { tablesWriteSettings } from './store.js';

export function previewSplit(
  inputs: SplitInputs,
  count: number,
  options: TablesOptions,
): Promise<TablesPreview> {
  const writing = tablesWriteSettings(options);
  return Split.run(inputs, options, { mostRows: count }, async (split, result) => {
    const { layouts, settings } = split.engine;
    const tables = result.tables.map((table, index) => {
      const layout = layouts[index]!;
      const values = new CellValues(layout, settings);
      const texts = new TextCells(values, settings, writing);
      const rows: (string | null)[][] = [];
      for (const [batch] of split.batches(index)) {
        values.open(batch);
        while (rows.length < count && values.cursor.next()) {
          rows.push(layout.columns.map((column) => texts.string(column)));
        }
      }
      return { ...table, rows };
    });
    return { ...result, tables };
  });
}
