import {
  childrenOf,
  detach,
  insertChild,
  nameOf,
  TextNode,
  type BuildHooks,
  type ChildNode,
  type ElementNode,
  type InstructionNode,
  type NamespaceDeclaration,
} from '@xmltab/core/xml';
import { insert, joinText, nodesFromContent, remove, type Content } from '../edit/content.js';
import { handleOf, type XmlNode } from '../nodes/xml-node.js';
import { trimmed } from '../tree/values.js';
import { hasOnlyLayout, isBlank, preservesSpace } from '../write/layout.js';

/** Gets a node in its place. It returns `null` to drop it, content to replace it, or nothing. */
export type TreeHandler = (node: XmlNode) => Content | void;

/** Called while a tree is built, on each node once its children are done. */
export interface TreeHandlers {
  /** By name as written, or else by local name. An element that has one skips `element`. */
  readonly tags?: Readonly<Record<string, TreeHandler>>;
  readonly element?: TreeHandler;
  readonly text?: TreeHandler;
  readonly cdata?: TreeHandler;
  readonly comment?: TreeHandler;
  readonly instruction?: TreeHandler;
  /** Called for each declaration, before the content of the element that makes it. */
  readonly namespace?: (declaration: NamespaceDeclaration, element: XmlNode) => void;
}

export interface TreeOptions {
  /** `false` drops the blank text that only lays elements out. */
  readonly keepBlanks?: boolean;
  /** `false` reads CDATA sections as part of the text around them. */
  readonly keepCdata?: boolean;
  /** Trims each text node, and drops those that are then empty. */
  readonly trim?: boolean;
  readonly handlers?: TreeHandlers;
}

export function hooksFor(options: TreeOptions): BuildHooks {
  const { keepBlanks = true, keepCdata = true, trim, handlers } = options;
  return keepBlanks && keepCdata && !trim && !handlers ? {} : new TreeHooks(options);
}

/** The handler for a name, in a table whose keys come from users. */
export function byTag<T>(
  tags: Readonly<Record<string, T>> | undefined,
  name: string,
  local: string,
): T | undefined {
  if (!tags) return undefined;
  if (Object.hasOwn(tags, name)) return tags[name];
  return Object.hasOwn(tags, local) ? tags[local] : undefined;
}

class TreeHooks implements BuildHooks {
  /** For each open element, whether `xml:space` keeps its blanks. */
  private readonly keepsSpace = [false];
  private readonly handlers: TreeHandlers;

  constructor(private readonly options: TreeOptions) {
    this.handlers = options.handlers ?? {};
  }

  readonly onOpen = (element: ElementNode): void => {
    this.keepsSpace.push(preservesSpace(element) ?? this.keepsSpace.at(-1)!);
    for (const declaration of element.declarations) {
      this.handlers.namespace?.(declaration, handleOf(element));
    }
  };

  readonly onLeaf = (leaf: TextNode | InstructionNode): void => {
    const { keepBlanks, keepCdata, trim } = this.options;
    if (leaf.kind === 'cdata' && keepCdata === false) {
      const text = new TextNode('text', leaf.value);
      insertChild(leaf.parent!, text, leaf);
      detach(leaf);
      leaf = text;
    } else if (leaf.kind === 'text' && trim && !this.keepsSpace.at(-1)) {
      leaf.value = trimmed(leaf.value);
      if (leaf.value === '') return detach(leaf);
    }
    if (keepBlanks !== false || !isBlank(leaf)) apply(leaf, this.handlers[leaf.kind]);
  };

  readonly onClose = (element: ElementNode): void => {
    const keepsSpace = this.keepsSpace.pop();
    joinText(element);
    if (this.options.keepBlanks === false && !keepsSpace && hasOnlyLayout(element)) {
      childrenOf(element).filter(isBlank).forEach(detach);
    }
    const { tags, element: general } = this.handlers;
    apply(element, byTag(tags, nameOf(element), element.local) ?? general);
  };
}

function apply(node: ChildNode, handler: TreeHandler | undefined): void {
  if (!handler) return;
  const handle = handleOf(node);
  const result = handler(handle);
  if (result === undefined || result === handle || !node.parent) return;
  if (result !== null) return insert(node, 'replace', nodesFromContent(result));
  // Its indentation goes with it, or a million dropped records would leave a million blanks.
  const { previous } = node;
  if (isBlank(previous) && previous.value.includes('\n')) detach(previous);
  remove(node);
}
