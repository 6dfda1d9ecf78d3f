export { XmltabError } from '@xmltab/core';
export type {
  InputCell,
  InputRow,
  InputTable,
  InputTables,
  TableInput,
  TableStreamInput,
} from './input/inputs.js';
export type {
  LikeOptions,
  SchemaFault,
  TableFault,
  XmlOptions,
  XmlStreamOptions,
} from './options.js';
export { streamXml, tableToXml, writeXml, type XmlOutput, type XmlReport } from './to-xml.js';
