import type { Settings } from '../../options/settings.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { LateValue } from '../../schema/layout.js';
import { addToTraits, newTraits } from '../../schema/traits.js';
import { markupOf } from '../../types/markup.js';
import type { Placeholders } from '../../types/placeholders.js';
import { bytesFromText } from '../../xml/bytes/byte-buffer.js';
import type { CellBatch } from '../batch.js';
import { CellSlot, NoText } from '../cell.js';
import { countCells } from './kernel/count-cells.js';
import { piecesOf } from './kernel/pieces.js';

/** Notes in each field what a batch shows of it: whether it repeats, and what types fit. */
export function tallyBatch(
  batch: CellBatch,
  fields: FieldTree,
  settings: Settings,
  countsDecimals: boolean,
): void {
  const { rules, options } = settings;
  for (const piece of piecesOf(batch)) {
    const { bytes } = piece.values;
    const noteValue = (field: Field, start: number, end: number): void => {
      if (field.markup === undefined) field.markup = markupOf(bytes, start, end);
      field.tally.add(rules, bytes, start, end);
      if (countsDecimals) field.addDecimals(rules, bytes, start, end);
    };
    const isCounted = options.fast !== false && countCells(piece, fields.all, rules, noteValue);
    if (!isCounted) tallyCells(piece, fields.all, noteValue);
  }
  if (options.categorical || rules.measuresDigits) tallyExtras(batch, fields, settings);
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

function tallyCells(
  { cells, length }: CellBatch,
  all: readonly Field[],
  noteValue: (field: Field, start: number, end: number) => void,
): void {
  const lastCell = new Int32Array(all.length).fill(-1);
  for (let at = 0; at < length; at += CellSlot.Size) {
    const field = all[cells[at]!]!;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    field.seen = true;
    if (lastCell[field.id]! > lastCell[field.owner.id]!) field.repeats = true;
    lastCell[field.id] = at;
    if (start === NoText.Container) {
      field.containers++;
    } else if (start === NoText.Nil || start === end) {
      field.empties++;
    } else {
      field.filled++;
      noteValue(field, start, end);
    }
  }
}

function tallyExtras(
  { cells, length, values }: CellBatch,
  fields: FieldTree,
  { options, rules }: Settings,
): void {
  for (let at = 0; at < length; at += CellSlot.Size) {
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (start < 0) continue;
    const field = fields.all[cells[at]!]!;
    if (options.categorical) (field.levels ??= new Set()).add(values.text(start, end));
    if (rules.measuresDigits && start < end) field.addDigits(rules, values.bytes, start, end);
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
