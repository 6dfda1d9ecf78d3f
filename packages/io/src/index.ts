export { XmltabError, type ByteSink, type ByteTarget } from '@xmltab/core';
export { MemorySink } from './sink.js';
export type { ParquetColumn } from './write/parquet/schema.js';
export {
  createParquetWriter,
  type ParquetOptions,
  type ParquetWriter,
} from './write/parquet/writer.js';
export type { SheetColumn } from './write/xlsx/cells.js';
export type { Sheet } from './write/xlsx/sheet.js';
export { createWorkbook, type Workbook, type WorkbookOptions } from './write/xlsx/workbook.js';
export type { ConvertOptions, ConvertProgress, TablesOptions } from './pipeline/options.js';
export { convert, convertToTables, previewTables } from './convert/convert.js';
export type { ConvertResult, TablesPreview, TablesResult } from './convert/results.js';
export { TABLE_FORMATS, type TableFormat, type WriteOptions } from './write/options.js';
export type { StoredTable, TableReadOptions } from './read/options.js';
export { tablesFromBytes } from './read/tables.js';
export { sourcesFromFiles, type FileSource, type FileSources } from './sources/web-files.js';
