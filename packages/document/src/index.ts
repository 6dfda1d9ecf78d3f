export { XmltabError, type ByteTarget, type Notice } from '@xmltab/core';
export type { Doctype } from '@xmltab/core/xml';
export type { Attributes, AttributeValue } from './edit/attributes.js';
export type { Content } from './edit/content.js';
export {
  createCdata,
  createComment,
  createDocument,
  createElement,
  createInstruction,
  createText,
  type CreateOptions,
} from './create.js';
export type { DoctypeOptions } from './edit/doctype.js';
export type { StripOptions } from './edit/names.js';
export { examples } from './examples.js';
export { NodeSet, type PerNode } from './nodes/node-set.js';
export type { Namespaces } from './tree/prefixes.js';
export type { QueryOptions } from './tree/query.js';
export type { NameOptions, TextOptions } from './tree/values.js';
export { XmlDocument } from './nodes/xml-document.js';
export { XmlNode, type NodeType } from './nodes/xml-node.js';
export {
  fromObject,
  readJson,
  type FromObjectOptions,
  type ReadJsonOptions,
} from './from-object/from-object.js';
export type { CompactValue, ToObjectOptions } from './to-object/to-compact.js';
export type { OrderedDocument, OrderedElement, OrderedNode } from './to-object/to-ordered.js';
export type { Resolver } from './read/external.js';
export type { Loadable } from './read/input.js';
export { loadHtml, loadXml, type LoadHtmlOptions, type LoadXmlOptions } from './load.js';
export { readHtml, type ReadHtmlOptions } from './read/read-html.js';
export { readXml, type ReadXmlOptions } from './read/read-xml.js';
export {
  scanXml,
  scanXmlStream,
  type ScanContext,
  type ScanHandlers,
  type ScanOptions,
  type ScanResult,
  type Tag,
  type TagHandlers,
} from './read/scan.js';
export type { TreeHandler, TreeHandlers } from './read/tree-hooks.js';
export {
  absoluteUrl,
  escapeUrl,
  parseUrl,
  relativeUrl,
  unescapeUrl,
  type UrlParts,
} from './url.js';
export { writeHtml, writeXml } from './write-stream.js';
export type { Fault } from './validate/libxml.js';
export { readSchema, type SchemaOptions, type XmlSchema } from './validate/schema.js';
export { validateXml, type ValidateOptions, type Validation } from './validate/validate.js';
export type { WriteOptions } from './write/serialize.js';
