import type { Settings } from '../../options/settings.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { LateValue } from '../../schema/layout.js';
import { addToTraits, newTraits } from '../../schema/traits.js';
import { markupOf } from '../../types/markup.js';
import type { Placeholders } from '../../types/placeholders.js';
import type { TypeRules } from '../../types/type-rules.js';
import { bytesFromText } from '../../xml/bytes/byte-buffer.js';
import { CellSlot, NoText, type CellBatch } from '../batch.js';

/** Notes in each field what a batch shows of it: whether it repeats, and what types fit. */
export function tallyBatch(
  batch: CellBatch,
  fields: FieldTree,
  settings: Settings,
  countsDecimals: boolean,
): void {
  tallyCells(batch, fields.all, settings.rules);
  for (const field of fields.all) {
    field.seen ||= field.lastCell >= 0;
    field.lastCell = -1;
  }
  if (settings.options.categorical || countsDecimals || settings.rules.measuresDigits)
    tallyExtras(batch, fields, settings, countsDecimals);
}

/** Makes nil of each cell that holds a placeholder, and counts it in its field. */
export function clearPlaceholders(
  { cells, length, values }: CellBatch,
  { all }: FieldTree,
  nulls: Placeholders,
): void {
  for (let at = 0; at < length; at += CellSlot.Size) {
    const start = cells[at + CellSlot.Start]!;
    if (start < 0 || !nulls.has(values.bytes, start, cells[at + CellSlot.End]!)) continue;
    const field = all[cells[at]!]!;
    if (field.role === 'file' || field.role === 'record') continue;
    field.nulls++;
    cells[at + CellSlot.Start] = NoText.Nil;
    cells[at + CellSlot.End] = 0;
  }
}

function tallyCells({ cells, length, values }: CellBatch, all: Field[], rules: TypeRules): void {
  const { bytes } = values;
  for (let at = 0; at < length; at += CellSlot.Size) {
    const field = all[cells[at]!]!;
    if (field.lastCell > field.owner.lastCell) field.repeats = true;
    field.lastCell = at;
    const start = cells[at + CellSlot.Start]!;
    if (start === NoText.Container) {
      field.containers++;
      continue;
    }
    const end = cells[at + CellSlot.End]!;
    if (start === NoText.Nil || start === end) {
      field.empties++;
    } else {
      if (field.filled++ === 0) field.markup = markupOf(bytes, start, end);
      if (!field.tally.isText) field.tally.add(rules, bytes, start, end);
    }
  }
}

function tallyExtras(
  { cells, length, values }: CellBatch,
  fields: FieldTree,
  { options, rules }: Settings,
  countsDecimals: boolean,
): void {
  for (let at = 0; at < length; at += CellSlot.Size) {
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (start < 0) continue;
    const field = fields.all[cells[at]!]!;
    if (options.categorical) (field.levels ??= new Set()).add(values.text(start, end));
    if (rules.measuresDigits && start < end) field.addDigits(rules, values.bytes, start, end);
    if (countsDecimals && start < end) field.addDecimals(rules, values.bytes, start, end);
  }
}

/** Notes what `tidy` needs to know of the values in the first `rowCount` rows of a batch. */
export function tallyTraits(
  { cells, length, values }: CellBatch,
  { all }: FieldTree,
  rowCount: number,
): void {
  const { bytes } = values;
  const latest = new Int32Array(all.length).fill(-1);
  const copies = new Int32Array(all.length);
  for (let at = 0; at < length; at += CellSlot.Size) {
    const field = all[cells[at]!]!;
    const { id } = field;
    if (id === 0 && rowCount-- === 0) return;
    const before = latest[id]!;
    const isRepeat = before > latest[field.owner.id]!;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    const traits = (field.traits ??= newTraits());
    latest[id] = at;
    copies[id] = isRepeat ? copies[id]! + 1 : 1;
    if (isRepeat && !traits.copiesDiffer) {
      const first = cells[before + CellSlot.Start]!;
      traits.copies = Math.max(traits.copies, copies[id]);
      traits.copiesDiffer =
        start < 0 ||
        first < 0 ||
        values.text(start, end) !== values.text(first, cells[before + CellSlot.End]!);
    }
    if (start === NoText.Nil) traits.hasNil = true;
    else if (start >= 0 && start < end) addToTraits(traits, bytes, start, end);
  }
}

/** Notes a value that some rows get after they have been tallied. */
export function tallyLate(
  { field: id, text, isNull, fromRow, toRow }: LateValue,
  fields: FieldTree,
  { rules, options }: Settings,
): void {
  const field = fields.all[id]!;
  const bytes = bytesFromText(text);
  field.seen = true;
  if (isNull) field.nulls += toRow - fromRow;
  else if (options.categorical) (field.levels ??= new Set()).add(text);
  if (text === '') {
    field.empties += toRow - fromRow;
    return;
  }
  field.add(rules, bytes, 0, bytes.length);
  field.filled += toRow - fromRow - 1;
  addToTraits((field.traits ??= newTraits()), bytes, 0, bytes.length);
}
