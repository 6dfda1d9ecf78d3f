/*
 * The fast lane: UTF-8 bytes to tape, with no strings.
 *
 * It takes tags, text, predefined and numeric references, CDATA and comments, and checks that
 * they are well-formed, but it reports nothing. At anything else it stops, and saxes either reads
 * that stretch or says what is wrong with it. So it may refuse good input, and must never accept
 * bad input.
 *
 * Text is consumed as far as it goes. Markup is consumed whole or not at all: its readers return
 * the index after it, or the complement (`~`) of the index at which they got stuck. A zero word
 * after the input stops every loop, so none of them checks for the end.
 */
import { XmltabError } from '../../error.js';
import { Ascii } from '../bytes/ascii.js';
import { trimmedStart } from '../bytes/blank.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Tag } from '../tape/tag.js';
import type { RawAttribute, Tape } from '../tape/tape.js';
import { Bits, Token } from '../tape/token.js';
import { CharacterCopier, Place } from './characters.js';
import { isAsciiName, lookUpName, nameEnd, startsWithName } from './names.js';
import { Replay } from './replay.js';

/** Why a scan returned. */
export enum Stop {
  /** The input ran out, perhaps in the middle of markup. */
  NeedMore,
  /** What comes next is for saxes. */
  HandOver,
  RootClosed,
}

/** What a DTD does to the attributes of one element. */
export type AttributeRule = (attributes: RawAttribute[]) => RawAttribute[];

export class Scanner {
  stop: Stop = Stop.NeedMore;
  /** Line ends in the bytes that the last scan consumed. */
  lines = 0;
  attributeRules: ReadonlyMap<string, AttributeRule> | undefined = undefined;
  /** Whether it may open an element that it has not met at this place before. */
  mayOpen: ((name: string) => boolean) | undefined = undefined;

  private readonly characters: CharacterCopier;
  private readonly replay: Replay;
  /** The element that closed last, if it is a child of the current one. */
  private previous: Tag | undefined = undefined;

  constructor(
    private readonly tape: Tape,
    private readonly input: ByteBuffer,
  ) {
    this.characters = new CharacterCopier(input, tape.values);
    this.replay = new Replay(tape, input, this.characters);
  }

  /** Consumes the input from `from` and returns the index at which it stopped. */
  scan(from: number): number {
    const { input } = this;
    input.view.setInt32(input.size, 0);
    this.tape.values.reserve(input.size - from);
    this.previous = undefined;
    this.characters.lines = 0;
    const at = this.content(from);
    this.lines = this.characters.lines;
    return at;
  }

  private content(at: number): number {
    const { tape, characters } = this;
    const { values } = tape;
    const { bytes } = this.input;
    // DTD rules and limits near enough to matter need the general loop.
    const replays =
      this.attributeRules === undefined && values.size + this.input.size <= tape.maxValueSize;
    for (;;) {
      if (replays && tape.current.parent !== undefined) {
        at = this.replay.read(at, this.previous);
        this.previous = this.replay.spot.previous;
      }
      if (bytes[at] !== Ascii.Less) {
        at = this.text(at);
        if (bytes[at] !== Ascii.Less) return this.stuck(at, at);
      }
      const { length, pendingText } = tape;
      const size = values.size;
      const lines = characters.lines;
      const second = bytes[at + 1];
      let next: number;
      if (size - tape.startAt(length) > tape.maxValueSize) next = ~at;
      else if (second === Ascii.Slash) next = this.endTag(at + 2);
      else if (second === Ascii.Bang) next = this.section(at);
      else next = this.knownStartTag(at + 1);
      if (next < 0) {
        this.undo(length, pendingText, size, lines);
        if (second !== Ascii.Slash && second !== Ascii.Bang) next = this.anyStartTag(at + 1);
        if (next < 0) {
          this.undo(length, pendingText, size, lines);
          return this.stuck(at, ~next);
        }
      }
      at = next;
      if (tape.current.parent === undefined) {
        this.stop = Stop.RootClosed;
        return at;
      }
    }
  }

