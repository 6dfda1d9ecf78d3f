/*
 * Finds where a token ends, so that saxes is only ever given whole ones. Nothing is judged here:
 * a broken token ends where no good one could go on, and saxes says what is wrong with it.
 * Every function returns the index after the token, or `MORE` if the bytes run out first.
 */
import { Ascii } from '../bytes/ascii.js';
import { fourTimes } from '../bytes/words.js';
import { sequenceLengthAt } from '../decode/utf8.js';

export const MORE = -1;

export enum Markup {
  StartTag = 'a tag',
  EndTag = 'an end tag',
  Comment = 'a comment',
  CData = 'a CDATA section',
  Instruction = 'a processing instruction',
  Doctype = 'the DOCTYPE',
}

/** A longer name than this after `&` is taken for text with a bare ampersand. */
const LONGEST_REFERENCE = 4096;

/** 1 for each byte that is a whole character of text and needs no second look. */
const PLAIN = new Uint8Array(256).fill(1, Ascii.Space, 0x80);
for (const byte of [Ascii.Less, Ascii.Ampersand, Ascii.CloseBracket]) PLAIN[byte] = 0;

/** The bytes that are being split into tokens. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly size: number;
}

export function startsWith({ bytes, size }: Bytes, at: number, ascii: string): boolean {
  if (at + ascii.length > size) return false;
  for (let index = 0; index < ascii.length; index++) {
    if (bytes[at + index] !== ascii.charCodeAt(index)) return false;
  }
  return true;
}

/** The index of the next `byte`, or `size`. */
export function indexOfByte({ bytes, size }: Bytes, byte: number, at: number): number {
  while (at < size && bytes[at] !== byte) at++;
  return Math.min(at, size);
}

export function isBlank(byte: number | undefined): boolean {
  return (
    byte === Ascii.Space || byte === Ascii.LineFeed || byte === Ascii.Return || byte === Ascii.Tab
  );
}

