import type { Scalar } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import type { MemberWriter } from '../../../compression/zip-writer.js';
import { columnLetters } from '../../columns.js';
import type { CellPlace, Cells, CellWriter, SheetColumn } from './cells.js';
import type { SheetFrame } from './layout.js';
import { Markup } from './markup.js';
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
const BLOCK_SIZE = 256 * 1024;
/** A worksheet ends here too, short of the 4 GB that a zip member can hold. */
const LARGEST_PAGE = 3 * 2 ** 30;

/** Writes a table to as many worksheets as it needs. */
export class SheetWriter implements Sheet, CellPlace {
  readonly xml: ByteBuffer = new ByteBuffer();
  sheetName = '';
  rowNumber = 0;
  private readonly starts: Markup[];
  private readonly rowStart = new Markup('<row r="');
  private readonly rowEnd = new Markup('</row>');
  private readonly number = new Markup();
  private sample: (readonly Scalar[])[] = [];
  private sampleCharacters = 0;
  private widths: number[] | undefined;
  private readonly writers: CellWriter[];
  private page: Page | undefined;
  private parts = 0;
  private isEnded = false;

  constructor(
    readonly name: string,
    private readonly columns: readonly SheetColumn[],
    private readonly host: SheetHost,
  ) {
    this.starts = columns.map((_, index) => new Markup(`<c r="${columnLetters(index)}`));
    this.writers = columns.map((column, index) => host.cells.writerFor(column, index, this));
  }

  async write(rows: readonly (readonly Scalar[])[]): Promise<void> {
    if (this.isEnded) throw new Error(`The sheet "${this.name}" has ended.`);
    for (const row of rows) {
      if (!this.widths) {
        if (this.addToSample(row)) await this.start();
      } else {
        if (this.isPageFull()) await this.turnPage();
        this.addRow(row);
        if (this.xml.size >= BLOCK_SIZE) await this.flush();
      }
    }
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

  private isPageFull(): boolean {
    return this.rowNumber >= this.host.mostRows || this.page!.member.size >= LARGEST_PAGE;
  }

  private addRow(row: readonly Scalar[]): void {
    const { starts, writers, number, xml } = this;
    number.set(String(++this.rowNumber));
    this.rowStart.addTo(xml);
    number.addTo(xml);
    xml.addText('">');
    for (let index = 0; index < writers.length; index++) {
      const value = row[index] ?? null;
      if (value === null) continue;
      starts[index]!.addTo(xml);
      number.addTo(xml);
      writers[index]!(value);
    }
    this.rowEnd.addTo(xml);
  }

  private async turnPage(): Promise<void> {
    await this.closePage();
    const { columns, host, xml } = this;
    this.page = await host.openPage(++this.parts, this.widths!);
    this.sheetName = this.page.name;
    this.rowNumber = 1;
    xml.addText(`${this.page.frame.head}<row r="1">`);
    columns.forEach((column, index) => {
      xml.addText(`<c r="${columnLetters(index)}1`);
      host.cells.writeHeader(column, index, this);
    });
    xml.addText('</row>');
  }

  private async closePage(): Promise<void> {
    if (!this.page) return;
    const { length } = this.columns;
    const range = length > 0 ? `A1:${columnLetters(length - 1)}${this.rowNumber}` : undefined;
    this.xml.addText(await this.page.frame.tail(range));
    await this.flush();
    await this.page.member.end();
  }

  private flush(): Promise<void> {
    const bytes = this.xml.contents().slice();
    this.xml.size = 0;
    return this.page!.member.write(bytes);
  }
}
