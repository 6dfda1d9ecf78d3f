import { XmltabError, type Cell, type Notice, type SourceRows } from '@xmltab/core';
import {
  counted,
  grouped,
  listed,
  notice,
  option,
  phrase,
  quoted,
  set,
  type Words,
} from '@xmltab/core/internal';
import { columnLetters } from '../columns.js';
import { findHeader, isFilled } from './header.js';

/** Rows that their reader may still change. */
export interface Batch extends SourceRows {
  readonly rows: Cell[][];
  readonly numbers: number[];
}

/** Where a grid of cells is. */
export interface GridPlace {
  readonly file: string;
  /** Absent for a text file, whose rows must all have the header's length. */
  readonly sheet?: string;
  readonly headerRow?: number | undefined;
  /** `false` if every row is data. */
  readonly header?: boolean | undefined;
}

export const SAMPLE_ROWS = 200;

const TOTAL = /^\s*((grand |sub)?totals?|totale|totaal|summ?[ae]?|gesamt|итого|合計|合计):?\s*$/i;
const TEXT_HINT = phrase`Quote any value that holds the delimiter or a line break, or set ${option('delimiter')} or ${option('headerRow')}.`;
const SHEET_HINT = phrase`Give the column a header, or name the row of headers with ${option('headerRow')}.`;

/** The first rows, as far as `SAMPLE_ROWS` past the line `from`. */
export async function sampleOf(batches: AsyncIterable<Batch>, from = 1): Promise<Batch> {
  const sample: Batch = { rows: [], numbers: [] };
  for await (const { rows, numbers } of batches) {
    for (const [index, row] of rows.entries()) {
      const number = numbers[index]!;
      if (number < from || (sample.rows.length === 0 && !row.some(isFilled))) continue;
      sample.rows.push(row);
      if (sample.numbers.push(number) >= SAMPLE_ROWS) return sample;
    }
  }
  return sample;
}

/** Makes a table of the cells of a CSV file or a sheet: finds its header, and fits rows to it. */
export class Grid {
  /** Empty if the grid holds nothing. */
  readonly header: string[] = [];
  /** What was skipped or named to find the header. */
  readonly notices: Notice[] = [];
  /** The line or row of the header, or without one that before the first row. */
  readonly headerNumber: number;
  /** The position in the grid of each column of the header. */
  private readonly positions: number[] = [];

  constructor(
    sample: Batch,
    private readonly place: GridPlace,
  ) {
    if (place.header === false) {
      this.headerNumber = (sample.numbers[0] ?? Infinity) - 1;
      this.numberColumns(sample.rows);
      return;
    }
    const index = place.headerRow === undefined ? findHeader(sample.rows) : 0;
    this.headerNumber = sample.numbers[index] ?? Infinity;
    if (place.headerRow !== undefined && this.headerNumber !== place.headerRow) {
      throw this.fault(
        place.headerRow,
        'is blank, so it cannot be the header.',
        phrase`Check ${option('headerRow')}.`,
      );
    }
    this.noteTitles(sample.rows.slice(0, Math.max(index, 0)), sample.numbers[0]);
    this.nameColumns(sample.rows[index] ?? [], sample.rows.slice(index + 1));
  }

  /** The rows beneath the header, without blank ones. Adds to `notices` at their end. */
  async *rows(batches: AsyncIterable<Batch>, notices: Notice[]): AsyncGenerator<Batch> {
    let [blanks, innerBlanks, previous] = [0, 0, this.headerNumber];
    let last: Batch | undefined;
    for await (const batch of batches) {
      const fitted: Batch = { rows: [], numbers: [] };
      batch.rows.forEach((row, index) => {
        const number = batch.numbers[index]!;
        if (number <= this.headerNumber) return;
        // In a sheet, one blank row can stand for several.
        const span = this.place.sheet === undefined ? 1 : number - previous;
        previous = number;
        if (this.isBlank(row)) return void (blanks += span);
        innerBlanks = blanks;
        fitted.rows.push(this.fit(row, number));
        fitted.numbers.push(number);
      });
      if (fitted.rows.length > 0) yield (last = fitted);
    }
    if (last) notices.push(...this.totalNotice(last.rows.at(-1)!, last.numbers.at(-1)!));
    if (innerBlanks > 0) {
      const message = `Skipped ${counted(innerBlanks, 'blank row')}${this.inSheet()}.`;
      const location = { file: this.place.file };
      notices.push(
        notice('BLANK_ROWS_SKIPPED', 'left-out', message, { location, count: innerBlanks }),
      );
    }
  }

