import { Ascii } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { firstFlagged, fourTimes } from '../bytes/words.js';

/** Where character data stands, which decides what ends it and what becomes of blank space. */
export enum Place {
  Text,
  Attribute,
  /** CDATA or a comment, where `<` and `&` mean nothing. */
  Literal,
}

/** Four bytes as a little-endian word. */
enum Word {
  Lt = 0x3b746c26, // &lt;
  Gt = 0x3b746726, // &gt;
  Amp = 0x706d6126, // &amp
  Quo = 0x6f757126, // &quo
  Apo = 0x6f706126, // &apo
}

/** Flags the first of four bytes that is a control character, `<`, `&`, a delimiter or not ASCII. */
function textSpecials(word: number, delimiters: number): number {
  return (
    (word |
      (word - 0x20202020) |
      ((word ^ 0x3c3c3c3c) - 0x01010101) |
      ((word ^ 0x26262626) - 0x01010101) |
      ((word ^ delimiters) - 0x01010101)) &
    0x80808080
  );
}

/** Copies up to the first special byte, and a little more, and returns the count before that byte. */
export function copyPlain(
  source: DataView,
  from: number,
  target: DataView,
  to: number,
  delimiters: number,
): number {
  for (let count = 0; ; count = (count + 8) | 0) {
    const at = (from + count) | 0;
    const first = source.getInt32(at, true);
    const second = source.getInt32((at + 4) | 0, true);
    const early = textSpecials(first, delimiters);
    const late = textSpecials(second, delimiters);
    if ((early | late) !== 0) {
      target.setInt32((to + count) | 0, first, true);
      if (early !== 0) return (count + firstFlagged(early)) | 0;
      target.setInt32((to + count + 4) | 0, second, true);
      return (count + 4 + firstFlagged(late)) | 0;
    }
    // One store costs as much as four loads. Eight bytes of ASCII are never a NaN, which could change.
    target.setFloat64((to + count) | 0, source.getFloat64(at, true), true);
  }
}

/** Copies character data from the input to the tape's values, checking and decoding it. */
export class CharacterCopier {
  /** Line ends passed so far. */
  lines = 0;
  /** The length of the reference that `reference` last read. */
  private referenceLength = 0;

  constructor(
    private readonly input: ByteBuffer,
    private readonly output: ByteBuffer,
  ) {}

  /**
   * Copies from `at` up to `delimiter`, a `<`, or anything that it cannot take, and returns the
   * index of that byte. The input must end in a zero byte, and the output have room for it all.
   */
  copy(at: number, delimiter: number, place: Place): number {
    const source = this.input.view;
    const target = this.output.view;
    const delimiters = fourTimes(delimiter);
    let size = this.output.size;
    for (;;) {
      const plain = copyPlain(source, at, target, size, delimiters);
      at = (at + plain) | 0;
      size = (size + plain) | 0;
      const byte = source.getUint8(at);
      if (byte === delimiter) break;
      if (byte === Ascii.Less || byte === Ascii.Ampersand) {
        if (place === Place.Literal) {
          at++;
          size++;
          continue;
        }
        const code = byte === Ascii.Less ? 0 : this.reference(source, at);
        if (code === 0) break;
        at += this.referenceLength;
        if (code < 0x80) target.setUint8(size++, code);
        else size = putCharacter(target, size, code);
      } else if (byte >= 0x80) {
        const from = at;
        for (let length = 1; length > 0; at += length) {
          const sequence = source.getInt32(at, true);
          target.setInt32(size + at - from, sequence, true);
          length = sequenceLength(sequence);
        }
        if (at === from) break;
        size += at - from;
      } else {
        const length = this.blank(at, byte);
        if (length === 0) break;
        at += length;
        const kept = byte === Ascii.Tab ? Ascii.Tab : Ascii.LineFeed;
        target.setUint8(size++, place === Place.Attribute ? Ascii.Space : kept);
      }
    }
    this.output.size = size;
    return at;
  }

  /** The length of the tab or line end that `byte` starts at `at`, or 0 if it is neither. */
  blank(at: number, byte: number): number {
    if (byte === Ascii.Tab) return 1;
    if (byte === Ascii.LineFeed) {
      this.lines++;
      return 1;
    }
    // A return at the end of the input may be half of a line end.
    if (byte !== Ascii.Return || at + 1 >= this.input.size) return 0;
    this.lines++;
    return this.input.bytes[at + 1] === Ascii.LineFeed ? 2 : 1;
  }

  /** The character that a predefined or numeric reference stands for, or 0. */
  private reference(source: DataView, at: number): number {
    const word = source.getInt32(at, true);
    this.referenceLength = 4;
    if (word === Word.Lt) return Ascii.Less;
    if (word === Word.Gt) return Ascii.Greater;
    const rest = source.getUint16(at + 4, true);
    this.referenceLength = 5;
    if (word === Word.Amp && (rest & 0xff) === Ascii.Semicolon) return Ascii.Ampersand;
    this.referenceLength = 6;
    if (word === Word.Quo && rest === 0x3b74) return Ascii.Quote; // t;
    if (word === Word.Apo && rest === 0x3b73) return Ascii.Apostrophe; // s;
    return ((word >> 8) & 0xff) === Ascii.Hash ? this.numericReference(at) : 0;
  }

  private numericReference(start: number): number {
    const { bytes } = this.input;
    const base = bytes[start + 2] === Ascii.LowerX ? 16 : 10;
    let at = start + (base === 16 ? 3 : 2);
    let code = 0;
    for (let digit; code <= 0x10ffff && (digit = digitValue(bytes[at]!)) < base; at++) {
      code = code * base + digit;
    }
    this.referenceLength = at + 1 - start;
    return bytes[at] === Ascii.Semicolon && isCharacter(code) ? code : 0;
  }
}

/** A hexadecimal digit's value, or 16. */
function digitValue(byte: number): number {
  if (byte >= Ascii.Zero && byte <= Ascii.Nine) return byte - Ascii.Zero;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : 16;
}

function isCharacter(code: number): boolean {
  if (code < Ascii.Space) {
    return code === Ascii.LineFeed || code === Ascii.Tab || code === Ascii.Return;
  }
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}

/** The length of the multibyte XML character that starts a little-endian word, or 0. */
function sequenceLength(word: number): number {
  if ((word & 0xc0e0) === 0x80c0) return (word & 0x1e) === 0 ? 0 : 2;
  const middle = ((word & 0x3f00) >> 2) | ((word >> 16) & 0x3f);
  if ((word & 0xc0c0f0) === 0x8080e0) {
    const code = ((word & 0x0f) << 12) | middle;
    return code >= 0x800 && isCharacter(code) ? 3 : 0;
  }
  if ((word & 0xc0c0c0f8) !== (0x808080f0 | 0)) return 0;
  const plane = ((word & 0x07) << 2) | (middle >> 10);
  return plane >= 1 && plane <= 16 ? 4 : 0;
}

/** Writes a character above U+007F as UTF-8 and returns the index after it. */
function putCharacter(target: DataView, at: number, code: number): number {
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (let last = length - 1; last > 0; last--, code >>= 6) {
    target.setUint8(at + last, 0x80 | (code & 0x3f));
  }
  target.setUint8(at, (0xf00 >> length) | code);
  return at + length;
}
