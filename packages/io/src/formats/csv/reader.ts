import { XmltabError, type Notice } from '@xmltab/core';
import {
  addCount,
  Ascii,
  counted,
  countNotices,
  phrase,
  plainNumber,
  set,
  TypeRules,
  type NumberStyle,
} from '@xmltab/core/internal';
import { needsGuard } from '../../formula-guard.js';
import type { StoredTable, TableFile } from '../read-options.js';
import { Grid, sampleOf, type Batch } from '../reading/grid.js';
import { encodingOf, textOf } from '../reading/text.js';
import { declaredDelimiter, detectDelimiter } from './delimiter.js';
import { CsvParser } from './parser.js';

const SAMPLE_SIZE = 60_000;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const DECIMAL_COMMA = /^-?(?:\d+|\d{1,3}(?:[. \u00a0\u202f]\d{3})+),\d+$/;

/** A CSV or TSV file. `usual` is the delimiter that its name suggests. */
export async function csvTable(table: TableFile, usual: string): Promise<StoredTable> {
  const { file, name, options } = table;
  const notices: Notice[] = [];
  const encoding = await encodingOf(table, notices);
  const { start, isWhole } = await startOf(textOf(table, encoding));
  const declared = declaredDelimiter(start);
  const given = options.delimiter?.replace(/^(tab|\\t)$/, '\t');
  const delimiter = given ?? declared ?? detectDelimiter(start, isWhole, usual, options.headerRow);
  const batches = (isPadded = false): AsyncIterable<Batch> =>
    parse(textOf(table, encoding), new CsvParser(delimiter, file, isPadded, options.longestRecord));
  const sample = await sampleOf(batches(), options.headerRow ?? (declared === undefined ? 1 : 2));
  const grid = new Grid(sample, { file, headerRow: options.headerRow, header: options.header });
  if (grid.header.length === 0) {
    throw new XmltabError('EMPTY_INPUT', 'The table is empty: it has no header.', {
      location: { file },
    });
  }
  const header = options.formulaGuard === false ? grid.header : grid.header.map(unguard);
  // A header such as `id, name, price` shows that the spaces belong to the delimiter.
  const later = sample.rows[sample.numbers.indexOf(grid.headerNumber)]?.slice(1) ?? [];
  const isPadded = later.length > 0 && later.every((cell) => String(cell).startsWith(' '));
  notices.push(...grid.notices);
  // Each read starts again from the notices that opening the file gave.
  const openingNotices = notices.length;
  return {
    name,
    file,
    header,
    listsAsText: true,
    notices,
    async *read() {
      notices.length = openingNotices;
      const cells = new CellReader(table, header, delimiter);
      for await (const batch of grid.rows(batches(isPadded), notices)) yield cells.restore(batch);
      notices.push(...cells.notices());
    },
  };
}

/** Undoes what was done to cells for a spreadsheet's sake. */
class CellReader {
  private readonly commas = new Map<string, number>();
  private readonly isGuarded: boolean;
  private readonly decimal: string | undefined;
  private readonly mindsCommas: boolean;
  /** Set if numbers may have thousands marks. */
  private readonly numbers: NumberStyle | undefined;

  constructor(
    { options }: TableFile,
    private readonly header: readonly string[],
    delimiter: string,
  ) {
    this.isGuarded = options.formulaGuard !== false;
    this.decimal = options.decimal;
    this.mindsCommas = this.decimal === undefined ? delimiter === ';' : this.decimal === ',';
    this.numbers = options.thousands === undefined ? undefined : new TypeRules(options).numbers;
  }

  notices(): Notice[] {
    const lead = (count: number): string => `Kept the decimal comma of ${counted(count, 'value')}`;
    const hint = phrase`Write them with a point with ${set({ decimal: ',' })}`;
    return countNotices('DECIMAL_COMMAS', 'info', lead, this.commas, { hint });
  }

  restore(batch: Batch): Batch {
    for (const row of batch.rows) {
      for (let index = 0; index < row.length; index++) {
        const cell = row[index] as string | null;
        if (!cell) continue;
        if (cell.charCodeAt(0) === Ascii.Apostrophe) {
          if (this.isGuarded) row[index] = unguard(cell);
        } else if (this.numbers) {
          const plain = plainNumber(cell, this.numbers);
          if (plain !== undefined && PLAIN_NUMBER.test(plain)) row[index] = plain;
        } else if (this.mindsCommas && DECIMAL_COMMA.test(cell)) {
          if (this.decimal === undefined) addCount(this.commas, this.header[index]!);
          else row[index] = cell.replace(/[^\d,-]/g, '').replace(',', '.');
        }
      }
    }
    return batch;
  }
}

function unguard(cell: string): string {
  return cell.startsWith("'") && needsGuard(cell) ? cell.slice(1) : cell;
}

async function startOf(
  pieces: AsyncIterable<string>,
): Promise<{ start: string; isWhole: boolean }> {
  let start = '';
  for await (const piece of pieces) {
    start += piece;
    const hasLines = /[\r\n][^]+[\r\n]/.test(start.slice(-SAMPLE_SIZE * 2));
    if (start.length > (hasLines ? SAMPLE_SIZE : SAMPLE_SIZE * 100))
      return { start, isWhole: false };
  }
  return { start, isWhole: true };
}

async function* parse(pieces: AsyncIterable<string>, parser: CsvParser): AsyncGenerator<Batch> {
  const next = (piece: string, isFinal: boolean): Batch => {
    const batch: Batch = { rows: [], numbers: [] };
    parser.write(piece, isFinal, batch);
    return batch;
  };
  for await (const piece of pieces) yield next(piece, false);
  const last = next('', true);
  // DOS programs end a file with Ctrl-Z.
  if (last.rows.at(-1)?.join() === '\x1a') last.rows.pop();
  yield last;
}
