import type { Scalar } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import type { MemberWriter } from '../../../compression/zip-writer.js';
import { columnLetters } from '../../columns.js';
import { addAlterations } from '../../writing/alterations.js';
import type { RowRange } from '../../writing/renderer.js';
import type { BatchRows } from './batch-rows.js';
import type { Cells, SheetColumn } from './cells.js';
import type { SheetFrame } from './layout.js';
import type { SheetRun, SheetState } from './renderer.js';
import { RowWriter } from './rows.js';
import { fittedWidths } from './widths.js';

/** One table of a workbook. */
export interface Sheet {
  /** Its name in the workbook, which may differ from the one asked for. */
  readonly name: string;
  /**
   * Adds rows. A list must be joined into text first. In a numeric column, a number may be given
   * as its text, such as `39.90`, and its cell then shows as many decimals.
   */
  write(rows: readonly (readonly Scalar[])[]): Promise<void>;
  end(): Promise<void>;
}

/** A worksheet that is open in the archive. */
export interface Page {
  readonly name: string;
  readonly frame: SheetFrame;
  readonly member: MemberWriter;
}

export interface SheetHost {
  readonly cells: Cells;
  /** Rows on one worksheet, the header among them. */
  readonly mostRows: number;
  /** Opens the worksheet for a part of the table, counted from 1. */
  openPage(part: number, widths: readonly number[]): Promise<Page>;
}

/** Widths come before rows in the file, so this many cells wait to be measured. */
const SAMPLE_CELLS = 50_000;
const SAMPLE_CHARACTERS = 4_000_000;
/** The XML is compressed in blocks of just this size, so that it does not matter who rendered it. */
const BLOCK_SIZE = 256 * 1024;
/** A worksheet ends here too, short of the 4 GB that a zip member can hold. */
const LARGEST_PAGE = 3 * 2 ** 30;

/** Writes a table to as many worksheets as it needs. */
export class SheetWriter implements Sheet {
  private readonly xml = new ByteBuffer();
  private readonly taken = new ByteBuffer();
  private readonly rows: RowWriter;
  /** How many rows the table's earlier worksheets have, without their headers. */
  private earlierRows = 0;
  private sample: (readonly Scalar[])[] = [];
  private sampleCharacters = 0;
  private widths: number[] | undefined;
  private page: Page | undefined;
  private parts = 0;
  private isEnded = false;

  constructor(
    readonly name: string,
    private readonly columns: readonly SheetColumn[],
    private readonly host: SheetHost,
  ) {
    this.rows = new RowWriter(columns, host.cells, this.xml);
  }

  get isSampling(): boolean {
    return this.widths === undefined;
  }

  async write(rows: readonly (readonly Scalar[])[]): Promise<void> {
    if (this.isEnded) throw new Error(`The sheet "${this.name}" has ended.`);
    for (const row of rows) {
      if (this.isSampling) {
        if (this.addToSample(row)) await this.start();
      } else {
        if (!this.hasRoom(1, 0)) await this.turnPage();
        this.rows.addValues(row);
        if (this.xml.size >= BLOCK_SIZE) await this.flushBlocks();
      }
    }
  }

  /** Adds the rows of the batch that is open in `rows`. */
  async writeBatch(rows: BatchRows): Promise<void> {
    while (rows.values.cursor.next()) {
      if (this.isSampling) {
        if (this.addToSample(rows.row())) await this.start();
      } else {
        if (!this.hasRoom(1, 0)) await this.turnPage();
        this.rows.addCurrent(rows);
        if (this.xml.size >= BLOCK_SIZE) await this.flushBlocks();
      }
    }
  }

  /** What another thread needs to render later rows, if they will be on the open worksheet. */
  stateAt({ from, to }: RowRange): SheetState | undefined {
    const rowNumber = 1 + from - this.earlierRows;
    if (rowNumber + to - from > this.host.mostRows) return undefined;
    return { rowNumber, formats: [...this.host.cells.styles.formats] };
  }

  /** Adds rows that another thread rendered, unless a worksheet has ended sooner than it assumed. */
  async take(bytes: Uint8Array, { rowNumber, rowCount, alterations }: SheetRun): Promise<boolean> {
    if (rowNumber !== this.rows.rowNumber || !this.hasRoom(rowCount, bytes.length)) return false;
    // Shared memory is copied quickly only to an aligned place, such as the start of a buffer.
    this.taken.size = 0;
    this.taken.addBytes(bytes);
    this.xml.addBytes(this.taken.contents());
    this.rows.rowNumber += rowCount;
    addAlterations(this.host.cells.alterations, alterations);
    await this.flushBlocks();
    return true;
  }

  async end(): Promise<void> {
    if (this.isEnded) return;
    if (!this.widths) await this.start();
    this.isEnded = true;
    await this.closePage();
  }

  /** Whether the sample is now large enough. */
  private addToSample(row: readonly Scalar[]): boolean {
    this.sample.push([...row]);
    for (const value of row) if (typeof value === 'string') this.sampleCharacters += value.length;
    const cells = this.sample.length * (this.columns.length || 1);
    return cells >= SAMPLE_CELLS || this.sampleCharacters >= SAMPLE_CHARACTERS;
  }

  private async start(): Promise<void> {
    this.widths = fittedWidths(this.columns, this.sample);
    await this.turnPage();
    await this.write(this.sample.splice(0));
  }

  private hasRoom(rowCount: number, size: number): boolean {
    return (
      this.rows.rowNumber + rowCount <= this.host.mostRows &&
      this.page!.member.size + this.xml.size + size < LARGEST_PAGE
    );
  }

  private async turnPage(): Promise<void> {
    await this.closePage();
    this.page = await this.host.openPage(++this.parts, this.widths!);
    this.xml.addText(this.page.frame.head);
    this.rows.sheetName = this.page.name;
    this.rows.addHeader();
  }

  private async closePage(): Promise<void> {
    const { page, xml } = this;
    if (!page) return;
    const { rowNumber } = this.rows;
    const { length } = this.columns;
    const range = length > 0 ? `A1:${columnLetters(length - 1)}${rowNumber}` : undefined;
    xml.addText(await page.frame.tail(range));
    await page.member.write(xml.contents());
    await page.member.end();
    xml.size = 0;
    this.earlierRows += rowNumber - 1;
  }

  private async flushBlocks(): Promise<void> {
    const { xml } = this;
    let at = 0;
    for (; at + BLOCK_SIZE <= xml.size; at += BLOCK_SIZE)
      await this.page!.member.write(xml.bytes.subarray(at, at + BLOCK_SIZE));
    xml.shift(at);
  }
}
