import type { LinkedOptions, TableOptions } from '@xmltab/core';
import type { RunProgress } from '@xmltab/core/internal';
import type { WriteOptions } from '../formats/write-options.js';

export interface ConvertProgress extends Omit<RunProgress, 'phase'> {
  /**
   * Rows are written once the last of them has settled the columns and types. Linked tables start
   * with a survey of the whole input.
   */
  readonly phase: 'surveying' | 'reading' | 'writing';
}

export interface ConvertOptions extends Omit<TableOptions, 'onProgress'>, WriteOptions {
  readonly onProgress?: (progress: ConvertProgress) => void;
}

export interface TablesOptions
  extends
    Omit<LinkedOptions, 'onProgress'>,
    Omit<WriteOptions, 'sheet'>,
    Pick<ConvertOptions, 'onProgress'> {}
