import { XmltabError, type Notice } from '@xmltab/core';
import {
  closest,
  counted,
  listed,
  listNotices,
  option,
  phrase,
  quoted,
  set,
} from '@xmltab/core/internal';
import type { StoredTable, TableFile, TableReadOptions } from '../../read-options.js';
import { Grid, sampleOf } from '../../reading/grid.js';
import { continuationName, METADATA_SHEET } from '../conventions.js';
import { Archive } from './archive.js';
import { openBook } from './book.js';
import { sheetRows, type Book, type SheetEntry } from './sheet.js';

interface Page {
  readonly sheet: SheetEntry;
  readonly grid: Grid;
}

/** The sheet that the options name, or else every visible sheet that holds anything. */
export async function xlsxTables(table: TableFile): Promise<StoredTable[]> {
  const { file, options, gunzip } = table;
  const { book, sheets: all } = await openBook(new Archive(table, gunzip));
  const sheets = all.filter(({ name }) => name !== METADATA_SHEET);
  const metadata = await metadataOf(
    book,
    all.find(({ name }) => name === METADATA_SHEET),
  );
  const named =
    options.sheet === undefined ? undefined : findSheet(sheets, String(options.sheet), file);
  const waiting = new Set(sheets);
  const tables: StoredTable[] = [];
  for (const sheet of named ? [named] : sheets.filter(({ isHidden }) => !isHidden)) {
    if (!waiting.has(sheet)) continue;
    const pages = await pagesFrom(sheet, waiting, book, options);
    if (pages[0]!.grid.header.length === 0) continue;
    const notices = tables.length === 0 && !named ? hiddenNotices(sheets, file) : [];
    tables.push({ ...tableOf(pages, book, notices), metadata });
  }
  if (tables.length > 0) return tables;
  const what = named ? `Sheet ${quoted(named.name)}` : 'The workbook';
  throw new XmltabError('EMPTY_INPUT', `${what} is empty.`, { location: { file } });
}

/** A sheet and those that continue it, which all leave `waiting`. */
async function pagesFrom(
  first: SheetEntry,
  waiting: Set<SheetEntry>,
  book: Book,
  { headerRow, header }: TableReadOptions,
): Promise<Page[]> {
  const pages: Page[] = [];
  for (let sheet: SheetEntry | undefined = first; sheet;) {
    const sample = await sampleOf(sheetRows(book, sheet), headerRow);
    const grid = new Grid(sample, {
      file: book.archive.file,
      sheet: sheet.name,
      headerRow,
      header,
    });
    if (pages[0] && JSON.stringify(grid.header) !== JSON.stringify(pages[0].grid.header)) {
      const reason = `Sheet ${quoted(sheet.name)} continues ${quoted(first.name)}, but has other columns.`;
      const hint = 'Give both the same header, or rename one.';
      throw new XmltabError('MALFORMED_TABLE', reason, {
        location: { file: book.archive.file },
        hint,
      });
    }
    waiting.delete(sheet);
    const next = continuationName(first.name, pages.push({ sheet, grid }) + 1);
    sheet = [...waiting].find(({ name }) => name === next);
  }
  return pages;
}

function tableOf(pages: readonly Page[], book: Book, notices: Notice[]): StoredTable {
  const opening = notices.push(...pages.flatMap(({ grid }) => grid.notices));
  return {
    name: pages[0]!.sheet.name,
    file: book.archive.file,
    header: pages[0]!.grid.header,
    listsAsText: true,
    notices,
    async *read() {
      notices.length = opening;
      for (const { sheet, grid } of pages)
        yield* grid.rows(sheetRows(book, sheet, notices), notices);
    },
  };
}

async function metadataOf(book: Book, sheet: SheetEntry | undefined): Promise<string | undefined> {
  if (!sheet) return undefined;
  const pieces: unknown[] = [];
  for await (const { rows } of sheetRows(book, sheet)) for (const row of rows) pieces.push(row[0]);
  return pieces.slice(1).join('');
}

function findSheet(sheets: readonly SheetEntry[], wanted: string, file: string): SheetEntry {
  const found =
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    (/^\d+$/.test(wanted)
      ? sheets.filter(({ isHidden }) => !isHidden)[Number(wanted) - 1]
      : undefined);
  if (found) return found;
  const names = sheets.map(({ name }) => name);
  const near = closest(wanted, names);
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option('sheet')} must be one of ${listed(names, 20)}, not ${quoted(wanted)}.`,
    {
      location: { file },
      hint: near === undefined ? undefined : phrase`Did you mean ${set({ sheet: near })}?`,
    },
  );
}

function hiddenNotices(sheets: readonly SheetEntry[], file: string): Notice[] {
  const names = sheets.filter(({ isHidden }) => isHidden).map(({ name }) => name);
  const lead = `Skipped ${counted(names.length, 'hidden sheet')}:`;
  const hint = phrase`Read one with ${option('sheet')}.`;
  const details = { hint, location: { file }, count: names.length };
  return listNotices('SHEETS_SKIPPED', 'left-out', lead, names, details);
}