/** The index after the bytes at `at` that could be part of a name. */
export function nameBytesEnd(bytes: Uint8Array, at: number, end: number): number {
  for (; at < end; at++) {
    const byte = bytes[at]!;
    const letter = (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
    const other = byte >= Ascii.Minus && byte <= Ascii.Colon && byte !== Ascii.Slash;
    if (!letter && !other && byte !== 0x5f && byte < 0x80) break;
  }
  return at;
}

/** What the `<` at `at` opens. Whatever is none of the others is a start tag, good or bad. */
export function markupAt(source: Bytes, at: number): Markup {
  const second = at + 1 < source.size ? source.bytes[at + 1] : 0;
  if (second === Ascii.Slash) return Markup.EndTag;
  if (second === Ascii.Question) return Markup.Instruction;
  if (second !== Ascii.Bang) return Markup.StartTag;
  if (startsWith(source, at, '<!--')) return Markup.Comment;
  if (startsWith(source, at, '<![CDATA[')) return Markup.CData;
  return startsWith(source, at, '<!DOCTYPE') ? Markup.Doctype : Markup.StartTag;
}

export function markupEnd(source: Bytes, at: number, markup: Markup): number {
  switch (markup) {
    case Markup.Comment:
      return commentEnd(source, at + 4);
    case Markup.CData:
      return cdataEnd(source, at + 9);
    case Markup.Instruction:
      return instructionEnd(source, at + 2);
    case Markup.Doctype:
      return doctypeEnd(source, at + 9);
    default:
      return tagEnd(source, at + 1);
  }
}

/** A tag that is cut short ends before the next `<`. */
function tagEnd({ bytes, size }: Bytes, at: number): number {
  for (let quote = 0; at < size; at++) {
    if (quote !== 0 && (at & 0xfff) === 0) at = skipValue(bytes, at, size, quote);
    const byte = bytes[at]!;
    if (byte > Ascii.Greater) continue;
    if (byte === Ascii.Less) return at;
    if (quote !== 0) quote = byte === quote ? 0 : quote;
    else if (byte === Ascii.Greater) return at + 1;
    else if (byte === Ascii.Quote || byte === Ascii.Apostrophe) quote = byte;
  }
  return MORE;
}

/** Passes over words with no `quote` or `<`, as a huge value is looked through again as it grows. */
function skipValue(bytes: Uint8Array, at: number, size: number, quote: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const quotes = fourTimes(quote);
  for (; at + 4 < size; at += 4) {
    const word = view.getInt32(at);
    const found = ((word ^ quotes) - 0x01010101) | ((word ^ 0x3c3c3c3c) - 0x01010101);
    if ((found & ~word & 0x80808080) !== 0) break;
  }
  return at;
}

/** A comment that is cut short ends before the next `<!--`. */
function commentEnd(source: Bytes, start: number): number {
  const { bytes, size } = source;
  for (let at = start; (at = indexOfPair(source, Ascii.Minus, at)) + 2 < size; at++) {
    if (bytes[at + 2] === Ascii.Greater) return at + 3;
    if (at - 2 >= start && startsWith(source, at - 2, '<!')) return at - 2;
  }
  return MORE;
}

function cdataEnd(source: Bytes, at: number): number {
  for (; (at = indexOfPair(source, Ascii.CloseBracket, at)) + 2 < source.size; at++) {
    if (source.bytes[at + 2] === Ascii.Greater) return at + 3;
  }
  return MORE;
}

/** The index of the next `byte` that is doubled, or `size`. Every second byte is enough to look at. */
function indexOfPair({ bytes, size }: Bytes, byte: number, start: number): number {
  for (let at = start + 1; at < size; at += 2) {
    if (bytes[at] !== byte) continue;
    if (bytes[at - 1] === byte) return at - 1;
    if (at + 1 < size && bytes[at + 1] === byte) return at;
  }
  return size;
}

/** An instruction with no proper target ends at the byte that shows it. */
function instructionEnd(source: Bytes, start: number): number {
  const at = nameBytesEnd(source.bytes, start, source.size);
  if (at + 1 >= source.size) return MORE;
  if (at > start && (isBlank(source.bytes[at]) || startsWith(source, at, '?>'))) {
    return after(source, at, '?>');
  }
  return at;
}

function doctypeEnd(source: Bytes, at: number): number {
  const { bytes, size } = source;
  for (let inSubset = false; at !== MORE && at < size;) {
    const byte = bytes[at++]!;
    if (byte > Ascii.CloseBracket || byte < Ascii.Quote) continue;
    if (byte === Ascii.Quote || byte === Ascii.Apostrophe) at = indexOfByte(source, byte, at) + 1;
    else if (byte === Ascii.OpenBracket) inSubset = true;
    else if (byte === Ascii.CloseBracket) inSubset = false;
    else if (byte === Ascii.Greater && !inSubset) return at;
    else if (byte !== Ascii.Less) continue;
    else if (at === size) return MORE;
    else if (inSubset && startsWith(source, at, '!--')) at = after(source, at + 3, '-->');
    else if (inSubset && bytes[at] === Ascii.Question) at = after(source, at + 1, '?>');
    else if (!inSubset || bytes[at] !== Ascii.Bang) return at - 1;
  }
  return MORE;
}

function after(source: Bytes, at: number, closer: string): number {
  const first = closer.charCodeAt(0);
  for (; (at = indexOfByte(source, first, at)) < source.size; at++) {
    if (startsWith(source, at, closer)) return at + closer.length;
  }
  return MORE;
}

/**
 * The end of the reference at `at`. An ampersand that starts none is a token by itself. Under
 * `recover` two references may be the halves of one character, so what may be a first half
 * takes the next reference with it.
 */
export function referenceEnd(source: Bytes, at: number, final: boolean): number {
  const end = oneReferenceEnd(source, at);
  if (end !== at + 8 || source.bytes[at + 1] !== Ascii.Hash) return end;
  if (end < source.size && source.bytes[end] !== Ascii.Ampersand) return end;
  const next = end === source.size ? MORE : oneReferenceEnd(source, end);
  return next === MORE && final ? end : next;
}

function oneReferenceEnd({ bytes, size }: Bytes, at: number): number {
  const most = Math.min(size, at + LONGEST_REFERENCE);
  const name = at + 1 < size && bytes[at + 1] === Ascii.Hash ? at + 2 : at + 1;
  const end = nameBytesEnd(bytes, name, most);
  if (end === size && size < at + LONGEST_REFERENCE) return MORE;
  return end < most && bytes[end] === Ascii.Semicolon ? end + 1 : at + 1;
}

/** The length of the character at `at`: 0 if XML cannot hold it, or `MORE`. */
export function characterLength(bytes: Uint8Array, at: number, end: number): number {
  const byte = bytes[at]!;
  if (byte < 0x80) return byte >= Ascii.Space || isBlank(byte) ? 1 : 0;
  const length = sequenceLengthAt(bytes, at, end);
  return length === 3 && byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2]! >= 0xbe
    ? 0
    : length;
}

/** The index of the first byte in a range that is no part of a character of XML, or `end`. */
export function cleanEnd(bytes: Uint8Array, at: number, end: number): number {
  while (at < end) {
    if (bytes[at]! >= Ascii.Space && bytes[at]! < 0x80) {
      at++;
      continue;
    }
    const length = characterLength(bytes, at, end);
    if (length <= 0) break;
    at += length;
  }
  return at;
}

/**
 * The end of a run of plain text of at most `most` bytes, or of one character if that is more.
 * The run is empty at `]]>` and at a character that XML cannot hold.
 */
export function textEnd(source: Bytes, start: number, most: number, final: boolean): number {
  const { bytes, size } = source;
  const plainEnd = Math.min(size, start + most);
  let at = start;
  while (at < size) {
    while (at < plainEnd && PLAIN[bytes[at]!] === 1) at++;
    if (at === size) break;
    const byte = bytes[at]!;
    if (byte === Ascii.Less || byte === Ascii.Ampersand) break;
    let length = characterLength(bytes, at, size);
    if (byte === Ascii.Return) {
      if (at + 1 === size) length = final ? 1 : MORE;
      else if (bytes[at + 1] === Ascii.LineFeed) length = 2;
    } else if (byte === Ascii.CloseBracket) {
      if (startsWith(source, at, ']]>')) break;
      if (!final && startsWith(source, at, ']]'.slice(0, size - at)) && at + 2 >= size)
        length = MORE;
    }
    if (length === MORE && at === start) return MORE;
    if (length <= 0 || (at > start && at + length - start > most)) break;
    at += length;
  }
  return at;
}
