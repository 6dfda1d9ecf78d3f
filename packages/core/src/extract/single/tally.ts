import type { Settings } from '../../options/settings.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { TypeRules } from '../../types/type-rules.js';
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
  if (settings.options.categorical || countsDecimals)
    tallyExtras(batch, fields, settings, countsDecimals);
}

function tallyCells({ cells, length, values }: CellBatch, all: Field[], rules: TypeRules): void {
  const { bytes } = values;
  for (let at = 0; at < length; at += CellSlot.Size) {
    const field = all[cells[at]!]!;
    if (field.lastCell > field.owner.lastCell) field.repeats = true;
    field.lastCell = at;
    const start = cells[at + CellSlot.Start]!;
    if (start === NoText.Container) continue;
    const end = cells[at + CellSlot.End]!;
    if (start === NoText.Nil || start === end) {
      field.empties++;
    } else {
      field.filled++;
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
    if (countsDecimals && start < end) field.addDecimals(rules, values.bytes, start, end);
  }
}
