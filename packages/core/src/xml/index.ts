export { bytesFromText, textFromBytes } from './bytes/byte-buffer.js';
export {
  declarationFault,
  XML_NAMESPACE,
  XSI_NAMESPACE,
  type NamespaceDeclaration,
} from './namespaces.js';
export { DEFAULT_LIMITS, type Limits, type ReadOptions } from './options.js';
export { encoderFor, type Encoder } from './encoder.js';
export { chunksOf } from './source.js';
export { PathNode, PathTree, type AttributeRole } from './tape/path-tree.js';
export type { Tag } from './tape/tag.js';
export { FIRST_TOKEN, Tape, type RawAttribute, type TapeOptions } from './tape/tape.js';
export { Bits, Slot, Token } from './tape/token.js';
export { elementFromTape, startTagFromTape, TreeBuilder, type BuildHooks } from './tree/builder.js';
export {
  forbiddenCharacterIn,
  isLocalName,
  isQualifiedName,
  toLocalName,
  withoutForbiddenCharacters,
} from './tree/characters.js';
export { detach, insertChild, setAttributes } from './tree/edit.js';
export { escapeAttribute, escapeText } from './tree/escape.js';
export { innerXml } from './tree/inner-xml.js';
export {
  AttributeNode,
  DocumentNode,
  ElementNode,
  InstructionNode,
  isChild,
  isParent,
  isText,
  nameOf,
  TextNode,
  type ChildNode,
  type NamespaceNode,
  type ParentNode,
  type XmlNode,
} from './tree/node.js';
export { declarationToText, doctypeToText } from './tree/prolog.js';
export { inDocumentOrder } from './tree/order.js';
export {
  declarationToAttribute,
  namespacesInScope,
  StartTagPrinter as TagSpeller,
} from './tree/start-tag.js';
export { childrenOf, nextInside, rootOf, stringValue, walk } from './tree/walk.js';
export { nodesOf, writeNodes, type ParsedXml } from './tree/write-nodes.js';
export { typeOf } from './xpath/analysis.js';
export type { Axis, Expr, NodeTest, PathExpr, Step, ValueType } from './xpath/ast.js';
export { compileXPath, type CompiledXPath, type XPathOptions } from './xpath/compile.js';
export { parseXPath } from './xpath/parse.js';
export { toBoolean, toNumber, toText, type XPathValue } from './xpath/values.js';
export { encodingFromLabel } from './decode/labels.js';
export { encodingFromBytes, encodingOfXml } from './decode/sniff.js';
export { decodeText, StrictDecoder } from './decode/text.js';
export type {
  AttributeDeclaration,
  AttributeType,
  Doctype,
  ElementDeclaration,
  EntityDeclaration,
  ExternalRequest,
  ExternalResolver,
  NotationDeclaration,
} from './dtd/doctype.js';
export {
  EventReader,
  type EventAttribute,
  type EventElement,
  type EventHandlers,
  type EventName,
  type EventOptions,
} from './events/event-reader.js';
export type { XmlDeclaration } from './syntax/declaration.js';
export type { ParserOptions, ResumePoint } from './parser/options.js';
export { XmlParser } from './parser/parser.js';
export type { Extent } from './parser/position.js';
export { sliceOf } from './decode/input-decoder.js';
