// Cells as `CellBatch` has them, by their addresses.
import { CellSlot } from '../src/extract/cell';

export const CELL_BYTES: usize = CellSlot.Size * 4;

@inline
export function fieldOf(cell: usize): i32 {
  return load<i32>(cell + CellSlot.Field * 4);
}

@inline
export function startOf(cell: usize): i32 {
  return load<i32>(cell + CellSlot.Start * 4);
}

@inline
export function endOf(cell: usize): i32 {
  return load<i32>(cell + CellSlot.End * 4);
}

/** Writes a cell, and returns the address of the next. */
@inline
export function putCell(cell: usize, field: i32, start: i32, end: i32): usize {
  store<i32>(cell + CellSlot.Field * 4, field);
  store<i32>(cell + CellSlot.Start * 4, start);
  store<i32>(cell + CellSlot.End * 4, end);
  return cell + CELL_BYTES;
}