  private undo(length: number, pendingText: number, size: number, lines: number): void {
    this.tape.length = length;
    this.tape.pendingText = pendingText;
    this.tape.values.size = size;
    this.characters.lines = lines;
  }

  /** Stops at `at`, having failed to read the byte at `fault`. */
  private stuck(at: number, fault: number): number {
    const { bytes, size } = this.input;
    // A reference, character or keyword cut off by the end is short, and no markup ends after it.
    const cutOff = size - fault < 16 && !bytes.subarray(fault, size).includes(Ascii.Greater);
    this.stop = cutOff ? Stop.NeedMore : Stop.HandOver;
    return at;
  }

  /** Consumes text and returns the index of the first byte that it did not take. */
  private text(at: number): number {
    const { tape, characters } = this;
    const { values } = tape;
    const { bytes } = this.input;
    const start = values.size;
    for (;;) {
      at = characters.copy(at, Ascii.CloseBracket, Place.Text);
      if (bytes[at] !== Ascii.CloseBracket || this.mayCloseCData(at)) break;
      values.size++;
      at++;
    }
    if (trimmedStart(values.bytes, start, values.size) < values.size) {
      tape.pendingText = Bits.HasText;
    }
    return at;
  }

  /** Whether the `]` at `at` starts `]]>`, or may turn out to once more input has come. */
  private mayCloseCData(at: number): boolean {
    const { bytes, size } = this.input;
    if (at + 1 === size) return true;
    return (
      bytes[at + 1] === Ascii.CloseBracket && (at + 2 === size || bytes[at + 2] === Ascii.Greater)
    );
  }

  private endTag(at: number): number {
    const { tape } = this;
    const { bytes, view } = this.input;
    const tag = tape.current;
    if (!startsWithName(view, at, tag)) return ~nameEnd(bytes, at);
    at += tag.byteLength;
    if (bytes[at] !== Ascii.Greater) {
      at = this.skipBlanks(at);
      if (bytes[at] !== Ascii.Greater) return ~at;
    }
    if (tag.parent === undefined) return ~at;
    tape.leave();
    this.previous = tag;
    return at + 1;
  }

  /** Reads a start tag whose names have all been met at this place before. */
  private knownStartTag(at: number): number {
    const { tape } = this;
    const { bytes, view } = this.input;
    const tag = lookUpName(bytes, view, at, tape.current.childrenByHash);
    if (tag === undefined || this.attributeRules?.has(tag.name)) return ~at;
    const open = tape.length;
    tape.put(Token.Open, tag.id);
    at += tag.byteLength;
    if (bytes[at] !== Ascii.Greater) {
      at = this.knownAttributes(at, tag);
      if (at < 0) return at;
    }
    tape.enter(tag, open);
    return this.afterStartTag(at);
  }

  /** Reads attributes and returns the index of the `>` or `/>` after them. */
  private knownAttributes(at: number, element: Tag): number {
    const { tape } = this;
    const { bytes, view } = this.input;
    const stamp = (tape.stamp = (tape.stamp + 1) | 0);
    for (;;) {
      const start = this.skipBlanks(at);
      if (this.endsStartTag(start)) return start;
      if (start === at) return ~at;
      const tag = lookUpName(bytes, view, start, element.attributesByHash);
      if (tag === undefined || tag.path.lastTag === stamp) return ~at;
      tag.path.lastTag = stamp;
      at = start + tag.byteLength;
      const size = tape.values.size;
      at = this.attributeValue(bytes, at);
      if (at < 0 || tape.values.size - size > tape.maxValueSize) return at < 0 ? at : ~at;
      tape.put(Token.Attribute, tag.id);
    }
  }

  /** Copies the value of the attribute whose name ends at `at`. */
  private attributeValue(bytes: Uint8Array, at: number): number {
    if (bytes[at] !== Ascii.Equals) {
      at = this.skipBlanks(at);
      if (bytes[at] !== Ascii.Equals) return ~at;
    }
    let quote = bytes[++at]!;
    if (quote !== Ascii.Quote) {
      at = this.skipBlanks(at);
      quote = bytes[at]!;
      if (quote !== Ascii.Quote && quote !== Ascii.Apostrophe) return ~at;
    }
    at = this.characters.copy(at + 1, quote, Place.Attribute);
    return bytes[at] === quote ? at + 1 : ~at;
  }

