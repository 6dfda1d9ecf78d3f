/*
 * Plain records to cells, as `RecordCells` would make them. A record is plain if every tag in it
 * has a known field, and no element has text among its children or is taken by a pivot, other
 * than by a key among its members. At any other it stops.
 */
import { NoText } from '../../src/extract/cell';
import { TagUse } from '../../src/extract/single/kernel/protocol';
import { Ascii } from '../../src/xml/bytes/ascii';
import { Bits, Slot, Token } from '../../src/xml/tape/token';
import { CELL_BYTES, putCell } from '../cells';
import { FALS, PRESERVE, trimmedEnd, trimmedStart, TRUE } from '../text';
import { bytesEnd, bytesStart, TOKEN_BYTES } from '../tokens';
import { fieldOf, keyedField, useOf } from './fields';
import { Members, takeMembers } from './members';

const MEMBER = TagUse.Key | TagUse.Value;
const NOT_PLAIN = Bits.Kind | Bits.HasText | Bits.Marked | Bits.Taken;

/** For each open element in a record, its parent's field and whether text is trimmed there. */
const MOST_DEPTH: usize = 256;
const OUTER = memory.data(<i32>MOST_DEPTH * 4, 4);

/** Where the tape's byte 0 would be. */
let values: usize = 0;

let cell: usize = 0;
let rows = 0;
let hasStructure = false;
let trimsAtAll = false;

/** What the attributes that were read last say of their element. */
let isNil = false;
let trims = false;

export function setTape(valuesAt: usize, trim: bool): void {
  values = valuesAt;
  trimsAtAll = trim;
}

/**
 * Makes a row of the record at `at`, and of each with its tag that follows straight on and ends
 * before `end`. The first row has been begun at `out`, with the `leadBytes` that every row starts
 * with, and will be at `index` in its batch. Returns the address after the last record taken.
 */
export function readRecords(
  at: usize,
  end: usize,
  ownField: i32,
  trimsOutside: bool,
  mostRows: i32,
  out: usize,
  leadBytes: usize,
  outEnd: usize,
  index: i32,
): usize {
  const head = load<i32>(at) & ~Bits.HasText;
  cell = out;
  rows = 0;
  hasStructure = false;
  do {
    const spanBytes = load<usize>(at + Slot.Span * 4) * 4;
    const close = at + spanBytes;
    const row = cell;
    // A record has no more cells than tokens.
    if (spanBytes === 0 || close >= end || row + leadBytes + spanBytes > outEnd) break;
    for (let done: usize = 0; done < leadBytes; done += CELL_BYTES) {
      store<u64>(row + done, load<u64>(out + done));
      store<u32>(row + done, load<u32>(out + done, 8), 8);
    }
    cell += leadBytes;
    trims = trimsOutside;
    if (!readRecord(at, close, ownField)) {
      cell = row;
      break;
    }
    putCell(row, 0, NoText.Container, index + <i32>((cell - out) >> 2));
    at = close + TOKEN_BYTES;
  } while (++rows < mostRows && at < end && load<i32>(at) === head);
  return at;
}

export function cellsEnd(): usize {
  return cell;
}

export function rowCount(): i32 {
  return rows;
}

/** Whether a record had attributes or children. */
export function hadStructure(): bool {
  return hasStructure;
}

@inline
function readRecord(open: usize, close: usize, ownField: i32): bool {
  const first = cell;
  const content = readAttributes(open + TOKEN_BYTES, 0);
  if (content === 0) return false;
  if (content === close) {
    if (cell > first) hasStructure = true;
    cell = putLeaf(cell, ownField, close);
    return true;
  }
  if (!readChildren(content, close)) return false;
  hasStructure = true;
  return true;
}

