import {
  Ascii,
  ByteBuffer,
  CellValues,
  type CellBatch,
  type Layout,
  type LayoutColumn,
  type Settings,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { needsGuard } from '../../formula-guard.js';
import type { WriteSettings } from '../write-options.js';
import { TextCells } from '../writing/text-cells.js';
import type { TextRenderer } from '../writing/text-renderer.js';
import { PlainRows } from './plain-rows.js';
import { addQuoted, needsQuotes } from './quoting.js';

/** CSV and TSV: RFC 4180 quoting where it is needed, `""` for empty and nothing for null. */
export class CsvRenderer implements TextRenderer {
  guarded = 0;
  private readonly values: CellValues;
  private readonly texts: TextCells;
  private readonly plain: PlainRows | undefined;
  /** Whether `plain` has the open batch. */
  private isPlain = false;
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
    this.plain = PlainRows.for(layout, settings, options, this.texts, (row, column, out) => {
      this.values.cursor.skipTo(row);
      this.addColumn(layout.columns[column]!, out);
    });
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
    this.isPlain = this.plain?.open(batch) ?? false;
  }

  render(out: ByteBuffer, size: number): boolean {
    if (this.isPlain) return this.plain!.render(out, size);
    while (this.values.cursor.next()) {
      for (const column of this.layout.columns) {
        this.addColumn(column, out);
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

  private addColumn(column: LayoutColumn, out: ByteBuffer): void {
    const { texts } = this;
    if (texts.find(column)) this.addCell(texts.text, 0, texts.text.size, out);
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
    if (this.layout.columns.length > 0) out.size -= this.delimiter.length;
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
