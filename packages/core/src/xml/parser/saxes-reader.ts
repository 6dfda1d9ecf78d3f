import { SaxesParser } from 'saxes';
import { option, phrase } from '../../remedy.js';
import { grouped } from '../../wording.js';
import { Fault, shortName } from '../syntax/fault.js';
import type { RawAttribute } from '../tape/tape.js';
import { faultFromSaxes, unfinishedFault } from './saxes-wording.js';

/** The members of saxes 6.0.0 that the subclass needs. Its typings mark most of them private. */
interface Saxes {
  chunk: string;
  /** The index after the last character read, and the index of that character. */
  i: number;
  prevI: number;
  text: string;
  name: string;
  /** The quote that opened the attribute value being read. */
  q: number | null;
  state: number;
  entityReturnState: number;
  /** How much of `]]>` the last text ended with. */
  forbiddenState: number;
  tags: unknown[];
  tag: { name: string } | null;
  write(chunk: string): void;
  on(event: 'comment' | 'cdata' | 'text', handler: (text: string) => void): void;
  on(event: 'processinginstruction', handler: (pi: { target: string; body: string }) => void): void;
  _init(): void;
}

/** What saxes made of one token. */
export interface TokenParts {
  /** The name of a tag or the target of an instruction. */
  name: string;
  /** The content of text, CDATA, a comment or an instruction. */
  content: string;
  attributes: RawAttribute[];
  selfClosing: boolean;
}

/** Reads the reference at `index` of an attribute's text: its value, and the index after it. */
export type ReferenceReader = (text: string, index: number) => readonly [string, number];

/**
 * saxes, given one whole token at a time. It keeps nothing from one to the next: the tape knows
 * which elements are open, so either lane can take over at any token.
 */
export class SaxesReader extends (SaxesParser as unknown as new (options: object) => Saxes) {
  /** The last token's parts, or as many as were read before a fault. */
  parts: TokenParts = { name: '', content: '', attributes: [], selfClosing: false };
  private readonly betweenTokens: number;
  private readonly attributeNames = new Set<string>();

  constructor(
    private readonly readReference: ReferenceReader,
    private readonly maxAttributes: number,
  ) {
    super({ fragment: true, position: false });
    this.betweenTokens = this.state;
    const keep = (text: string): void => void (this.parts.content = text);
    this.on('text', keep);
    this.on('cdata', keep);
    this.on('comment', keep);
    this.on('processinginstruction', ({ target, body }) => {
      this.parts.name = target;
      keep(body);
    });
  }

  /** Reads one token. Its text must hold only characters that XML allows. */
  read(token: string): TokenParts {
    if (this.state !== this.betweenTokens || this.name !== '') this._init();
    this.forbiddenState = 0;
    // With no open element saxes would take text to lie outside the root.
    if (this.tags.length === 0) this.tags.push(undefined);
    this.parts = { name: '', content: '', attributes: [], selfClosing: false };
    if (this.attributeNames.size > 0) this.attributeNames.clear();
    // saxes holds back a last return, in case a line feed follows.
    this.write(token.endsWith('\r') ? `${token}\n` : token);
    if (this.state !== this.betweenTokens) throw unfinishedFault(token, this.q !== null);
    if (this.text !== '') this.parts.content = this.text;
    this.text = '';
    return this.parts;
  }

  protected fail(message: string): void {
    throw faultFromSaxes(message, this.chunk, this.prevI, this.name);
  }

  protected sEntity(): void {
    const [value, end] = this.readReference(this.chunk, this.i - 1);
    this.text += value;
    this.i = end;
    this.state = this.entityReturnState;
  }

  protected pushAttribPlain(name: string, value: string): void {
    if (this.attributeNames.has(name)) {
      throw new Fault(`The attribute "${shortName(name)}" appears twice.`);
    }
    this.attributeNames.add(name);
    if (this.parts.attributes.push([name, value]) <= this.maxAttributes) return;
    throw new Fault(`This tag has over ${grouped(this.maxAttributes)} attributes.`, {
      code: 'LIMIT_EXCEEDED',
      hint: phrase`Raise the limit with ${option('maxPaths')}.`,
    });
  }

  protected openTag(): void {
    this.finishTag(this.tag!.name);
  }

  protected openSelfClosingTag(): void {
    this.parts.selfClosing = true;
    this.finishTag(this.tag!.name);
  }

  protected closeTag(): void {
    this.finishTag(this.name);
  }

  private finishTag(name: string): void {
    this.parts.name = name;
    this.name = '';
    this.state = this.betweenTokens;
  }
}
