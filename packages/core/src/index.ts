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
