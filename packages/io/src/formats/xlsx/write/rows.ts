import type { Scalar } from '@xmltab/core';
import { ByteBuffer, CellSlot, Item } from '@xmltab/core/internal';
import { columnLetters } from '../../columns.js';
import type { BatchRows } from './batch-rows.js';
import { byteCellWriter, type ByteCellWriter } from './byte-cells.js';
import type { CellPlace, Cells, CellWriter, SheetColumn } from './cells.js';
import { Markup } from './markup.js';

/** Writes the rows of a worksheet as XML. */
export class RowWriter implements CellPlace {
  sheetName = '';
  private readonly digits = new ByteBuffer(16);
  private readonly rowStart = new Markup('<row r="');
  private readonly tagEnd = new Markup('">');
  private readonly rowEnd = new Markup('</row>');
  private readonly starts: Markup[];
  private readonly writers: CellWriter[];
  private readonly byteWriters: ByteCellWriter[];

  constructor(
    private readonly columns: readonly SheetColumn[],
    private readonly cells: Cells,
    readonly xml: ByteBuffer,
    /** That of the last row written. */
    public rowNumber = 0,
  ) {
    this.starts = columns.map((_, index) => new Markup(`<c r="${columnLetters(index)}`));
    this.writers = columns.map((column, index) => cells.writerFor(column, index, this));
    this.byteWriters = columns.map(({ type, listDepth }) =>
      byteCellWriter(listDepth ? 'string' : type, cells, xml),
    );
  }

  addHeader(): void {
    this.rowNumber = 0;
    this.startRow();
    this.columns.forEach((column, index) => {
      this.startCell(index);
      this.cells.writeHeader(column, index, this);
    });
    this.rowEnd.addTo(this.xml);
  }

  addValues(row: readonly Scalar[]): void {
    this.startRow();
    for (let index = 0; index < this.writers.length; index++)
      this.addValue(index, row[index] ?? null);
    this.rowEnd.addTo(this.xml);
  }

  /** Adds the current row of a batch, from its bytes wherever they are plain enough. */
  addCurrent(rows: BatchRows): void {
    const { texts, isVerbatim } = rows;
    const { cursor, batch, layout } = rows.values;
    this.startRow();
    for (let index = 0; index < isVerbatim.length; index++) {
      const column = layout.columns[index]!;
      let isDone = false;
      if (column.listDepth > 0) {
        isDone = !texts.find(column) || this.addBytes(index, texts.text, 0, texts.text.size);
      } else if (isVerbatim[index]) {
        const at = cursor.cell(column.field);
        const start = at === Item.Absent ? -1 : batch.cells[at + CellSlot.Start]!;
        if (start >= 0)
          isDone = this.addBytes(index, batch.values, start, batch.cells[at + CellSlot.End]!);
      }
      if (!isDone) this.addValue(index, rows.value(index));
    }
    this.rowEnd.addTo(this.xml);
  }

  private addBytes(index: number, from: ByteBuffer, start: number, end: number): boolean {
    if (start === end) return false;
    const { size } = this.xml;
    this.startCell(index);
    if (this.byteWriters[index]!(from, start, end)) return true;
    this.xml.size = size;
    return false;
  }

  private addValue(index: number, value: Scalar): void {
    if (value === null) return;
    this.startCell(index);
    this.writers[index]!(value);
  }

  private startRow(): void {
    const { digits, xml } = this;
    digits.size = 0;
    digits.addInteger(++this.rowNumber);
    this.rowStart.addTo(xml);
    xml.addRange(digits.view, 0, digits.size);
    this.tagEnd.addTo(xml);
  }

  private startCell(index: number): void {
    this.starts[index]!.addTo(this.xml);
    this.xml.addRange(this.digits.view, 0, this.digits.size);
  }
}
