import { escapeAttribute, escapeText } from '@xmltab/core/xml';
import { keepsSpace, type Element } from '../element.js';
import { Layout } from './layout.js';

/** Text is handed on in pieces of about this many characters. */
const PIECE = 32 * 1024;

/** An element with more descendants is not laid out whole, which costs a kilobyte for each. */
const MOST_IN_A_LAYOUT = 2000;

/** Takes a document's text as it is written, with the bounds of its records and the elements around them. */
export interface ElementListener {
  /** Whether it wants the writing to pause. */
  readonly isFull: boolean;
  text(text: string): void;
  open(name: string, isRecord: boolean): void;
  close(): void;
}

/** Gathers a document's text: records whole, and the elements around them a tag at a time. */
export class XmlWriter {
  listener: ElementListener | undefined = undefined;
  private text = '';
  private readonly names: string[] = [];
  /** The depth of the outermost open element in which no blank space may be added. */
  private inlineFrom: number;
  /** Whether the latest start tag still lacks its bracket, as the element may stay empty. */
  private isTagOpen = false;
  /** By depth. The first adds no blank space. */
  private readonly layouts: Layout[] = [];

  private isStarted = false;

  /** With no `indent`, there are line breaks only outside the root. */
  constructor(private readonly indent: string | undefined) {
    this.inlineFrom = indent === undefined ? 1 : Infinity;
  }

  /** Whether it is time to `take` the text. */
  get isFull(): boolean {
    return this.text.length >= PIECE || this.listener?.isFull === true;
  }

  take(): string {
    const { text, isStarted } = this;
    this.text = '';
    this.isStarted = true;
    return isStarted ? text : text.replace(/^\n/, '');
  }

  /** `isInline` says that nothing in the element may be indented. */
  open(name: string, attributes: readonly string[], isInline: boolean): void {
    this.endTag();
    this.handOver()?.open(name, false);
    this.markup(`<${name}`);
    for (let at = 0; at < attributes.length; at += 2) {
      this.text += ` ${attributes[at]!}="${escapeAttribute(attributes[at + 1]!)}"`;
    }
    this.isTagOpen = true;
    this.names.push(name);
    if (isInline) this.inlineFrom = Math.min(this.inlineFrom, this.names.length);
  }

  close(): void {
    const { isInline } = this;
    const name = this.names.pop()!;
    this.text += this.isTagOpen ? '/>' : `${isInline ? '' : this.newLine()}</${name}>`;
    this.isTagOpen = false;
    if (this.indent !== undefined && this.inlineFrom > this.names.length)
      this.inlineFrom = Infinity;
    this.handOver()?.close();
  }

  /** Writes text that is XML already: on a line of its own, unless that would change the content. */
  markup(xml: string): void {
    this.endTag();
    this.text += this.isInline ? xml : this.newLine() + xml;
  }

  /** Writes an element's start tag and text. Its children and `close` are to follow. */
  start(element: Element): void {
    const { name, attributes, text, isXml } = element;
    this.open(name, attributes, keepsSpace(element));
    if (text !== '') this.markup(isXml ? text : escapeText(text));
  }

  element(element: Element): void {
    const { listener } = this;
    if (!listener) return this.whole(element);
    this.endTag();
    this.handOver()!.open(element.name, true);
    this.listener = undefined;
    this.whole(element);
    this.listener = listener;
    this.handOver()!.close();
  }

  /** The listener, once it has the text so far. */
  private handOver(): ElementListener | undefined {
    if (this.text !== '') this.listener?.text(this.take());
    return this.listener;
  }

  private whole(element: Element): void {
    if (descendantsOf(element) > MOST_IN_A_LAYOUT) return this.childByChild(element);
    this.endTag();
    const { indent } = this;
    const depth = this.names.length;
    if (depth === 0 && indent === undefined) this.text += '\n';
    const layout =
      this.isInline || indent === undefined
        ? (this.layouts[0] ??= new Layout())
        : (this.layouts[depth + 1] ??= new Layout(indent, indent.repeat(depth)));
    this.text += layout.text(element);
  }

  /** Joining makes flat text, which takes a tenth of the memory of the pieces that `+` keeps. */
  private childByChild(element: Element): void {
    this.start(element);
    let { text } = this;
    for (let at = 0; at < element.children.length; at += MOST_IN_A_LAYOUT) {
      const pieces = element.children.slice(at, at + MOST_IN_A_LAYOUT).map((child) => {
        this.text = '';
        this.element(child);
        return this.text;
      });
      text += pieces.join('');
    }
    this.text = text;
    this.close();
  }

  private get isInline(): boolean {
    return this.names.length >= this.inlineFrom;
  }

  private newLine(): string {
    return `\n${(this.indent ?? '').repeat(this.names.length)}`;
  }

  private endTag(): void {
    if (this.isTagOpen) this.text += '>';
    this.isTagOpen = false;
  }
}

function descendantsOf({ children }: Element): number {
  let count = children.length;
  for (const child of children) if (child.children.length > 0) count += descendantsOf(child);
  return count;
}
