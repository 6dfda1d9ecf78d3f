export {
  XmltabError,
  type ErrorCode,
  type ErrorDetails,
  type Excerpt,
  type Location,
} from './error.js';
export type { Notice, NoticeItem } from './notice.js';
export type { SourceRows, TableSource } from './table-source.js';
export type { Cell, Column, ColumnType, Row, Scalar, Table } from './table.js';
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
export { readTable, xmlToTable } from './api/read-table.js';
export { streamRows, type RowStream, type StreamOptions } from './api/stream-rows.js';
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
} from './mapping.js';
export { parseMapping, type MappingInput } from './schema/mapping/parse.js';
export { mappingToText } from './schema/mapping/text.js';
export { mergeMappings } from './schema/mapping/merge.js';
export { readMapping, xmlToMapping, type SurveyOptions } from './api/read-mapping.js';
export type { LinkedOptions } from './options/linked.js';
export {
  readTables,
  xmlToTables,
  type LinkedTable,
  type LinkedTables,
} from './api/read-tables.js';
