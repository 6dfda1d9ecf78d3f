import {
  Ascii,
  ByteBuffer,
  CellSlot,
  CellValues,
  Item,
  type CellBatch,
  type Layout,
  type Settings,
} from '@xmltab/core/engine';
import { bytesFromText } from '@xmltab/core/xml';
import { needsGuard } from '../../formula-guard.js';
import type { WriteSettings } from '../options.js';
import type { Renderer } from './renderer.js';
import { TextCells } from './text-cells.js';

/** CSV and TSV: RFC 4180 quoting where it is needed, `""` for empty and nothing for null. */
export class CsvRenderer implements Renderer {
  guarded = 0;
  private readonly values: CellValues;
  private readonly texts: TextCells;
  /** By column, its field if its cells are copied as they are, else -1. */
  private readonly copied: Int32Array;
  private readonly delimiter: Uint8Array;
  /** The delimiter's first byte, four times. */
  private readonly delimiters: number;
  /** 1 for each byte that may start a formula. */
  private readonly suspects = new Uint8Array(256);
  private readonly quotesAll: boolean;

  constructor(
    private readonly layout: Layout,
    settings: Settings,
    private readonly options: WriteSettings,
  ) {
    this.values = new CellValues(layout, settings);
    this.texts = new TextCells(this.values, settings, options);
    this.copied = Int32Array.from(layout.columns, (column) => {
      const isPlain = column.listDepth === 0 && settings.missing === undefined;
      return isPlain && this.texts.keepsSpelling(column) ? column.field : -1;
    });
    this.delimiter = bytesFromText(options.delimiter);
    this.delimiters = Math.imul(this.delimiter[0]!, 0x01010101);
    if (options.formulaGuard !== false)
      for (const byte of bytesFromText("=@\t\r+-'")) this.suspects[byte] = 1;
    this.quotesAll = options.quoteAll ?? false;
  }

  header(out: ByteBuffer): void {
    if (this.options.bom) out.addText('\ufeff');
    if (this.options.header === false) return;
    const text = new ByteBuffer();
    this.layout.columns.forEach(({ name, isFromData }, index) => {
      if (index > 0) this.addDelimiter(out);
      text.size = 0;
      text.addText(name);
      // Other headers are XML names or the user's own, and `@id` must stay `@id`.
      if (isFromData) this.addCell(text, 0, text.size, out);
      else this.addText(text, 0, text.size, out);
    });
    this.addLineEnd(out);
  }

  open(batch: CellBatch): void {
    this.values.open(batch);
  }

  render(out: ByteBuffer, size: number): boolean {
    const { copied, texts } = this;
    const { cursor, batch } = this.values;
    const { cells, values } = batch;
    while (cursor.next()) {
      for (let index = 0; index < copied.length; index++) {
        if (index > 0) this.addDelimiter(out);
        const field = copied[index]!;
        if (field >= 0) {
          const at = cursor.cell(field);
          if (at === Item.Absent) continue;
          const start = cells[at + CellSlot.Start]!;
          const end = cells[at + CellSlot.End]!;
          if (start >= 0 && start < end) {
            this.addCell(values, start, end, out);
            continue;
          }
        }
        if (texts.find(this.layout.columns[index]!))
          this.addCell(texts.text, 0, texts.text.size, out);
      }
      this.addLineEnd(out);
      if (out.size >= size) return false;
    }
    return true;
  }

  footer(): void {
    // CSV ends with its last row.
  }

  private addCell(from: ByteBuffer, start: number, end: number, out: ByteBuffer): void {
    if (this.suspects[from.bytes[start]!] === 1 && isFormula(from, start, end)) {
      const guarded = new ByteBuffer(end - start + 1);
      guarded.addByte(Ascii.Apostrophe);
      guarded.addRange(from.view, start, end);
      this.guarded++;
      this.addText(guarded, 0, guarded.size, out);
    } else {
      this.addText(from, start, end, out);
    }
  }

  /** Copies four bytes at a time, and starts again with quotes if one of them calls for it. */
  private addText(from: ByteBuffer, start: number, end: number, out: ByteBuffer): void {
    if (start === end || this.quotesAll) return addQuoted(from.view, start, end, out);
    out.reserve(end - start);
    const source = from.view;
    const target = out.view;
    const { delimiters } = this;
    for (let at = start, to = out.size; at < end; at += 4, to += 4) {
      const word = source.getInt32(at, true);
      target.setInt32(to, word, true);
      const others = word ^ delimiters;
      // A top bit stays for each line end, tab, quote or delimiter, and perhaps for bytes after one.
      const special =
        ((((word - 0x0e0e0e0e) | ((word ^ 0x22222222) - 0x01010101)) & ~word) |
          ((others - 0x01010101) & ~others)) &
        0x80808080;
      if (
        special !== 0 &&
        this.needsQuotes(
          from.bytes,
          at + ((31 - Math.clz32(special & -special)) >> 3),
          Math.min(at + 4, end),
        )
      ) {
        return addQuoted(source, start, end, out);
      }
    }
    out.size += end - start;
  }

  private needsQuotes(bytes: Uint8Array, from: number, to: number): boolean {
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte === Ascii.Quote || byte === Ascii.LineFeed || byte === Ascii.Return) return true;
      if (byte === this.delimiter[0] && this.isDelimiter(bytes, at)) return true;
    }
    return false;
  }

  private isDelimiter(bytes: Uint8Array, at: number): boolean {
    const { delimiter } = this;
    for (let index = 1; index < delimiter.length; index++) {
      if (bytes[at + index] !== delimiter[index]) return false;
    }
    return true;
  }

  private addDelimiter(out: ByteBuffer): void {
    if (this.delimiter.length === 1) out.addByte(this.delimiters & 0xff);
    else out.addBytes(this.delimiter);
  }

  private addLineEnd(out: ByteBuffer): void {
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

function addQuoted(source: DataView, start: number, end: number, out: ByteBuffer): void {
  out.reserve(2 * (end - start) + 2);
  const target = out.view;
  let size = out.size;
  target.setUint8(size++, Ascii.Quote);
  for (let at = start; at < end;) {
    const word = source.getInt32(at, true);
    target.setInt32(size, word, true);
    const quotes = ((word ^ 0x22222222) - 0x01010101) & ~word & 0x80808080;
    if (quotes === 0 && at + 4 <= end) {
      at += 4;
      size += 4;
      continue;
    }
    const throughQuote = quotes === 0 ? 5 : ((31 - Math.clz32(quotes & -quotes)) >> 3) + 1;
    size += Math.min(throughQuote, end - at);
    at += throughQuote;
    if (at <= end) target.setUint8(size++, Ascii.Quote);
  }
  target.setUint8(size, Ascii.Quote);
  out.size = size + 1;
}
