// The parts of a start tag. Each is first compared with what came at this place last time.
import { Ascii } from '../../src/xml/bytes/ascii';
import { Token } from '../../src/xml/tape/token';
import { byteSet, find, findOrBlank, sameBytes } from '../blocks';
import { copyQuoted, passBlank } from './characters';
import { DEFAULTS_ROOM, TOKENS_LIMIT } from './layout';
import { Output, putToken } from './output';
import { bytesOf, Default, Element, lookUp, Spelling } from './vocabulary';

const AFTER_NAME = byteSet(memory.data(16, 16), Ascii.Greater, Ascii.Slash, Ascii.Equals);
const QUOTES = byteSet(memory.data(16, 16), Ascii.Quote, Ascii.Apostrophe, Ascii.Greater, 0);

const XMLNS: u64 = 0x736e6c6d78;
const EMPTY_TAG_END: u16 = 0x3e2f; // />

/** Counts start tags, for `Mark`. */
let startTag: u64 = 0;
let defaultsRoom = 0;

export function resetDefaultsRoom(): void {
  defaultsRoom = DEFAULTS_ROOM;
}

export function nameEnd(at: usize): usize {
  return findOrBlank(at, AFTER_NAME);
}

export function skipBlanks(at: usize): usize {
  while (true) {
    const length: usize = load<u8>(at) === Ascii.Space ? 1 : passBlank(at);
    if (length === 0) return at;
    at += length;
  }
}

@inline
export function endsStartTag(at: usize): bool {
  return load<u8>(at) === Ascii.Greater || load<u16>(at) === EMPTY_TAG_END;
}

/** The end of the spelling of the element whose name starts at `at`. It checks nothing. */
export function childSpellingEnd(at: usize): usize {
  let end = nameEnd(at);
  while (true) {
    at = end;
    while (<u32>load<u8>(at) - 1 < <u32>Ascii.Space) at++;
    if ((load<u64>(at) & 0xffffffffff) !== XMLNS) return end;
    if (load<u8>(at, 5) !== Ascii.Colon && load<u8>(at, 5) !== Ascii.Equals) return end;
    at = find(at, QUOTES);
    const quote = load<u8>(at);
    if (quote !== Ascii.Quote && quote !== Ascii.Apostrophe) return end;
    at = find(at + 1, QUOTES);
    if (load<u8>(at) !== quote) return end;
    end = at + 1;
  }
}

/** Whether the bytes at `at` start with a spelling. */
@inline
export function isAt(spelling: Spelling, at: usize): bool {
  return sameBytes(at, bytesOf<Spelling>(spelling), spelling.length);
}

/** Writes an element's attributes, and returns the address of the `>` or `/>` after them, or 0. */
export function readAttributes(at: usize, child: Spelling): usize {
  const element = child.element;
  let guess = changetype<usize>(element) + offsetof<Element>('firstAttribute');
  startTag++;
  while (!endsStartTag(at)) {
    let attribute = load<Spelling | null>(guess);
    if (attribute === null || !isAt(attribute, at)) {
      const quote = find(at, QUOTES);
      if (load<u8>(quote) === Ascii.Greater) {
        at = skipBlanks(at);
        if (!endsStartTag(at)) return 0;
        break;
      }
      attribute = lookUp(element, at, quote + 1);
      if (attribute === null) return 0;
      store<Spelling>(guess, attribute);
    }
    at = readValue(at + attribute.length, attribute);
    if (at === 0) return 0;
    guess = changetype<usize>(attribute) + offsetof<Spelling>('nextAttribute');
  }
  return child.defaults === null || addDefaults(child.defaults) ? at : 0;
}

/** Writes the attribute whose value starts at `at`, and returns the address after it, or 0. */
@inline
function readValue(at: usize, attribute: Spelling): usize {
  const mark = attribute.mark;
  if (mark.startTag === startTag || Output.token >= TOKENS_LIMIT) return 0;
  mark.startTag = startTag;
  const value = Output.value;
  at = copyQuoted(at, attribute.quote);
  if (load<u8>(at) !== attribute.quote) return 0;
  if (attribute.isTokenized) collapseSpaces(value);
  Output.lines += attribute.lines;
  putToken(attribute.tagBits | Token.Attribute, 0);
  return at + 1;
}

/** Leaves the value at `start` with single spaces between its words, and none around them. */
function collapseSpaces(start: usize): void {
  let to = start;
  for (let at = start; at < Output.value; at++) {
    const byte = load<u8>(at);
    if (byte !== Ascii.Space || (to > start && load<u8>(to - 1) !== Ascii.Space))
      store<u8>(to++, byte);
  }
  Output.value = to > start && load<u8>(to - 1) === Ascii.Space ? to - 1 : to;
}

/** Writes the defaults of the attributes that the tag lacks, and returns whether they had room. */
function addDefaults(first: Default | null): bool {
  for (let next = first; next !== null; ) {
    const added: Default = next;
    next = added.next;
    if (added.mark.startTag === startTag) continue;
    defaultsRoom -= <i32>added.length;
    if (defaultsRoom < 0 || Output.token >= TOKENS_LIMIT) return false;
    memory.copy(Output.value, bytesOf<Default>(added), added.length);
    Output.value += added.length;
    putToken(added.tagBits | Token.Attribute, 0);
  }
  return true;
}
