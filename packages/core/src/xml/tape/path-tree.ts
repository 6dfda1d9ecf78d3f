import { XML_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';

/** Attributes that steer a parser or validator and hold no data. */
export type AttributeRole = 'data' | 'nil' | 'space' | 'schema-location';

/** One distinct path of an element or attribute. Identity is namespace URI plus local name. */
export class PathNode {
  /** Child elements and attributes, each in first-seen order. */
  readonly children: PathNode[] = [];
  readonly attributes: PathNode[] = [];
  /** 0 for the document, 1 for a root element. */
  readonly depth: number;
  readonly role: AttributeRole;
  /** The scanner's note of the start tag that last held this attribute, to catch duplicates. */
  lastTag = -1;
  private byName: Map<string, PathNode> | undefined = undefined;

  constructor(
    /** Its index in `PathTree.nodes`, by which readers of the tape keep their own notes. */
    readonly id: number,
    readonly parent: PathNode | undefined,
    readonly isAttribute: boolean,
    /** `''` for no namespace. */
    readonly uri: string,
    readonly local: string,
    /** The prefix that it had when first seen. */
    readonly prefix: string,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.role = isAttribute ? roleOf(uri, local, prefix) : 'data';
    if (parent) {
      (isAttribute ? parent.attributes : parent.children).push(this);
      (parent.byName ??= new Map()).set(keyOf(isAttribute, uri, local), this);
    }
  }

  find(isAttribute: boolean, uri: string, local: string): PathNode | undefined {
    return this.byName?.get(keyOf(isAttribute, uri, local));
  }

  /** The nodes down to this one, from the root element or from the one below depth `from`. */
  steps(from = 0): PathNode[] {
    const steps = new Array<PathNode>(this.depth - from);
    for (let at = steps.length - 1; at >= 0; at--) steps[at] = steps[at + 1]?.parent ?? this;
    return steps;
  }
}

/** A path's last step, as plain data. */
export type PathStep = readonly [isAttribute: boolean, uri: string, local: string, prefix: string];

export function lastStep({ isAttribute, uri, local, prefix }: PathNode): PathStep {
  return [isAttribute, uri, local, prefix];
}

/** Every distinct path met so far, each made once. */
export class PathTree {
  /** The document itself, whose children are root elements. */
  readonly root: PathNode = new PathNode(0, undefined, false, '', '', '');
  readonly nodes: PathNode[] = [this.root];
  /** The namespace that each prefix was first declared with. `''` is the default namespace. */
  readonly prefixes = new Map<string, string>();

  /** The child of `parent` with this name, made if it is new. */
  step(
    parent: PathNode,
    isAttribute: boolean,
    uri: string,
    local: string,
    prefix: string,
  ): PathNode {
    let node = parent.find(isAttribute, uri, local);
    if (!node) {
      node = new PathNode(this.nodes.length, parent, isAttribute, uri, local, prefix);
      this.nodes.push(node);
    }
    return node;
  }
}

function keyOf(isAttribute: boolean, uri: string, local: string): string {
  return `${isAttribute ? '@' : ''}${local} ${uri}`;
}

function roleOf(uri: string, local: string, prefix: string): AttributeRole {
  // With namespaces stripped, the customary prefix is all there is to go by.
  if (uri === XML_NAMESPACE || (uri === '' && prefix === 'xml')) {
    return local === 'space' ? 'space' : 'data';
  }
  if (uri !== XSI_NAMESPACE && !(uri === '' && prefix === 'xsi')) return 'data';
  if (local === 'nil') return 'nil';
  return local === 'schemaLocation' || local === 'noNamespaceSchemaLocation'
    ? 'schema-location'
    : 'data';
}
