/*
 * Rows to CSV, as `CsvRenderer` writes them. It leaves a cell to its caller if that is not spelled
 * as in the source, may be a formula or is too long, and then goes on with the next.
 */
import { BLOCK, byteSet, memberMask, repeated } from '../../../core/kernel/blocks';
import { endOf, startOf } from '../../../core/kernel/cells';
import { Ascii } from '../../../core/src/xml/bytes/ascii';
import { ColumnSlot, RenderStop, Spelling } from '../../src/kernel/protocol';
import { hasValue, joinList, LIST_TEXT, listAsJson, setSeparator } from './lists';
import { findList, firstCell, ITEMS, MOST_LIST_DEPTH, nextRow, Row } from './row';

const QUOTED = byteSet(memory.data(16, 16), Ascii.Quote, Ascii.LineFeed, Ascii.Return);
const QUOTES = repeated(memory.data(16, 16), Ascii.Quote);
const DELIMITERS = memory.data(16, 16);

/** By first byte, whether a cell may be a formula. */
const SUSPECTS = memory.data(256);

let columns: usize = 0;
let columnCount = 0;
let endsWithReturn = false;
let rowsEnd: usize = 0;

/** The column to go on with, and its index. At the start of a row that is `columnCount + 1`. */
let nextColumn: usize = 0;
let nextIndex = 0;

let written: usize = 0;

export function setDialect(
  columnsAt: usize,
  count: i32,
  delimiter: i32,
  separator: i32,
  crlf: bool,
  guards: bool,
): void {
  columns = columnsAt;
  columnCount = count;
  endsWithReturn = crlf;
  repeated(DELIMITERS, delimiter);
  setSeparator(separator);
  store<bool>(SUSPECTS + Ascii.Equals, guards);
  store<bool>(SUSPECTS + Ascii.At, guards);
  store<bool>(SUSPECTS + Ascii.Tab, guards);
  store<bool>(SUSPECTS + Ascii.Return, guards);
  store<bool>(SUSPECTS + Ascii.Plus, guards);
  store<bool>(SUSPECTS + Ascii.Minus, guards);
  store<bool>(SUSPECTS + Ascii.Apostrophe, guards);
}

/** Takes the rows between two addresses. `Row` says what the others are; `first` must be zeros. */
export function setRows(
  origin: usize,
  start: usize,
  end: usize,
  values: usize,
  first: usize,
  following: usize,
): void {
  Row.end = start;
  Row.origin = origin;
  Row.values = values;
  Row.first = first;
  Row.following = following;
  rowsEnd = end;
  nextIndex = columnCount + 1;
}

/**
 * Writes at `to`, until a row ends past `full`. Nothing is written past `limit` but a delimiter for
 * each column and a few bytes. Returns a `RenderStop`, or the index of a column that it leaves.
 */
export function renderCsv(to: usize, full: usize, limit: usize): i32 {
  const delimiter = load<u8>(DELIMITERS);
  const count = columnCount;
  let column = nextColumn;
  let index = nextIndex;
  if (index <= count) store<u8>(to++, delimiter);
  while (true) {
    if (index > count) {
      if (Row.end >= rowsEnd) return stop(RenderStop.Done, to, 0, index);
      if (to >= full) return stop(RenderStop.Full, to, 0, index);
      nextRow();
      column = columns;
      index = 0;
    }
    for (const row = Row.start; index < count; index++) {
      const own = column;
      const depth = load<i32>(own + ColumnSlot.ListDepth * 4);
      const cell = firstCell(load<i32>(own + ColumnSlot.Field * 4));
      column += (ColumnSlot.Groups + depth) * 4;
      if (cell > row) {
        const end = depth === 0 ? putScalar(cell, own, to, limit) : putList(own, depth, to, limit);
        if (end === 0) return stop(index, to, column, index + 1);
        to = end;
      }
      store<u8>(to++, delimiter);
    }
    // The line ends in place of its last delimiter.
    if (endsWithReturn) store<u8>(to++ - 1, Ascii.Return);
    store<u8>(to - 1, Ascii.LineFeed);
    index++;
  }
}

