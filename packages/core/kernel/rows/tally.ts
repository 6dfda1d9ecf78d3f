// Counts each field's cells, and stops at each value whose form is new to its field.
import { NoText } from '../../src/extract/cell';
import { CountSlot } from '../../src/extract/single/kernel/protocol';
import { ValueForm } from '../../src/types/value-form';
import { CELL_BYTES, endOf, fieldOf, startOf } from '../cells';
import { formOf } from '../forms';

let form = ValueForm.Other;

/**
 * Counts the cells from `at` to `end`, and returns the address of the one at which it stopped,
 * which is counted too, or `end`.
 */
export function tallyCells(at: usize, end: usize, values: usize, table: usize): usize {
  for (; at < end; at += CELL_BYTES) {
    const counts = countsOf(table, fieldOf(at));
    const owner = countsOf(table, get(counts, CountSlot.Owner));
    const repeats = get(counts, CountSlot.LastCell) > get(owner, CountSlot.LastCell);
    set(counts, CountSlot.Repeats, get(counts, CountSlot.Repeats) | <i32>repeats);
    set(counts, CountSlot.LastCell, <i32>at);
    const start = startOf(at);
    const length = endOf(at) - start;
    if (start < 0 || length === 0) {
      const slot = start === NoText.Container ? CountSlot.Containers : CountSlot.Empties;
      set(counts, slot, get(counts, slot) + 1);
      continue;
    }
    set(counts, CountSlot.Filled, get(counts, CountSlot.Filled) + 1);
    const known = get(counts, CountSlot.KnownForms);
    if (known === -1) continue;
    const found = formOf(values + start, length);
    if ((known >> found) & 1) continue;
    form = found;
    return at;
  }
  return end;
}

/** The form of the value at which it stopped. */
export function lastForm(): ValueForm {
  return form;
}

@inline
function countsOf(table: usize, field: i32): usize {
  return table + field * CountSlot.Size * 4;
}

@inline
function get(counts: usize, slot: CountSlot): i32 {
  return load<i32>(counts + slot * 4);
}

@inline
function set(counts: usize, slot: CountSlot, value: i32): void {
  store<i32>(counts + slot * 4, value);
}
