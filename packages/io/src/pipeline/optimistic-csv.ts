/*
 * CSV written before the columns are final. Most inputs show every column in their sample, and then
 * that text is the output, and no cell is ever spooled. Otherwise it is read back as cells.
 *
 * That is possible because only flat rows are written so, every value as the source spells it, and
 * because the one thing that CSV may not show, a field that is there but empty, is noted beside it.
 */
import {
  Ascii,
  CellSlot,
  NoText,
  type ByteBuffer,
  type CellBatch,
  type FieldTree,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import { formatNamed } from '../formats/formats.js';
import type { WriteSettings } from '../formats/write-options.js';
import { needsGuard } from '../formula-guard.js';

/** An empty cell is noted as three integers: its row, its field, and 0 or `NoText.Nil`. */
const NOTE_SIZE = 3;

/** Whether the options leave every value as it is, so that CSV can be read back. */
export function allowsOptimisticCsv(settings: Settings, options: WriteSettings): boolean {
  const { rules, missing, type, limit, tidy } = settings;
  const { format, outDecimal, outEncoding, delimiter } = options;
  if (formatNamed(format).delimiter === undefined) return false;
  if (outDecimal !== undefined || outEncoding !== undefined || delimiter > '\x7f') return false;
  return (
    rules.numbers.isDefault &&
    !rules.readsOtherDates &&
    missing === undefined &&
    type.length === 0 &&
    limit === Infinity &&
    tidy.size === 0
  );
}

/** Whether the layout shows every value so far, each in a cell of its own. */
export function fitsOptimisticCsv({ all }: FieldTree, columnFields: ReadonlySet<number>): boolean {
  return all.every(({ id, repeats, filled }) => !repeats && (filled === 0 || columnFields.has(id)));
}

/** Whether rows written with one layout are just what the final layout would give. */
export function isOptimisticFinal(early: Layout, final: Layout, fields: FieldTree): boolean {
  return (
    early.columns.length === final.columns.length &&
    final.columns.every(({ field, name, type, listDepth }, index) => {
      const written = early.columns[index]!;
      // An empty field is `""` in a string column and nothing in any other.
      const showsEmpty =
        fields.all[field]!.empties === 0 || (type === 'string') === (written.type === 'string');
      return field === written.field && name === written.name && listDepth === 0 && showsEmpty;
    })
  );
}

/** Appends a note of each empty cell in a batch that follows `firstRow` other rows. */
export function noteEmpties({ cells, length }: CellBatch, firstRow: number, out: ByteBuffer): void {
  let row = firstRow - 1;
  for (let at = 0; at < length; at += CellSlot.Size) {
    const start = cells[at + CellSlot.Start]!;
    if (cells[at] === 0) row++;
    else if (start === NoText.Nil || start === cells[at + CellSlot.End]) {
      out.reserve(4 * NOTE_SIZE);
      out.view.setInt32(out.size, row, true);
      out.view.setInt32(out.size + 4, cells[at]!, true);
      out.view.setInt32(out.size + 8, Math.min(start, 0), true);
      out.size += 4 * NOTE_SIZE;
    }
  }
}

/** What reading the CSV back needs. Plain data. */
export interface OptimisticKey {
  /** The field of each column that was written. */
  readonly columns: readonly number[];
  /** The parent of each field in the table. */
  readonly parents: readonly number[];
  readonly options: WriteSettings;
}

/** Turns the lines back into cells. */
export class OptimisticReader {
  /** By field, the number of the last row in which it got a cell. */
  private readonly lastRow: Float64Array;
  private rowsRead = 0;

  constructor(
    private readonly key: OptimisticKey,
    private readonly batch: CellBatch,
  ) {
    this.lastRow = new Float64Array(key.parents.length);
  }

  /** Fills the batch from `text` and its notes, whose fields `fieldIds` translates. */
  read(text: Uint8Array, notes: Uint8Array, fieldIds: Int32Array | undefined): void {
    const { batch } = this;
    const view = new DataView(notes.buffer, notes.byteOffset, notes.length);
    batch.clear();
    batch.values.size = 0;
    batch.values.addBytes(text);
    for (let at = 0, note = 0; at < text.length;) {
      const rowStart = batch.length;
      this.rowsRead++;
      batch.startRow();
      at = this.line(at);
      for (
        ;
        note < notes.length && view.getInt32(note, true) === batch.rowCount;
        note += 4 * NOTE_SIZE
      ) {
        const field = view.getInt32(note + 4, true);
        this.add(fieldIds ? fieldIds[field]! : field, view.getInt32(note + 8, true), 0);
      }
      this.addContainers(rowStart);
      batch.endRow();
    }
  }

  /** Adds the cells of the line at `at`, unquoting them in place, and returns the index after it. */
  private line(at: number): number {
    const { values } = this.batch;
    const { bytes } = values;
    const { columns, options } = this.key;
    const delimiter = options.delimiter.charCodeAt(0);
    for (const field of columns) {
      let start = at;
      let end = at;
      if (bytes[at] === Ascii.Quote) {
        for (at++; bytes[at] !== Ascii.Quote || bytes[++at] === Ascii.Quote; at++)
          bytes[end++] = bytes[at]!;
      } else {
        for (
          let byte;
          (byte = bytes[at]) !== delimiter && byte !== Ascii.LineFeed && byte !== Ascii.Return;
        )
          at++;
        end = at;
      }
      at += bytes[at] === Ascii.Return ? 2 : 1;
      if (start === end) continue;
      const mayBeGuarded = bytes[start] === Ascii.Apostrophe && options.formulaGuard !== false;
      if (mayBeGuarded && needsGuard(values.text(start + 1, end))) start++;
      this.add(field, start, end);
    }
    return at;
  }

  /** A field that has since become a list needs a cell for each group around it. */
  private addContainers(rowStart: number): void {
    const { batch, lastRow } = this;
    // The loop runs on over the cells that it adds, and so reaches every ancestor.
    for (let at = rowStart + CellSlot.Size; at < batch.length; at += CellSlot.Size) {
      const parent = this.key.parents[batch.cells[at]!]!;
      if (parent !== 0 && lastRow[parent] !== this.rowsRead) this.add(parent, NoText.Container, 0);
    }
  }

  private add(field: number, start: number, end: number): void {
    this.lastRow[field] = this.rowsRead;
    this.batch.add(field, start, end);
  }
}
