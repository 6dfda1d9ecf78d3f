import { XML_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';
import type { Step, StepKey } from './step.js';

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
    /** For the elements of a path that have one key, once a pivot has set them apart. */
    readonly key?: StepKey,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.role = isAttribute ? roleOf(uri, local, prefix) : 'data';
    if (parent) {
      (isAttribute ? parent.attributes : parent.children).push(this);
      (parent.byName ??= new Map()).set(keyOf(isAttribute, uri, local, key), this);
    }
  }

  /** The step from its parent. */
  get step(): Step {
    const { isAttribute, uri, local, prefix, key } = this;
    return { axis: isAttribute ? 'attribute' : 'child', uri, local, prefix, ...(key && { key }) };
  }

  find(isAttribute: boolean, uri: string, local: string, key?: StepKey): PathNode | undefined {
    return this.byName?.get(keyOf(isAttribute, uri, local, key));
  }

  /** The nodes down to this one, from the root element or from the one below depth `from`. */
  steps(from = 0): PathNode[] {
    const steps = new Array<PathNode>(this.depth - from);
    for (let at = steps.length - 1; at >= 0; at--) steps[at] = steps[at + 1]?.parent ?? this;
    return steps;
  }
}

/** A path by its local names, such as `/shop/order/@id`: the same in every thread and file. */
export function pathLabel(path: PathNode): string {
  return path
    .steps()
    .map((step) => `/${step.isAttribute ? '@' : ''}${step.local}`)
    .join('');
}

/** Enough for any real document, and a bound on one that invents a prefix for each record. */
const MOST_PREFIXES = 10_000;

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
    key?: StepKey,
  ): PathNode {
    let node = parent.find(isAttribute, uri, local, key);
    if (!node) {
      node = new PathNode(this.nodes.length, parent, isAttribute, uri, local, prefix, key);
      this.nodes.push(node);
    }
    return node;
  }

  declare(prefix: string, uri: string): void {
    const { prefixes } = this;
    if (!prefixes.has(prefix) && prefixes.size < MOST_PREFIXES) prefixes.set(prefix, uri);
  }

  follow(parent: PathNode, { axis, uri, local, prefix, key }: Step): PathNode {
    return this.step(parent, axis === 'attribute', uri, local, prefix, key);
  }
}

function keyOf(isAttribute: boolean, uri: string, local: string, key?: StepKey): string {
  return `${isAttribute ? '@' : ''}${local} ${uri}${key ? `\0${key.value}` : ''}`;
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
