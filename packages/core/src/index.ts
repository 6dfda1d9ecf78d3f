export {
  XmltabError,
  type ErrorCode,
  type ErrorDetails,
  type Excerpt,
  type Location,
} from './error.js';
export type { Notice, NoticeItem } from './notice.js';
export type { SourceRows, TableSource } from './table/table-source.js';
export type { Cell, Column, ColumnType, Row, Scalar, Table } from './table/table.js';
export type { Limits, ReadOptions } from './xml/options.js';
export type { Progress, RunOptions, XmlSource, XmlStream } from './xml/source.js';
export type {
  ColumnOptions,
  FieldKinds,
  FieldOptions,
  NameStyle,
  NestedMode,
  Pairs,
  RecordOptions,
  TableOptions,
} from './options/table-options.js';
export { readTable, xmlToTable } from './table/read-table.js';
export { streamRows, type RowStream, type StreamOptions } from './table/stream-rows.js';
export type { SpellingOptions } from './types/type-rules.js';
export type {
  ColumnRole,
  Mapping,
  MappingColumn,
  MappingDetected,
  MappingOptions,
  MappingPlace,
  MappingTable,
  SiblingOrder,
} from './mapping/mapping.js';
export { parseMapping, type MappingInput } from './mapping/parse.js';
export { mappingToText } from './mapping/text.js';
export { mergeMappings } from './mapping/merge.js';
export { readMapping, xmlToMapping, type SurveyOptions } from './mapping/read-mapping.js';
export type { LinkedOptions } from './linked/options.js';
export {
  readTables,
  xmlToTables,
  type LinkedTable,
  type LinkedTables,
} from './linked/read-tables.js';
