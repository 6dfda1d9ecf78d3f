import type { ByteSink, Notice } from '@xmltab/core';
import type { CellBatch, Layout, Settings } from '@xmltab/core/internal';
import type { WriteSettings } from '../write-options.js';
import type { Workbook, WorkbookOptions } from '../xlsx/write/workbook.js';
import type { SharedWriter } from './renderer.js';

/** Writes the batches of one table, whose columns are known, in any format. */
export interface TableWriter {
  /** `firstRow` is the number of rows before the batch. The batch may be reused once this resolves. */
  write(batch: CellBatch, firstRow: number): Promise<void>;
  /** Finishes the file, and says what writing altered. */
  end(): Promise<Notice[]>;
  /** Present if other threads can render its rows, with the format's `createRenderer`. */
  readonly shared?: SharedWriter | undefined;
}

/** A table that is to be written, and how. */
export interface TableOutput {
  readonly layout: Layout;
  readonly settings: Settings;
  readonly options: WriteSettings;
  /** Node and browsers each have their own. */
  readonly createWorkbook: CreateWorkbook;
}

/** A file that takes several tables, one after another. */
export interface TableContainer {
  /** `storedAs` is the name that the table got in the file. */
  addTable(name: string, layout: Layout): Promise<{ storedAs: string; writer: TableWriter }>;
  /** Finishes the file, with the text of the tables' mapping, and says what writing altered. */
  end(mapping?: string): Promise<Notice[]>;
}

export type CreateWorkbook = (sink: ByteSink, options: WorkbookOptions) => Promise<Workbook>;
