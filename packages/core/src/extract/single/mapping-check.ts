import type { Field } from '../../schema/field.js';
import type { LayoutColumn } from '../../schema/layout.js';
import { columnPath } from '../../schema/names.js';
import type { Settings } from '../../options/settings.js';
import { CellSlot, type CellBatch } from '../batch.js';
import type { RowReader } from './extractor.js';
import { KIND_OF } from '../../types/type-rules.js';
import { grouped } from '../../wording.js';
import { bytesFromText } from '../../xml/bytes/byte-buffer.js';
import { fitsColumn, misfit, unexpectedRepeat } from '../mismatch.js';

/**
 * Holds a single table's rows to its mapping. The engine's own tallies show whether a batch has a
 * fault, so its cells are searched only to say where.
 */
export class BatchCheck {
  /** The typed columns by field, and the fields on the way to a column that may occur only once. */
  private readonly typed = new Map<Field, LayoutColumn>();
  private readonly single = new Set<Field>();

  constructor(
    private readonly reader: RowReader,
    columns: readonly LayoutColumn[],
    private readonly settings: Settings,
  ) {
    for (const column of columns) {
      const field = reader.fields.all[column.field]!;
      if (column.type !== 'string') this.typed.set(field, column);
      for (const each of field.chain()) if (!each.repeats) this.single.add(each);
    }
  }

  run(batch: CellBatch, firstRow: number): void {
    let isSuspect = false;
    for (const field of this.single) isSuspect ||= field.repeats;
    for (const [field, column] of this.typed) {
      isSuspect ||= (field.tally.fits & KIND_OF[column.type]) === 0;
      if (this.settings.missing !== undefined) this.checkFillers(field, column);
    }
    if (isSuspect) this.search(batch, firstRow);
  }

  private search({ cells, length, values }: CellBatch, row: number): void {
    const { reader, settings } = this;
    const latest = new Map<Field, number>();
    let file = reader.file;
    for (let at = 0; at < length; at += CellSlot.Size) {
      const field = reader.fields.all[cells[at]!]!;
      const start = cells[at + CellSlot.Start]!;
      const end = cells[at + CellSlot.End]!;
      if (field.id === 0) row++;
      if (field.step.kind === 'file') file = values.text(start, end);
      if (this.single.has(field) && (latest.get(field) ?? -1) > latest.get(field.owner)!) {
        throw unexpectedRepeat(`Row ${grouped(row)}`, columnPath(field), { file });
      }
      latest.set(field, at);
      const column = start >= 0 && start < end ? this.typed.get(field) : undefined;
      if (column && !fitsColumn(column, settings.rules, values.bytes, start, end)) {
        throw misfit(`Row ${grouped(row)}`, values.text(start, end), column, settings.rules, {
          file,
        });
      }
    }
  }

  /** The text that stands in for an empty or absent value must fit the column too. */
  private checkFillers({ filled, empties }: Field, column: LayoutColumn): void {
    const { empty, missing, rules } = this.settings;
    const hasAbsent = column.listDepth === 0 && filled + empties < this.reader.rowCount;
    for (const text of [empties > 0 && empty, hasAbsent && missing]) {
      if (!text) continue;
      const bytes = bytesFromText(text);
      if (fitsColumn(column, rules, bytes, 0, bytes.length)) continue;
      throw misfit('A row with no value', text, column, rules, {});
    }
  }
}
