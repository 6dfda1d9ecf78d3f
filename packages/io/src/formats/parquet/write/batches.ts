// Parquet from batches: in the thread that writes the file, and in those that help it.
import type { ByteSink } from '@xmltab/core';
import { CellValues, type Layout, type Settings } from '@xmltab/core/internal';
import { addAlterations } from '../../writing/alterations.js';
import type { RunRenderer, SharedWriter } from '../../writing/renderer.js';
import type { TableOutput, TableWriter } from '../../writing/table-writer.js';
import { groupBytesFor, openParquetFile } from './file.js';
import { parquetNotices, type ParquetAlterations } from './notices.js';
import { RowGroups, type GroupSummary } from './row-groups.js';

interface RunSummary {
  readonly groups: readonly GroupSummary[];
  readonly alterations: ParquetAlterations;
}

export async function openParquetWriter(
  sink: ByteSink,
  { layout, settings, options }: TableOutput,
): Promise<TableWriter> {
  const { values, groups } = encodingOf(layout, settings);
  const file = await openParquetFile(sink, layout.columns, groups);
  const addUntilFull = (): boolean => {
    while (values.cursor.next()) {
      groups.addRow(values);
      if (file.isGroupFull()) return true;
    }
    return false;
  };
  /** A run's state is the number of rows before it. */
  const shared: SharedWriter<number, RunSummary> = {
    options,
    isSampling: () => file.groupRows === undefined,
    endOfRun: (row) => row - (row % file.groupRows!) + file.groupRows!,
    stateAt: ({ from }) => (from % file.groupRows! === 0 ? from : undefined),
    async take(bytes, summary) {
      await file.addGroups(bytes, summary.groups);
      for (const { rowCount } of summary.groups) groups.row += rowCount;
      addAlterations(groups.alterations, summary.alterations);
      return true;
    },
  };
  return {
    shared,
    async write(batch) {
      values.open(batch);
      while (addUntilFull()) await file.flush();
    },
    async end() {
      await file.end();
      return parquetNotices(layout.columns, groups.alterations);
    },
  };
}

export function createParquetRenderer(
  layout: Layout,
  settings: Settings,
): RunRenderer<number, RunSummary> {
  const { values, groups } = encodingOf(layout, settings);
  const groupBytes = groupBytesFor(layout.columns.length);
  let done: GroupSummary[] = [];
  return {
    start(row) {
      done = [];
      groups.clear();
      groups.row = row;
      for (const counts of Object.values(groups.alterations)) counts.clear();
    },
    add(batch, _firstRow, out, most) {
      values.open(batch);
      while (out.size < most && values.cursor.next()) {
        groups.addRow(values);
        if (groups.size >= groupBytes) done.push(groups.flush(out));
      }
      return out.size < most;
    },
    end(out) {
      if (groups.rowCount > 0) done.push(groups.flush(out));
      return { groups: done, alterations: structuredClone(groups.alterations) };
    },
  };
}

function encodingOf(layout: Layout, settings: Settings): { values: CellValues; groups: RowGroups } {
  const values = new CellValues(layout, settings);
  const groups = new RowGroups(layout.columns, settings.rules.numbers);
  groups.alterations.rounded = values.rounded;
  return { values, groups };
}