@inline
function readChildren(at: usize, close: usize): bool {
  let parent = 0;
  let depth: usize = 0;
  let trimsHere = trims;
  let to = cell;
  while (at < close) {
    const head = load<i32>(at);
    if ((head & NOT_PLAIN) !== Token.Open) {
      if ((head & NOT_PLAIN) === (Token.Open | Bits.Taken)) {
        at += load<usize>(at + Slot.Span * 4) * 4 + TOKEN_BYTES;
        continue;
      }
      if ((head & NOT_PLAIN) !== Token.Close) return false;
      const outer = load<i32>(OUTER + --depth * 4);
      parent = outer >> 1;
      trimsHere = <bool>(outer & 1);
      at += TOKEN_BYTES;
      continue;
    }
    let field = fieldOf(head, parent);
    const end = at + load<usize>(at + Slot.Span * 4) * 4;
    at += TOKEN_BYTES;
    if (field !== 0 && at === end) {
      to = putText(to, field, end, trimsHere);
      at += TOKEN_BYTES;
      continue;
    }
    const isKeyed = field === 0;
    if (isKeyed && (field = takeKey(head, parent, at, end)) === 0) return false;
    // An element's cell comes before those of its attributes, but its text depends on them.
    cell = to + CELL_BYTES;
    trims = trimsHere;
    at = readAttributes(at, field);
    if (at === 0) return false;
    const value = isKeyed ? Members.value : 0;
    const hasChildren = isKeyed ? Members.hasOtherChildren : at < end;
    if (value !== 0) putText(to, field, value, trims && (load<i32>(value) & Bits.Kind) === Token.Close);
    else if (at === end) putLeaf(to, field, end);
    else if (hasChildren) putCell(to, field, NoText.Container, 0);
    else return false;
    if (hasChildren) {
      if (depth === MOST_DEPTH) return false;
      store<i32>(OUTER + depth++ * 4, (parent << 1) | <i32>trimsHere);
      parent = field;
      trimsHere = trims;
    } else {
      at = end + TOKEN_BYTES;
    }
    to = cell;
  }
  cell = to;
  return (load<i32>(close) & Bits.HasText) === 0;
}

/** The field of an element that one of its members may name, or 0. */
function takeKey(head: i32, parent: i32, at: usize, close: usize): i32 {
  if ((useOf(head) & ~MEMBER) !== TagUse.Keyed) return 0;
  takeMembers(at, close, values);
  return keyedField(head, parent, Members.key, Members.keyLength);
}

/** Returns the address after the attributes from `at` on, or 0. */
@inline
function readAttributes(at: usize, parent: i32): usize {
  isNil = false;
  for (let head: i32; ((head = load<i32>(at)) & Bits.Kind) === Token.Attribute; at += TOKEN_BYTES) {
    if (head & Bits.Taken) continue;
    const field = fieldOf(head, parent);
    if (field > 0) cell = putCell(cell, field, bytesStart(at), bytesEnd(at));
    else if (!readDirective(useOf(head), values + bytesStart(at), bytesEnd(at) - bytesStart(at))) return 0;
  }
  return at;
}

/** Reads the usual spellings of `xsi:nil` and `xml:space`. */
function readDirective(use: i32, value: usize, length: i32): bool {
  if (use === TagUse.Ignored) return true;
  if (use === TagUse.Nil) {
    const digit = length === 1 ? load<u8>(value) - Ascii.Zero : -1;
    isNil = digit === 1 || (length === 4 && load<u32>(value) === TRUE);
    return isNil || digit === 0 || (length === 5 && load<u32>(value) === FALS);
  }
  if (use !== TagUse.Space) return false;
  trims = trimsAtAll && length !== 8;
  return length < 8 || (length === 8 && load<u64>(value) === PRESERVE);
}

@inline
function putLeaf(to: usize, field: i32, close: usize): usize {
  if (isNil && (load<i32>(close) & Bits.HasText) === 0) return putCell(to, field, NoText.Nil, 0);
  return putText(to, field, close, trims);
}

@inline
function putText(to: usize, field: i32, close: usize, trim: bool): usize {
  let start = bytesStart(close);
  let end = bytesEnd(close);
  if (trim) {
    start = trimmedStart(values, start, end);
    end = trimmedEnd(values, start, end);
  }
  return putCell(to, field, start, end);
}
