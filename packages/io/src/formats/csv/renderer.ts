import {
  Ascii,
  ByteBuffer,
  CellSlot,
  CellValues,
  fourTimes,
  type CellBatch,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { needsGuard } from '../../formula-guard.js';
import type { WriteSettings } from '../write-options.js';
import { TextCells } from '../writing/text-cells.js';
import type { TextRenderer } from '../writing/text-renderer.js';
import { addQuoted, copyUnquoted, needsQuotes } from './quoting.js';

/** CSV and TSV: RFC 4180 quoting where it is needed, `""` for empty and nothing for null. */
export class CsvRenderer implements TextRenderer {
  guarded = 0;
  private readonly values: CellValues;
  private readonly texts: TextCells;
  /** By column, its field if its cells are written as the source has them, else -1. */
  private readonly copied: Int32Array;
  private readonly delimiter: Uint8Array;
  /** 1 for each first byte that calls for a closer look at a cell: it may be a formula. */
  private readonly suspects = new Uint8Array(256);
  private readonly guardedText = new ByteBuffer();

  constructor(
    private readonly layout: Layout,
    settings: Settings,
    private readonly options: WriteSettings,
  ) {
    this.values = new CellValues(layout, settings);
    this.texts = new TextCells(this.values, settings, options);
    this.delimiter = bytesFromText(options.delimiter);
    const copies =
      settings.missing === undefined && !options.quoteAll && this.delimiter.length === 1;
    this.copied = Int32Array.from(layout.columns, (column) =>
      copies && column.listDepth === 0 && this.texts.keepsSpelling(column) ? column.field : -1,
    );
    if (options.formulaGuard !== false)
      for (const byte of bytesFromText("=@\t\r+-'")) this.suspects[byte] = 1;
  }

  header(out: ByteBuffer): void {
    if (this.options.bom) out.addText('\ufeff');
    if (this.options.header === false) return;
    const text = new ByteBuffer();
    for (const { name, isFromData } of this.layout.columns) {
      text.size = 0;
      text.addText(name);
      // Other headers are XML names or the user's own, and `@id` must stay `@id`.
      if (isFromData) this.addCell(text, 0, text.size, out);
      else this.addText(text, 0, text.size, out);
      this.addDelimiter(out);
    }
    this.endLine(out);
  }

  open(batch: CellBatch): void {
    this.values.open(batch);
  }

  render(out: ByteBuffer, size: number): boolean {
    const { cursor } = this.values;
    const count = this.copied.length;
    while (cursor.next()) {
      for (let index = 0; (index = this.copyCells(index, out)) < count; index++) {
        this.addColumn(index, out);
        this.addDelimiter(out);
      }
      this.endLine(out);
      if (out.size >= size) return false;
    }
    return true;
  }

  footer(): void {
    // CSV ends with its last row.
  }

  /**
   * Copies the row's cells from the column at `index` on, each with a
   * delimiter after it. Returns the first column that needs more than that.
   */
  private copyCells(index: number, out: ByteBuffer): number {
    const { copied, suspects } = this;
    const { first, start: row } = this.values.cursor;
    const { cells, values } = this.values.batch;
    const source = values.view;
    const { view: target, bytes } = out;
    const delimiter = this.delimiter[0]!;
    const delimiters = fourTimes(delimiter);
    const room = bytes.length - 8;
    let size = out.size | 0;
    for (; index < copied.length && size < room; index++) {
      const field = copied[index]!;
      if (field < 0) break;
      const cell = first[field]!;
      if (cell > row) {
        const at = cells[cell + CellSlot.Start]!;
        const end = cells[cell + CellSlot.End]!;
        const next = (size + end - at) | 0;
        // A long cell is likely to need quotes, which would make a copy useless.
        if (
          at < 0 ||
          at === end ||
          end - at > 128 ||
          next > room ||
          suspects[source.getUint8(at)] === 1
        )
          break;
        if (!copyUnquoted(source, at, end, target, size, delimiters)) break;
        size = next;
      }
      bytes[size] = delimiter;
      size = (size + 1) | 0;
    }
    out.size = size;
    return index;
  }

  private addColumn(index: number, out: ByteBuffer): void {
    const { cursor, batch } = this.values;
    const field = this.copied[index]!;
    const cell = field < 0 ? -1 : cursor.cell(field);
    const start = cell < 0 ? -1 : batch.cells[cell + CellSlot.Start]!;
    if (start >= 0 && start < batch.cells[cell + CellSlot.End]!) {
      this.addCell(batch.values, start, batch.cells[cell + CellSlot.End]!, out);
    } else if (this.texts.find(this.layout.columns[index]!)) {
      this.addCell(this.texts.text, 0, this.texts.text.size, out);
    }
  }

  private addCell(from: ByteBuffer, start: number, end: number, out: ByteBuffer): void {
    if (start === end || this.suspects[from.bytes[start]!] === 0 || !isFormula(from, start, end)) {
      return this.addText(from, start, end, out);
    }
    const { guardedText } = this;
    guardedText.size = 0;
    guardedText.addByte(Ascii.Apostrophe);
    guardedText.addRange(from.view, start, end);
    this.guarded++;
    this.addText(guardedText, 0, guardedText.size, out);
  }

  private addText(from: ByteBuffer, start: number, end: number, out: ByteBuffer): void {
    if (start === end || this.options.quoteAll || needsQuotes(from, start, end, this.delimiter)) {
      addQuoted(from.view, start, end, out);
    } else {
      out.addRange(from.view, start, end);
    }
  }

  private addDelimiter(out: ByteBuffer): void {
    if (this.delimiter.length === 1) out.addByte(this.delimiter[0]!);
    else out.addBytes(this.delimiter);
  }

  /** Puts a line end in place of the delimiter after the last cell. */
  private endLine(out: ByteBuffer): void {
    if (this.copied.length > 0) out.size -= this.delimiter.length;
    if (this.options.crlf) out.addByte(Ascii.Return);
    out.addByte(Ascii.LineFeed);
  }
}

function isFormula(from: ByteBuffer, start: number, end: number): boolean {
  const { bytes } = from;
  // Negative numbers are common enough to be cleared without a string.
  if (bytes[start] === Ascii.Minus) {
    let at = start + 1;
    while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
    if (at > start + 1 && at < end && bytes[at] === Ascii.Dot) at++;
    while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
    if (at === end) return false;
  }
  return needsGuard(from.text(start, end));
}
