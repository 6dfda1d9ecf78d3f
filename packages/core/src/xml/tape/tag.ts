import { ByteBuffer } from '../bytes/byte-buffer.js';
import { XML_NAMESPACE, type NamespaceDeclaration } from '../namespaces.js';
import type { Spot } from '../scanner/gap.js';
import type { PathNode } from './path-tree.js';

/** Encoding each name into an array of its own would cost more than all else that a tag does. */
const spelling = new ByteBuffer(64);

/**
 * One way that the document writes an element or attribute at one path: its prefix, and the
 * namespaces that it declares. Several tags can share a path.
 */
export class Tag {
  /** The name, for the scanner to compare four bytes at a time. */
  readonly words: Int32Array;
  readonly byteLength: number = 0;
  /** The `hashName` of its name. */
  readonly hash: number = 0;

  /** The nearest ancestor that declares a namespace. */
  readonly outerScope: Tag | undefined;

  /** Its index in `Tape.tags`. */
  id = 0;
  /** What the scanner has met after a value in it, and after its end tag. */
  inside: Spot | undefined = undefined;
  after: Spot | undefined = undefined;
  /** Child elements and attributes by `hashName`; a name whose hash is taken is not listed. */
  childrenByHash: Map<number, Tag> | undefined = undefined;
  attributesByHash: Map<number, Tag> | undefined = undefined;
  /** Child elements and attributes by their names and declarations. */
  byKey: Map<string, Tag> | undefined = undefined;

  constructor(
    /** The name as written, with its prefix. */
    readonly name: string,
    readonly prefix: string,
    readonly parent: Tag | undefined,
    readonly path: PathNode,
    readonly declarations: readonly NamespaceDeclaration[],
  ) {
    spelling.size = 0;
    spelling.addText(name);
    const { bytes, size } = spelling;
    const words = (this.words = new Int32Array(1 + (size >> 2)));
    for (let at = 0; at < size; at++) words[at >> 2]! |= bytes[at]! << (8 * (at & 3));
    this.byteLength = size;
    this.hash = hashName(bytes, 0, size);
    this.outerScope = parent?.declarations.length ? parent : parent?.outerScope;
  }

  /** The namespace that `prefix` stands for inside this element. */
  namespaceOf(prefix: string): string | undefined {
    return namespaceIn(this.declarations, this.parent, prefix);
  }

  /** Forgets the tags beneath this one. They are made again when they are next met. */
  forget(): void {
    this.inside = this.after = undefined;
    this.childrenByHash = this.attributesByHash = this.byKey = undefined;
  }
}

/** The namespace of `prefix` in an element that has `declarations` and lies inside `parent`. */
export function namespaceIn(
  declarations: readonly NamespaceDeclaration[],
  parent: Tag | undefined,
  prefix: string,
): string | undefined {
  for (;;) {
    for (const declaration of declarations) {
      if (declaration.prefix === prefix) return declaration.uri;
    }
    if (!parent) break;
    declarations = parent.declarations;
    parent = parent.outerScope;
  }
  if (prefix === 'xml') return XML_NAMESPACE;
  return prefix === '' ? '' : undefined;
}

/** A small-integer hash of the bytes of a name. */
export function hashName(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + bytes[at]!) | 0;
  return hash & 0x3fffffff;
}
