import type { Layout, Settings } from '@xmltab/core/internal';
import type { WriteSettings } from '../../write-options.js';
import type { RunRenderer } from '../../writing/renderer.js';
import { BatchRows } from './batch-rows.js';
import { Cells, type SheetAlterations } from './cells.js';
import { RowWriter } from './rows.js';

/** What a run of rows is written from. */
export interface SheetState {
  /** That of the row before the run. */
  readonly rowNumber: number;
  /** The workbook's number formats. It only ever adds to them. */
  readonly formats: readonly string[];
}

export interface SheetRun {
  /** As in its state. */
  readonly rowNumber: number;
  readonly rowCount: number;
  readonly alterations: SheetAlterations;
}

/** Renders the XML of rows. It gives up on a run that needs a new format: only the workbook can number one. */
export function createSheetRenderer(
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
): RunRenderer<SheetState, SheetRun> {
  const rows = new BatchRows(layout, settings, options);
  let state: SheetState;
  let cells: Cells;
  let writer: RowWriter | undefined;
  return {
    start(given) {
      state = given;
      cells = new Cells(options.truncate ?? false);
      for (const format of state.formats) cells.startFor(format);
      writer = undefined;
    },
    add(batch, _firstRow, out, most) {
      writer ??= new RowWriter(layout.columns, cells, out, state.rowNumber);
      rows.values.open(batch);
      while (out.size < most && rows.values.cursor.next()) writer.addCurrent(rows);
      return out.size < most && cells.styles.formats.length === state.formats.length;
    },
    end() {
      const { rowNumber } = state;
      return { rowNumber, rowCount: writer!.rowNumber - rowNumber, alterations: cells.alterations };
    },
  };
}
