// Copies character data from the input to the values, checking and decoding it.
import { Ascii } from '../../src/xml/bytes/ascii';
import { BLOCK, byteSet, lineFeedMask, specialMask, visibleMask } from '../blocks';
import { Output } from './output';

// What interrupts each kind of character data. A tab or line feed in a set does not.
const TEXT = byteSet(
  memory.data(16, 16),
  Ascii.Less,
  Ascii.Ampersand,
  Ascii.CloseBracket,
  Ascii.Tab,
  Ascii.LineFeed,
);
const QUOTED = byteSet(
  memory.data(16, 16),
  Ascii.Less,
  Ascii.Ampersand,
  Ascii.Quote,
  Ascii.Apostrophe,
);
const CDATA = byteSet(memory.data(16, 16), Ascii.CloseBracket, Ascii.Tab, Ascii.LineFeed);
const COMMENT = byteSet(memory.data(16, 16), Ascii.Minus, Ascii.Tab, Ascii.LineFeed);

// The starts of the predefined references, as little-endian words.
const LT: u32 = 0x3b746c26; // &lt;
const GT: u32 = 0x3b746726; // &gt;
const AMP: u64 = 0x3b706d6126; // &amp;
const QUOT: u64 = 0x3b746f757126; // &quot;
const APOS: u64 = 0x3b736f706126; // &apos;

/** Copies text, and returns the address of the first byte that it did not take. */
@inline
export function copyText(at: usize): usize {
  while (true) {
    at = copyLines(at, TEXT);
    const byte = load<u8>(at);
    if (byte === Ascii.Less) return at;
    let next: usize;
    if (byte === Ascii.Ampersand) next = copyReference(at);
    else if (byte === Ascii.CloseBracket) next = mayCloseCData(at) ? at : copyByte(at);
    else next = copyUnusual(at, Ascii.LineFeed);
    if (next === at) return at;
    at = next;
  }
}

/** Copies an attribute's value, and returns the address of `quote` or of what it did not take. */
@inline
export function copyQuoted(at: usize, quote: u8): usize {
  while (true) {
    at = copyPlain(at, QUOTED);
    const byte = load<u8>(at);
    if (byte === quote) return at;
    let next: usize;
    if (byte === Ascii.Ampersand) next = copyReference(at);
    else if (byte === Ascii.Quote || byte === Ascii.Apostrophe) next = copyByte(at);
    else next = copyUnusual(at, Ascii.Space);
    if (next === at) return at;
    at = next;
  }
}

/** Copies a comment up to `--`, or a CDATA section up to `]]>`, as far as it can. */
export function copyLiteral(at: usize, mark: u8): usize {
  const isComment = mark === Ascii.Minus;
  while (true) {
    at = copyLines(at, isComment ? COMMENT : CDATA);
    if (load<u8>(at) === mark) {
      if (load<u8>(at, 1) === mark && (isComment || load<u8>(at, 2) === Ascii.Greater)) return at;
      at = copyByte(at);
    } else {
      const next = copyUnusual(at, Ascii.LineFeed);
      if (next === at) return at;
      at = next;
    }
  }
}

/** The length of the tab or line end at `at`, which it counts, or 0 if there is none. */
export function passBlank(at: usize): usize {
  const byte = load<u8>(at);
  if (byte === Ascii.Tab) return 1;
  const next = load<u8>(at, 1);
  // A return at the end of the input may be half of a line end.
  if (byte !== Ascii.LineFeed && (byte !== Ascii.Return || next === 0)) return 0;
  Output.lines++;
  return byte === Ascii.Return && next === Ascii.LineFeed ? 2 : 1;
}

/** Copies whole blocks, and keeps what lies before the first special byte. */
@inline
function copyPlain(at: usize, set: usize): usize {
  let to = Output.value;
  while (true) {
    const block = v128.load(at);
    v128.store(to, block);
    const specials = specialMask(block, set);
    if (specials !== 0) {
      Output.value = to + ctz(specials);
      return at + ctz(specials);
    }
    at += BLOCK;
    to += BLOCK;
  }
}

/** Like `copyPlain`, and notes the line feeds and whether all is blank. */
@inline
function copyLines(at: usize, set: usize): usize {
  let to = Output.value;
  while (true) {
    const block = v128.load(at);
    v128.store(to, block);
    const specials = specialMask(block, set);
    const kept = (specials - 1) & ~specials;
    Output.lines += popcnt(lineFeedMask(block) & kept);
    Output.hasText |= visibleMask(block) & kept;
    if (specials !== 0) {
      Output.value = to + ctz(specials);
      return at + ctz(specials);
    }
    at += BLOCK;
    to += BLOCK;
  }
}

