import { sliceOf } from '../decode/input-decoder.js';
import type { NamespaceDeclaration } from '../namespaces.js';
import type { ParserOptions } from '../parser/options.js';
import { XmlParser } from '../parser/parser.js';
import type { Tag } from '../tape/tag.js';
import { FIRST_TOKEN, Tape } from '../tape/tape.js';
import { Slot, Token } from '../tape/token.js';

/** The name of an element or attribute. */
export interface EventName {
  /** As written, with its prefix. */
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  /** `''` for no namespace. */
  readonly uri: string;
}

export interface EventAttribute extends EventName {
  readonly value: string;
}

export interface EventElement extends EventName {
  /** 1 for a root. */
  readonly depth: number;
  /** Its own `xmlns` attributes, which are not among its attributes. */
  readonly namespaces: readonly NamespaceDeclaration[];
}

/** What to call for each part of a document. Those left out cost nothing. */
export interface EventHandlers {
  open?(element: EventElement, attributes: readonly EventAttribute[]): void;
  /** All the text between two tags, blank or not. With `keepMarkup`, between any two events. */
  text?(text: string): void;
  close?(element: EventElement): void;
  /** These three need `keepMarkup`. Without it, or without this handler, CDATA is text. */
  cdata?(text: string): void;
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
  /** `recover` skipped input at this line, so the open elements are not whole. */
  damage?(line: number): void;
}

export interface EventOptions extends Omit<ParserOptions, 'resume'> {
  /** Reports comments, processing instructions and CDATA sections. */
  readonly keepMarkup?: boolean;
}

/** Input is parsed in slices of this size, so that a large chunk makes no large tape. */
const SLICE = 64 * 1024;

const NO_ATTRIBUTES: readonly EventAttribute[] = [];

/** Calls handlers for the parts of a document, as its chunks are written. */
export class EventReader {
  /** The parser, for its notices, encoding, declaration and DOCTYPE. */
  readonly parser: XmlParser;
  private readonly tape: Tape;
  private readonly elements = new WeakMap<Tag, EventElement>();
  private stopped = false;

  constructor(
    private readonly handlers: EventHandlers,
    options: EventOptions = {},
  ) {
    this.tape = new Tape(options);
    this.parser = new XmlParser(this.tape, options);
  }

  /** Throws at a fault, after the events that come before it. */
  write(chunk: Uint8Array | string): void {
    for (let from = 0; from < chunk.length; from += SLICE) {
      this.parse(() => this.parser.write(sliceOf(chunk, from, SLICE)));
    }
  }

  end(): void {
    this.parse(() => this.parser.end());
  }

  /** Ends the events, even from inside a handler. The rest of the input is not checked. */
  stop(): void {
    this.stopped = true;
  }

  private parse(step: () => void): void {
    if (this.stopped) return;
    try {
      step();
    } catch (error) {
      if (this.dispatch()) throw error;
    }
    this.dispatch();
  }

  /** Empties the tape, and says whether the handlers want more. */
  private dispatch(): boolean {
    const { tape, handlers } = this;
    for (let at = FIRST_TOKEN; at < tape.length && !this.stopped; at += Slot.Size) {
      const kind = tape.kindAt(at);
      if (kind === Token.Attribute) continue;
      if (kind === Token.Comment) handlers.comment?.(tape.textAt(at));
      else if (kind === Token.Instruction) this.instruction(at);
      else if (kind === Token.CData && handlers.cdata) handlers.cdata(tape.textAt(at));
      else {
        if (tape.endAt(at) > tape.startAt(at)) handlers.text?.(tape.textAt(at));
        this.afterText(kind, at);
      }
    }
    tape.drop(tape.length);
    return !this.stopped;
  }

  private afterText(kind: Token, at: number): void {
    const { handlers } = this;
    if (this.stopped) return;
    if (kind === Token.Open) handlers.open?.(this.elementAt(at), this.attributesOf(at));
    else if (kind === Token.Close) handlers.close?.(this.elementAt(at));
    else if (kind === Token.Damage) handlers.damage?.(this.tape.lineAt(at));
  }

  private instruction(at: number): void {
    const text = this.tape.textAt(at);
    const space = text.indexOf(' ');
    this.handlers.instruction?.(text.slice(0, space), text.slice(space + 1));
  }

  private elementAt(at: number): EventElement {
    const tag = this.tape.tagAt(at);
    let element = this.elements.get(tag);
    if (!element) {
      const { name, prefix, path, declarations } = tag;
      const { local, uri, depth } = path;
      element = { name, prefix, local, uri, depth, namespaces: declarations };
      this.elements.set(tag, element);
    }
    return element;
  }

  private attributesOf(open: number): readonly EventAttribute[] {
    const { tape } = this;
    const end = tape.contentOf(open);
    if (end === open + Slot.Size) return NO_ATTRIBUTES;
    const attributes: EventAttribute[] = [];
    for (let at = open + Slot.Size; at < end; at += Slot.Size) {
      const { name, prefix, path } = tape.tagAt(at);
      attributes.push({ name, prefix, local: path.local, uri: path.uri, value: tape.textAt(at) });
    }
    return attributes;
  }
}