export function outputEnd(): usize {
  return written;
}

/** The row at whose column it stopped, or the next one if it stopped between two. */
export function currentRow(): usize {
  return nextIndex > columnCount ? Row.end : Row.start;
}

function stop(reason: i32, to: usize, column: usize, index: i32): i32 {
  written = to;
  nextColumn = column;
  nextIndex = index;
  return reason;
}

// Each function below returns the address after what it wrote, or 0 if it refuses.

@inline
function putScalar(cell: usize, column: usize, to: usize, limit: usize): usize {
  const spelling = load<i32>(column + ColumnSlot.Spelling * 4);
  const start = startOf(cell);
  const length = <usize>(endOf(cell) - start);
  if (spelling === Spelling.Other) return 0;
  if (start < 0) return to;
  if (length === 0) return spelling === Spelling.Text ? putQuoted(0, 0, to) : to;
  return putText(Row.values + start, length, to, limit);
}

function putList(column: usize, depth: i32, to: usize, limit: usize): usize {
  const spelling = load<i32>(column + ColumnSlot.Spelling * 4);
  if (spelling === Spelling.Other || depth > MOST_LIST_DEPTH) return 0;
  const field = load<i32>(column + ColumnSlot.Field * 4);
  const itemsEnd = findList(field, column + ColumnSlot.Groups * 4, depth);
  if (itemsEnd === 0) return 0;
  if (itemsEnd === ITEMS) return to;
  const end = depth === 1 ? joinList(itemsEnd, spelling) : listAsJson(itemsEnd, spelling);
  if (end === 0) return 0;
  if (end === LIST_TEXT) return hasValue ? putQuoted(0, 0, to) : to;
  return putText(LIST_TEXT, end - LIST_TEXT, to, limit);
}

@inline
function putText(start: usize, length: usize, to: usize, limit: usize): usize {
  if (to + 2 * length > limit) return 0;
  if (load<bool>(SUSPECTS + load<u8>(start)) && !areNumbers(start, start + length)) return 0;
  let done: usize = 0;
  while (true) {
    const block = v128.load(start + done);
    v128.store(to + done, block);
    const delimiters = i8x16.bitmask(i8x16.eq(block, v128.load(DELIMITERS)));
    const plain = done + ctz(memberMask(block, QUOTED) | delimiters | (1 << (<i32>BLOCK)));
    if (plain >= length) return to + length;
    if (plain < done + BLOCK) return putQuoted(start, start + length, to);
    done += BLOCK;
  }
}

function putQuoted(at: usize, end: usize, to: usize): usize {
  store<u8>(to++, Ascii.Quote);
  while (at < end) {
    const block = v128.load(at);
    v128.store(to, block);
    const quotes = i8x16.bitmask(i8x16.eq(block, v128.load(QUOTES)));
    if (quotes === 0) {
      at += BLOCK;
      to += BLOCK;
      continue;
    }
    const length = <usize>ctz(quotes) + 1;
    at += length;
    to += length;
    if (at <= end) store<u8>(to++, Ascii.Quote);
  }
  // The last block may have run past the end.
  to -= at - end;
  store<u8>(to, Ascii.Quote);
  return to + 1;
}

/** Whether a cell is plain numbers with one comma, space or bar between them: no formula. */
function areNumbers(at: usize, end: usize): bool {
  while (at < end) {
    if (load<u8>(at) === Ascii.Minus) at++;
    const start = at;
    at = digitsEnd(at, end);
    if (at === start) return false;
    if (at < end && load<u8>(at) === Ascii.Dot) at = digitsEnd(at + 1, end);
    if (at === end) return true;
    const mark = load<u8>(at++);
    if (mark !== Ascii.Comma && mark !== Ascii.Space && mark !== Ascii.Bar) return false;
  }
  return true;
}

@inline
function digitsEnd(at: usize, end: usize): usize {
  while (at < end && <u32>load<u8>(at) - Ascii.Zero <= 9) at++;
  return at;
}
