import { FIRST_TOKEN, type Tape } from '../tape/tape.js';
import { Slot, Token } from '../tape/token.js';
import { insertChild, link } from './edit.js';
import {
  AttributeNode,
  DocumentNode,
  ElementNode,
  InstructionNode,
  TextNode,
  type ParentNode,
} from './node.js';
import { numbered } from './order.js';

export interface BuildHooks {
  /** Gets each element, with its attributes but no content yet, and the index of its `Open`. */
  readonly onOpen?: (element: ElementNode, open: number) => void;
  /** Gets each other node once it is in its parent. It may edit, move or detach that node. */
  readonly onLeaf?: (node: TextNode | InstructionNode) => void;
  /** Gets each element at its end tag. It may edit, move or detach that element. */
  readonly onClose?: (element: ElementNode) => void;
}

/** Builds a document from a tape, a stretch at a time. */
export class TreeBuilder {
  readonly document: DocumentNode = numbered(new DocumentNode());
  private parent: ParentNode = this.document;

  constructor(private readonly hooks: BuildHooks = {}) {}

  /** Adds the tokens from `from` up to `to`, which the caller may then drop. */
  read(tape: Tape, from: number = FIRST_TOKEN, to: number = tape.length): void {
    this.parent = build(tape, from, to, this.parent, this.hooks);
  }
}

/** The complete element that opens at `open`, added to the end of `parent` if there is one. */
export function elementFromTape(
  tape: Tape,
  open: number,
  parent?: ParentNode,
  onOpen?: BuildHooks['onOpen'],
): ElementNode {
  const element = startTagFromTape(tape, open, parent);
  onOpen?.(element, open);
  build(tape, tape.contentOf(open), tape.closeOf(open) + Slot.Size, element, { onOpen });
  return element;
}

/** The element that opens at `open`, with its attributes and none of its content. */
export function startTagFromTape(tape: Tape, open: number, parent?: ParentNode): ElementNode {
  const element = startTag(tape, open, (at) => tape.textAt(at));
  if (parent) insertChild(parent, element);
  return element;
}

type TextAt = (at: number) => string;

/** Returns the node that is open after the last token. */
function build(
  tape: Tape,
  from: number,
  to: number,
  parent: ParentNode,
  { onOpen, onLeaf, onClose }: BuildHooks,
): ParentNode {
  const textAt = textReader(tape, from, to);
  for (let at = from; at < to; at += Slot.Size) {
    const kind = tape.kindAt(at);
    const isText = parent.kind === 'element' && tape.endAt(at) > tape.startAt(at);
    if (kind > Token.Text || (isText && kind !== Token.Source)) {
      const leaf = numbered(leafNode(kind, textAt(at)));
      link(parent, leaf);
      onLeaf?.(leaf);
    }
    if (kind === Token.Open) {
      const element = startTag(tape, at, textAt);
      link(parent, element);
      parent = element;
      onOpen?.(element, at);
      at += element.attributes.length * Slot.Size;
    } else if (kind === Token.Close) {
      const element = parent as ElementNode;
      parent = element.parent!;
      onClose?.(element);
    }
  }
  return parent;
}

/** Decoding a stretch once and slicing it is far quicker than decoding each value. */
function textReader(tape: Tape, from: number, to: number): TextAt {
  const start = tape.startAt(from);
  const size = tape.startAt(to) - start;
  const whole = size < 1 << 24 ? tape.values.text(start, start + size) : '';
  // Offsets in bytes are offsets in characters only if every character is one byte.
  if (whole.length !== size) return (at) => tape.textAt(at);
  return (at) => whole.slice(tape.startAt(at) - start, tape.endAt(at) - start);
}

function startTag(tape: Tape, open: number, textAt: TextAt): ElementNode {
  const { path, prefix, declarations } = tape.tagAt(open);
  const element = numbered(new ElementNode(path.local, path.uri, prefix, declarations));
  const count = (tape.contentOf(open) - open) / Slot.Size - 1;
  if (count === 0) return element;
  const attributes = new Array<AttributeNode>(count);
  for (let index = 0, at = open + Slot.Size; index < count; index++, at += Slot.Size) {
    const tag = tape.tagAt(at);
    const attribute = new AttributeNode(tag.path.local, textAt(at), tag.path.uri, tag.prefix);
    attribute.parent = element;
    attributes[index] = numbered(attribute);
  }
  element.attributes = attributes;
  return element;
}

function leafNode(kind: Token, text: string): TextNode | InstructionNode {
  if (kind <= Token.Text) return new TextNode('text', text);
  if (kind !== Token.Instruction) {
    return new TextNode(kind === Token.CData ? 'cdata' : 'comment', text);
  }
  const space = text.indexOf(' ');
  return space < 0
    ? new InstructionNode(text, '')
    : new InstructionNode(text.slice(0, space), text.slice(space + 1));
}
