export { XmltabError, type ByteSink, type ByteTarget } from '@xmltab/core';
export { MemorySink } from './sink.js';
export type { ParquetColumn } from './formats/parquet/write/schema.js';
export {
  createParquetWriter,
  type ParquetOptions,
  type ParquetWriter,
} from './formats/parquet/write/writer.js';
export type { SheetColumn } from './formats/xlsx/write/cells.js';
export type { Sheet } from './formats/xlsx/write/sheet.js';
export {
  createWorkbook,
  type Workbook,
  type WorkbookOptions,
} from './formats/xlsx/write/workbook.js';
export type { ConvertOptions, ConvertProgress, TablesOptions } from './pipeline/options.js';
export { convert, convertToTables, previewTables } from './convert/convert.js';
export type { ConvertResult, TablesPreview, TablesResult } from './convert/results.js';
export { TABLE_FORMATS, type TableFormat } from './formats/formats.js';
export type { WriteOptions } from './formats/write-options.js';
export type { StoredTable, TableReadOptions } from './formats/read-options.js';
export { tablesFromBytes, type TableInput } from './read/tables.js';
export { sourcesFromFiles, type FileSource, type FileSources } from './sources/web-files.js';