  /** A row of totals cannot be told from a record for sure, so it is kept and pointed out. */
  private totalNotice(row: readonly Cell[], line: number): Notice[] {
    const label = String(row.find(isFilled));
    if (!TOTAL.test(label) || row.every(isFilled)) return [];
    const message = `The last row${this.inSheet()} starts with ${quoted(label)}, and was read like the others.`;
    const hint = 'If it holds totals, delete it first.';
    return [
      notice('TOTAL_ROW', 'info', message, { hint, location: { file: this.place.file, line } }),
    ];
  }

  private isBlank(row: readonly Cell[]): boolean {
    // A line of spaces is blank, but a row of `""` is a row of empty values.
    if (row.length === 1 && this.header.length > 1 && this.place.sheet === undefined)
      return !isFilled(row[0]);
    return row.every((cell) => cell === null);
  }

  private fit(row: Cell[], number: number): Cell[] {
    const { positions } = this;
    const length = positions.at(-1)! + 1;
    if (row.length === length && length === positions.length) return row;
    const isText = this.place.sheet === undefined;
    const cells = positions.map((position) => row[position] ?? null);
    const stray =
      cells.filter(isFilled).length < row.filter(isFilled).length
        ? row.findIndex((cell, position) => isFilled(cell) && !positions.includes(position))
        : -1;
    if (isText && (row.length < length || stray >= length)) {
      const problem = `has ${counted(row.length, 'field')}, but the header has ${grouped(length)}.`;
      throw this.fault(number, problem, TEXT_HINT);
    }
    if (stray < 0) return cells;
    const column = isText ? `field ${stray + 1}` : `column ${columnLetters(stray)}`;
    throw this.fault(
      number,
      `has ${quoted(String(row[stray]))} in ${column}, which has no header.`,
      SHEET_HINT,
    );
  }

  private numberColumns(rows: readonly (readonly Cell[])[]): void {
    if (this.place.headerRow !== undefined) {
      const reason = phrase`${option('headerRow')} cannot go with ${set({ header: false })}.`;
      throw new XmltabError('INVALID_OPTION', reason);
    }
    const width = Math.max(0, ...rows.map(({ length }) => length));
    for (let position = 0; position < width; position++) {
      this.header.push(`column_${position + 1}`);
      this.positions.push(position);
    }
  }

  private nameColumns(names: readonly Cell[], body: readonly (readonly Cell[])[]): void {
    const invented: string[] = [];
    names.forEach((name, position) => {
      const isNamed = isFilled(name);
      if (!isNamed && !body.some((row) => isFilled(row[position]))) return;
      this.header.push(isNamed ? String(name).trim() : `column_${position + 1}`);
      this.positions.push(position);
      if (!isNamed) invented.push(this.header.at(-1)!);
    });
    if (invented.length === 0) return;
    this.notices.push(
      notice(
        'COLUMNS_NAMED',
        'altered',
        `Named ${counted(invented.length, 'column')} with no header${this.inSheet()}: ${listed(invented)}.`,
        {
          hint: phrase`Choose a name with ${option('rename')}, or drop the column with ${option('exclude')}.`,
          location: { file: this.place.file, line: this.headerNumber },
        },
      ),
    );
  }

  private noteTitles(above: readonly (readonly Cell[])[], line: number | undefined): void {
    const titles = above.filter((row) => row.some(isFilled));
    if (titles.length === 0) return;
    const start = quoted(titles[0]!.filter(isFilled).join(' '));
    this.notices.push(
      notice(
        'TITLE_SKIPPED',
        'left-out',
        `Took row ${this.headerNumber}${this.inSheet()} as the header, and skipped ${counted(titles.length, 'title row')} from ${start}.`,
        {
          hint: phrase`If another row is the header, name it with ${option('headerRow')}.`,
          location: { file: this.place.file, line },
          count: titles.length,
        },
      ),
    );
  }

  private inSheet(): string {
    return this.place.sheet === undefined ? '' : ` in sheet ${quoted(this.place.sheet)}`;
  }

  private fault(line: number, problem: string, hint: Words): XmltabError {
    const reason = `Row ${line}${this.inSheet()} ${problem}`;
    return new XmltabError('MALFORMED_TABLE', reason, {
      location: { file: this.place.file, line },
      hint,
    });
  }
}
