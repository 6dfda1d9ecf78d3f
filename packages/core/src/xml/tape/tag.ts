import { XML_NAMESPACE, type NamespaceDeclaration } from '../namespaces.js';
import type { PathNode } from './path-tree.js';

/**
 * One way that the document writes an element or attribute at one path: its prefix, and the
 * namespaces that it declares. Several tags can share a path.
 */
export class Tag {
  /** The nearest ancestor that declares a namespace. */
  readonly outerScope: Tag | undefined;

  /** Its index in `Tape.tags`. */
  id = 0;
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
    this.outerScope = parent?.declarations.length ? parent : parent?.outerScope;
  }

  /** The namespace that `prefix` stands for inside this element. */
  namespaceOf(prefix: string): string | undefined {
    return namespaceIn(this.declarations, this.parent, prefix);
  }

  /** Forgets the tags beneath this one. They are made again when they are next met. */
  forget(): void {
    this.byKey = undefined;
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
