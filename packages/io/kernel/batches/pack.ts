/*
 * Cells in little room, for the spool: for each, its field and a code as varints, then its bytes.
 * That leaves out the blank space of the tape, and most of a cell's twelve bytes.
 */
import { BLOCK } from '../../../core/kernel/blocks';
import { CELL_BYTES, endOf, fieldOf, putCell, startOf } from '../../../core/kernel/cells';
import { CellSlot, NoText } from '../../../core/src/extract/cell';

/** The codes below these are the `NoText`s, negated. A row id is followed by its index plus one. */
enum Code {
  /** The same bytes as the last cell with bytes in this field's slot, as context has on each row. */
  Again = 0,
  /** Plus the number of bytes. */
  Bytes = 4,
}

/** The start and end of the latest cell with bytes, by the low bits of its field. */
const SLOTS = 256;
const LATEST = memory.data(SLOTS * 8, 8);

/** The most that a cell takes besides its bytes. */
const CELL_ROOM: usize = 16;

/** Where the next varint is read. */
let next: usize = 0;

/** Packs the whole rows from `cell` to `end`. Returns where they end, or 0 if that is past `limit`. */
export function packCells(cell: usize, end: usize, values: usize, to: usize, limit: usize): usize {
  memory.fill(LATEST, 0xff, SLOTS * 8);
  for (; cell < end; cell += CELL_BYTES) {
    if (to + CELL_ROOM > limit) return 0;
    const field = fieldOf(cell);
    const start = startOf(cell);
    to = putVarint(field, to);
    if (start < 0) {
      store<u8>(to++, -start);
      if (start === NoText.RowId) to = putVarint(endOf(cell) + 1, to);
      continue;
    }
    const range = load<u64>(cell + CellSlot.Start * 4);
    if (range === load<u64>(slotOf(field))) {
      store<u8>(to++, Code.Again);
      continue;
    }
    store<u64>(slotOf(field), range);
    const length = <usize>(endOf(cell) - start);
    if (to + CELL_ROOM + length > limit) return 0;
    to = putVarint(<u32>length + Code.Bytes, to);
    let done: usize = 0;
    do v128.store(to + done, v128.load(values + start + done));
    while ((done += BLOCK) < length);
    to += length;
  }
  return to;
}

/** Writes the cells that are packed from `start` to `end`. Their bytes stay where they are. */
export function unpackCells(start: usize, end: usize, cells: usize): void {
  let row = cells;
  let cell = cells;
  for (next = start; next < end; ) {
    const field = takeVarint();
    const code = takeVarint();
    if (code >= Code.Bytes) {
      const from = <i32>(next - start);
      next += code - Code.Bytes;
      store<u64>(slotOf(field), <u64>from | (<u64>(next - start) << 32));
      cell = putCell(cell, field, from, <i32>(next - start));
    } else if (code === Code.Again) {
      cell = putCell(cell, field, load<i32>(slotOf(field)), load<i32>(slotOf(field), 4));
    } else {
      if (field === 0) {
        store<usize>(row + CellSlot.End * 4, (cell - cells) >> 2);
        row = cell;
      }
      cell = putCell(cell, field, -code, -code === NoText.RowId ? takeVarint() - 1 : 0);
    }
  }
  store<usize>(row + CellSlot.End * 4, (cell - cells) >> 2);
}

@inline
function slotOf(field: i32): usize {
  return LATEST + (field & (SLOTS - 1)) * 8;
}

@inline
function putVarint(value: u32, to: usize): usize {
  for (; value >= 0x80; value >>= 7) store<u8>(to++, value | 0x80);
  store<u8>(to, value);
  return to + 1;
}

@inline
function takeVarint(): i32 {
  let byte = <i32>load<u8>(next++);
  let value = byte & 0x7f;
  for (let shift = 7; byte >= 0x80; shift += 7) {
    byte = load<u8>(next++);
    value |= (byte & 0x7f) << shift;
  }
  return value;
}
