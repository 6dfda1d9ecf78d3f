export { bytesFromText, textFromBytes } from './bytes/byte-buffer.js';
export {
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XSI_NAMESPACE,
  type NamespaceDeclaration,
} from './namespaces.js';
export { DEFAULT_LIMITS, type Limits, type ReadOptions } from './options.js';
export { chunksOf } from './source.js';
export { PathNode, PathTree, type AttributeRole } from './tape/path-tree.js';
export type { Tag } from './tape/tag.js';
export { FIRST_TOKEN, Tape, type RawAttribute, type TapeOptions } from './tape/tape.js';
export { Bits, Slot, Token } from './tape/token.js';