// Each function below returns the address after what it copied, which is `at` if it refuses.

function copyByte(at: usize): usize {
  putVisible(load<u8>(at));
  return at + 1;
}

/** Copies a run of characters above ASCII, a tab or a line end, which becomes `lineEnd`. */
function copyUnusual(at: usize, lineEnd: i32): usize {
  const byte = load<u8>(at);
  if (byte >= 0x80) return copySequences(at);
  const length = passBlank(at);
  // Only in an attribute does a tab come here, and there it becomes a space too.
  if (length > 0) store<u8>(Output.value++, lineEnd);
  return at + length;
}

function copySequences(at: usize): usize {
  let to = Output.value;
  while (true) {
    const word = load<u32>(at);
    const length = sequenceLength(word);
    if (length === 0) break;
    store<u32>(to, word);
    at += length;
    to += length;
  }
  Output.hasText |= <i32>(to - Output.value);
  Output.value = to;
  return at;
}

@inline
function copyReference(at: usize): usize {
  const word = load<u64>(at);
  if (<u32>word === LT) return at + putVisible(<u8>Ascii.Less, 4);
  if (<u32>word === GT) return at + putVisible(<u8>Ascii.Greater, 4);
  if ((word & 0xffffffffff) === AMP) return at + putVisible(<u8>Ascii.Ampersand, 5);
  if ((word & 0xffffffffffff) === QUOT) return at + putVisible(<u8>Ascii.Quote, 6);
  if ((word & 0xffffffffffff) === APOS) return at + putVisible(<u8>Ascii.Apostrophe, 6);
  return load<u8>(at, 1) === Ascii.Hash ? copyNumericReference(at) : at;
}

function copyNumericReference(start: usize): usize {
  const base: u32 = load<u8>(start, 2) === Ascii.LowerX ? 16 : 10;
  let at = start + (base === 16 ? 3 : 2);
  let code: u32 = 0;
  for (let digit: u32; code <= 0x10ffff && (digit = digitValue(load<u8>(at))) < base; at++) {
    code = code * base + digit;
  }
  if (load<u8>(at) !== Ascii.Semicolon || !isCharacter(code)) return start;
  putCharacter(code);
  return at + 1;
}

/** Writes a byte that is not blank, and returns the length that it had in the input. */
@inline
function putVisible(byte: u8, written: usize = 1): usize {
  store<u8>(Output.value++, byte);
  Output.hasText = 1;
  return written;
}

function putCharacter(code: u32): void {
  const to = Output.value;
  const length: u32 = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  if (code > <u32>Ascii.Space) Output.hasText = 1;
  for (let last = length - 1; last > 0; last--, code >>= 6) {
    store<u8>(to + last, 0x80 | (code & 0x3f));
  }
  store<u8>(to, length === 1 ? code : (0xf00 >> length) | code);
  Output.value = to + length;
}

/** Whether the `]` at `at` starts `]]>`, or may turn out to once more input has come. */
function mayCloseCData(at: usize): bool {
  const second = load<u8>(at, 1);
  const third = load<u8>(at, 2);
  return (
    second === 0 || (second === Ascii.CloseBracket && (third === 0 || third === Ascii.Greater))
  );
}

/** A hexadecimal digit's value, or 16. */
function digitValue(byte: u32): u32 {
  if (byte - Ascii.Zero < 10) return byte - Ascii.Zero;
  const letter = (byte | 0x20) - 0x61;
  return letter < 6 ? letter + 10 : 16;
}

@inline
function isCharacter(code: u32): bool {
  if (code < <u32>Ascii.Space) {
    return code === Ascii.LineFeed || code === Ascii.Tab || code === Ascii.Return;
  }
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}

/** The length of the multibyte XML character that starts a little-endian word, or 0. */
function sequenceLength(word: u32): usize {
  if ((word & 0xc0e0) === 0x80c0) return (word & 0x1e) === 0 ? 0 : 2;
  const middle = ((word & 0x3f00) >> 2) | ((word >> 16) & 0x3f);
  if ((word & 0xc0c0f0) === 0x8080e0) {
    const code = ((word & 0x0f) << 12) | middle;
    return code >= 0x800 && isCharacter(code) ? 3 : 0;
  }
  if ((word & 0xc0c0c0f8) !== 0x808080f0) return 0;
  const plane = ((word & 0x07) << 2) | (middle >> 10);
  return plane >= 1 && plane <= 16 ? 4 : 0;
}
