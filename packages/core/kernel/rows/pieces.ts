// Makes some rows of a large batch into a batch of their own, with just the bytes that they use.
import { CellSlot, NoText } from '../../src/extract/cell';
import { CELL_BYTES, endOf, fieldOf, startOf } from '../cells';

/** The bytes that the cells use before the boundary, and from it on: a start and an end for each. */
const RANGES = memory.data(16, 4);

let rows = 0;

/**
 * Takes whole rows from `start`, up to `end` or until they have `mostBytes`, and returns where they
 * end. Their cells are changed to point into the two `RANGES`, put one after the other. The first
 * row is at `index` in its batch.
 */
export function cutPiece(start: usize, end: usize, index: i32, boundary: i32, mostBytes: i32): usize {
  let low = i32.MAX_VALUE;
  let high = 0;
  let laterLow = i32.MAX_VALUE;
  let laterHigh = 0;
  let cell = start;
  for (rows = 0; cell < end; cell += CELL_BYTES) {
    const from = startOf(cell);
    if (from >= boundary) {
      laterLow = min(laterLow, from);
      laterHigh = max(laterHigh, endOf(cell));
    } else if (from >= 0) {
      low = min(low, from);
      high = max(high, endOf(cell));
    } else if (fieldOf(cell) === 0) {
      const size = max(0, high - low) + max(0, laterHigh - laterLow);
      if (size >= mostBytes || start + (endOf(cell) - index) * 4 > end) break;
      rows++;
    }
  }
  low = min(low, high);
  laterLow = min(laterLow, laterHigh);
  for (let at = start; at < cell; at += CELL_BYTES) {
    const from = startOf(at);
    if (from >= 0) move(at, from >= boundary ? laterLow - (high - low) : low);
    else if (from === NoText.Container && fieldOf(at) === 0) setEnd(at, endOf(at) - index);
  }
  store<i32>(RANGES, low);
  store<i32>(RANGES, high, 4);
  store<i32>(RANGES, laterLow, 8);
  store<i32>(RANGES, laterHigh, 12);
  return cell;
}

export function pieceRanges(): usize {
  return RANGES;
}

export function pieceRows(): i32 {
  return rows;
}

@inline
function move(cell: usize, distance: i32): void {
  store<i32>(cell + CellSlot.Start * 4, startOf(cell) - distance);
  setEnd(cell, endOf(cell) - distance);
}

@inline
function setEnd(cell: usize, end: i32): void {
  store<i32>(cell + CellSlot.End * 4, end);
}