  /** Reads a start tag by way of strings: one with a new name, a namespace or a DTD rule. */
  private anyStartTag(at: number): number {
    const { tape, input } = this;
    const { bytes } = input;
    const { values } = tape;
    const size = values.size;
    const start = at;
    at = nameEnd(bytes, at);
    const name = input.text(start, at);
    if (!isAsciiName(name) || this.mayOpen?.(name) === false) return ~at;
    const attributes = new Map<string, string>();
    for (;;) {
      const from = this.skipBlanks(at);
      if (this.endsStartTag(from)) {
        at = from;
        break;
      }
      const to = nameEnd(bytes, from);
      const attribute = input.text(from, to);
      if (from === at || !isAsciiName(attribute) || attributes.has(attribute)) return ~to;
      at = this.attributeValue(bytes, to);
      if (at < 0 || values.size - size > tape.maxValueSize) return at < 0 ? at : ~(at - 1);
      attributes.set(attribute, values.text(size, values.size));
      values.size = size;
      if (attributes.size > tape.maxAttributes) return ~start;
    }
    try {
      tape.open(name, this.attributeRules?.get(name)?.([...attributes]) ?? [...attributes]);
    } catch (error) {
      if (error instanceof XmltabError) return ~at;
      throw error;
    }
    // A DTD's default values take room that was reserved for the input.
    values.reserve(input.size - at);
    return this.afterStartTag(at);
  }

  private endsStartTag(at: number): boolean {
    const { bytes } = this.input;
    const byte = bytes[at];
    return byte === Ascii.Greater || (byte === Ascii.Slash && bytes[at + 1] === Ascii.Greater);
  }

  /** Consumes the `>` or `/>` of the element just opened. */
  private afterStartTag(at: number): number {
    if (this.input.bytes[at] === Ascii.Greater) {
      this.previous = undefined;
      return at + 1;
    }
    this.previous = this.tape.current;
    this.tape.leave();
    return at + 2;
  }

  /** Reads a CDATA section or a comment. */
  private section(at: number): number {
    const { tape, input } = this;
    const { values } = tape;
    const start = values.size;
    if (tape.keepMarkup || tape.depth === 0) return ~at;
    if (input.view.getInt32(at) === 0x3c212d2d /* <!-- */) {
      const end = this.literal(at + 4, Ascii.Minus);
      if (values.size - start > tape.maxValueSize) return ~at;
      values.size = start;
      if (end >= 0) tape.droppedMarkup++;
      return end;
    }
    if (input.view.getInt32(at + 1) !== 0x215b4344 /* ![CD */) return ~at;
    if (input.view.getInt32(at + 5) !== 0x4154415b /* ATA[ */) return ~at;
    const end = this.literal(at + 9, Ascii.CloseBracket);
    if (values.size - tape.startAt(tape.length) > tape.maxValueSize) return ~at;
    if (trimmedStart(values.bytes, start, values.size) < values.size) {
      tape.pendingText = Bits.HasText;
    }
    return end;
  }

  /** Copies up to a doubled `mark` and a `>`. In a comment the doubled mark must end it. */
  private literal(at: number, mark: number): number {
    const { bytes } = this.input;
    for (; ; at++, this.tape.values.size++) {
      at = this.characters.copy(at, mark, Place.Literal);
      if (bytes[at] !== mark) return ~at;
      if (bytes[at + 1] !== mark) continue;
      if (bytes[at + 2] === Ascii.Greater) return at + 3;
      if (mark === Ascii.Minus) return ~at;
    }
  }

  private skipBlanks(at: number): number {
    const { bytes } = this.input;
    for (;;) {
      const byte = bytes[at]!;
      if (byte > Ascii.Space) return at;
      const length = byte === Ascii.Space ? 1 : this.characters.blank(at, byte);
      if (length === 0) return at;
      at += length;
    }
  }
}
