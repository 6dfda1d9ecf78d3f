export { readMapping, xmlToMapping, type SurveyOptions } from './api/read-mapping.js';
export { readTable, xmlToTable } from './api/read-table.js';
export { readTables, xmlToTables, type LinkedTables } from './api/read-tables.js';
export type { LinkedTable } from './api/row-sink.js';
export { streamRows, type RowStream, type StreamOptions } from './api/stream-rows.js';
export type { ByteSink, ByteTarget } from './byte-sink.js';
export type { WholeXml, XmlInput } from './driver/inputs.js';
export {
  XmltabError,
  type ErrorCode,
  type ErrorDetails,
  type Excerpt,
  type Location,
} from './error.js';
export type {
  ColumnRole,
  ExcludedColumn,
  Grid,
  LinkedGrid,
  Mapping,
  MappingColumn,
  MappingDetected,
  MappingGridTemplate,
  MappingInput,
  MappingOptions,
  MappingPlace,
  MappingTable,
  PivotRule,
  TidyFacts,
  SiblingOrder,
} from './mapping.js';
export type { Notice, NoticeItem } from './notice.js';
export type { LinkedOptions } from './options/linked.js';
export type {
  ColumnOptions,
  FieldOptions,
  Pairs,
  RecordOptions,
  TableOptions,
} from './options/table-options.js';
export type { Remedy } from './remedy.js';
export type { TidyStep } from './tidy-steps.js';
export { mergeMappings } from './schema/mapping/merge.js';
export { parseMapping } from './schema/mapping/parse.js';
export { mappingToText } from './schema/mapping/text.js';
export { mappingToTypeScript } from './schema/mapping/typescript.js';
export type { SourceRows, TableSource } from './table-source.js';
export type {
  Cell,
  Column,
  ColumnFacts,
  ColumnType,
  FieldKinds,
  NameStyle,
  NestedMode,
  Row,
  Scalar,
  Table,
} from './table.js';
export type { SpellingOptions } from './types/type-rules.js';
export type { Limits, ReadOptions } from './xml/options.js';
export type { Progress, RunOptions, XmlSource, XmlStream } from './xml/source.js';
