import type { Field } from '../../../schema/field.js';
import type { TypeRules } from '../../../types/type-rules.js';
import { EVERY_FORM } from '../../../types/value-form.js';
import type { CellBatch } from '../../batch.js';
import { CellSlot } from '../../cell.js';
import { ROWS_KERNEL } from './kernel.js';
import { CountSlot } from './protocol.js';

/**
 * Counts a batch's cells into their fields with the kernel, and returns whether it could. Of the
 * values that are alike to the type rules, `noteValue` gets only the first in each field.
 */
export function countCells(
  batch: CellBatch,
  fields: readonly Field[],
  rules: TypeRules,
  noteValue: (field: Field, start: number, end: number) => void,
): boolean {
  const kernel = ROWS_KERNEL.forWork(batch.size);
  if (!kernel) return false;
  kernel.clear();
  const values = kernel.putBytes(batch.values.contents());
  const table = kernel.allocate(4 * CountSlot.Size * fields.length);
  const start = kernel.putWords(batch.cells.subarray(0, batch.length));
  const end = start + 4 * batch.length;
  const { words, exports } = kernel;
  const countsOf = ({ id }: Field): number => (table >> 2) + id * CountSlot.Size;
  words.fill(0, table >> 2, start >> 2);
  for (const field of fields) {
    words[countsOf(field) + CountSlot.Owner] = field.owner.id;
    if (field.tally.isText) words[countsOf(field) + CountSlot.KnownForms] = EVERY_FORM;
  }

  for (let at = start; (at = exports.tallyCells(at, end, values, table)) < end;) {
    const cell = at >> 2;
    const field = fields[words[cell]!]!;
    noteValue(field, words[cell + CellSlot.Start]!, words[cell + CellSlot.End]!);
    const known = field.tally.isText ? EVERY_FORM : rules.formsLike(exports.lastForm());
    words[countsOf(field) + CountSlot.KnownForms]! |= known;
    at += 4 * CellSlot.Size;
  }

  for (const field of fields) {
    const counts = countsOf(field);
    field.seen ||= words[counts + CountSlot.LastCell] !== 0;
    field.repeats ||= words[counts + CountSlot.Repeats] !== 0;
    field.containers += words[counts + CountSlot.Containers]!;
    field.empties += words[counts + CountSlot.Empties]!;
    field.filled += words[counts + CountSlot.Filled]!;
  }
  return true;
}
