/*
 * The saxes lane. It reads one token and gives way, so the scanner can take over after any of them.
 * Whether a token is good, and where and how its fault is reported, depends only on its own bytes,
 * never on how the input was cut into chunks.
 */
import { Ascii } from '../bytes/ascii.js';
import { bytesFromText, textFromBytes, type ByteBuffer } from '../bytes/byte-buffer.js';
import type { Entity } from '../dtd/entities.js';
import { entityCalled } from '../dtd/external.js';
import { isDeclaration } from '../syntax/declaration.js';
import {
  Markup,
  markupAt,
  markupEnd,
  MORE,
  referenceEnd,
  textEnd,
  type Bytes,
} from '../syntax/delimit.js';
import { Fault, faultFrom, faultWithin, shortName } from '../syntax/fault.js';
import { nameAt } from '../syntax/grammar.js';
import type { Tape } from '../tape/tape.js';
import { Token } from '../tape/token.js';
import type { CharacterCheck } from './characters.js';
import { MISPLACED_DECLARATION, type DocumentState } from './document-state.js';
import type { Reporter } from './reporter.js';
import { SaxesReader, type TokenParts } from './saxes-reader.js';

/** Text goes to saxes in runs of at most this many bytes. */
const RUN_BYTES = 65_536;

export class SaxesLane {
  private saxes: SaxesReader | undefined = undefined;
  /** While an entity's markup is read, the depth at which it was referred to. Otherwise -1. */
  private entityDepth = -1;

  constructor(
    private readonly tape: Tape,
    private readonly input: ByteBuffer,
    private readonly state: DocumentState,
    private readonly reporter: Reporter,
    private readonly characters: CharacterCheck,
  ) {}

  /** What saxes makes of a token. */
  parts(text: string): TokenParts {
    this.saxes ??= new SaxesReader(
      (value, index) => this.state.entities.inAttribute(value, index),
      this.tape.maxAttributes,
    );
    return this.saxes.read(text);
  }

  /** Reads text or a reference, and returns the index after it, or `MORE`. */
  characterData(source: Bytes, at: number, final: boolean): number {
    const { bytes } = source;
    if (bytes[at] === Ascii.Ampersand) return this.reference(source, at, final);
    const { tape } = this;
    // The run that passes the limit is one character long, so the error has one possible place.
    const room = tape.maxValueSize - (tape.values.size - tape.startAt(tape.length));
    const end = textEnd(source, at, Math.min(room, RUN_BYTES), final);
    if (end === MORE) return MORE;
    if (end > at) {
      const text = textFromBytes(bytes, at, end);
      // A return in an entity came from a character reference, and is no line end.
      tape.text(this.entityDepth < 0 ? this.parts(text).content : text);
      return end;
    }
    if (bytes[at] !== Ascii.CloseBracket) return this.characters.skip(bytes, at, source.size);
    const problem = { reason: 'Text cannot hold "]]>".', hint: 'Write it as "]]&gt;".' };
    this.reporter.repair(problem, 'It was kept as text.');
    tape.text(']]>');
    return at + 3;
  }

  /** Reads the markup between two indexes of the input. */
  markupBetween(markup: Markup, start: number, end: number): void {
    const text = this.characters.textOf(this.input.bytes, start, end);
    this.reporter.token(start, text);
    this.markup(markup, text);
  }

  private markup(markup: Markup, text: string): void {
    const { tape } = this;
    if (markup === Markup.StartTag) this.startTag(text);
    else if (markup === Markup.EndTag) this.endTag(text);
    else if (markup === Markup.Instruction) this.instruction(text);
    else if (markup === Markup.Doctype) {
      if (tape.depth > 0) throw new Fault('A DOCTYPE cannot stand inside an element.');
      this.state.doctype(text);
    } else if (markup === Markup.CData) {
      if (tape.depth === 0) throw new Fault('A CDATA section stands outside the root element.');
      tape.markup(Token.CData, this.parts(text).content);
    } else {
      tape.markup(Token.Comment, this.parts(text).content);
      this.state.commentOrInstruction();
    }
  }

  private startTag(text: string): void {
    const { name, attributes, selfClosing } = this.parts(text);
    this.tape.open(name, this.state.attributeRules?.get(name)?.apply(attributes) ?? attributes);
    if (selfClosing) this.tape.close();
  }

  private endTag(text: string): void {
    const { tape } = this;
    const name = shortName(this.parts(text).name);
    if (nameAt(text, 2) === '') throw new Fault('This end tag has no valid name.');
    if (tape.depth <= Math.max(0, this.entityDepth)) {
      throw new Fault(`The end tag </${name}> has no start tag.`);
    }
    if (nameAt(text, 2) !== tape.current.name) {
      const open = shortName(tape.current.name);
      throw new Fault(`The end tag </${name}> does not match the open element <${open}>.`);
    }
    tape.close();
  }

  private instruction(text: string): void {
    const { tape, state } = this;
    if (isDeclaration(text)) {
      if (tape.depth > 0) throw new Fault(MISPLACED_DECLARATION);
      return state.xmlDeclaration(text);
    }
    const { name, content } = this.parts(text);
    if (name.includes(':') && !state.context.allowsColons) {
      throw new Fault(`The name "${shortName(name)}" cannot hold a colon.`);
    }
    tape.markup(Token.Instruction, `${name} ${content}`);
    state.commentOrInstruction();
  }

  private reference(source: Bytes, at: number, final: boolean): number {
    const end = referenceEnd(source, at, final);
    if (end === MORE) return MORE;
    const text = textFromBytes(source.bytes, at, end);
    const [value, length] = this.state.entities.inText(text);
    if (typeof value === 'string') this.tape.text(value);
    else this.entity(value);
    // `length` counts UTF-16 units. A part of a reference is ASCII, so it counts bytes too.
    return length === text.length ? end : at + length;
  }

  /** Reads the replacement text of an entity as content. Its faults lie at the reference. */
  private entity({ name, text }: Entity): void {
    const { tape, entityDepth } = this;
    const { entities } = this.state;
    const bytes = bytesFromText(text!);
    const source = { bytes, size: bytes.length };
    const { depth } = tape;
    this.entityDepth = depth;
    entities.prepaid = true;
    try {
      for (let at = 0; at < source.size;) {
        at =
          bytes[at] === Ascii.Less
            ? this.entityMarkup(source, at)
            : this.characterData(source, at, true);
        if (at === MORE) throw new Fault('A tag or reference is cut short.');
      }
      if (tape.depth > depth) throw new Fault(`<${shortName(tape.current.name)}> is not closed.`);
    } catch (error) {
      throw faultWithin(faultFrom(error), entityCalled(name), 0);
    } finally {
      this.entityDepth = entityDepth;
      entities.prepaid = entityDepth >= 0;
    }
  }

  private entityMarkup(source: Bytes, at: number): number {
    const markup = markupAt(source, at);
    const end = markupEnd(source, at, markup);
    if (end !== MORE) this.markup(markup, textFromBytes(source.bytes, at, end));
    return end;
  }
}
