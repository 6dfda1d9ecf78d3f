import { XmltabError, type ByteTarget, type Notice } from '@xmltab/core';
import {
  grouped,
  notice,
  option,
  optionNotices,
  phrase,
  quoted,
  type OptionTable,
} from '@xmltab/core/internal';
import { webDeflater } from '../../../compression/deflate.js';
import { ZipWriter } from '../../../compression/zip-writer.js';
import { openOn } from '../../../sink.js';
import { MOST_COLUMNS } from '../../columns.js';
import { continuationName, cut, freeSheetName, METADATA_SHEET } from '../conventions.js';
import { Cells, type SheetColumn } from './cells.js';
import type { WorkbookLayout } from './layout.js';
import { SheetWriter, type Page, type Sheet } from './sheet.js';
import { webLayout } from './web-layout.js';

export interface WorkbookOptions {
  /** Cuts a value over 32,767 characters, with a notice, rather than failing. */
  readonly truncate?: boolean;
  /** Encrypts the file, which is then built in memory. Only `@xmltab/io/node` can. */
  readonly password?: string;
}

/** An XLSX file, written one sheet after another. */
export interface Workbook {
  /** Starts a table, and ends the one before it. The name is made legal and unique. */
  addSheet(name: string, columns: readonly SheetColumn[]): Promise<Sheet>;
  /** Keeps text in a hidden sheet, which the table readers give back as `metadata`. */
  addMetadata(text: string): Promise<void>;
  end(): Promise<void>;
  /** Complete once `end` has resolved. */
  readonly notices: Notice[];
}

export const WORKBOOK_OPTIONS: OptionTable = {
  truncate: { type: 'boolean' },
  password: { type: 'other' },
};

const MOST_ROWS = 1_048_576;
const METADATA_PIECE = 8000;

/** Starts an XLSX file, with nothing but what a browser has. */
export async function createWorkbook(
  target: ByteTarget,
  options: WorkbookOptions = {},
): Promise<Workbook> {
  const notices = optionNotices(options, WORKBOOK_OPTIONS);
  if (options.password !== undefined) {
    throw new XmltabError('INVALID_OPTION', phrase`${option('password')} needs Node.`, {
      hint: 'Import createWorkbook from @xmltab/io/node.',
    });
  }
  return openOn(
    target,
    async (sink) =>
      new WorkbookWriter(new ZipWriter(sink, webDeflater), await webLayout(), {
        ...options,
        notices,
      }),
  );
}

export class WorkbookWriter implements Workbook {
  private readonly cells: Cells;
  private readonly sheetNotices: Notice[];
  private readonly taken = new Set([METADATA_SHEET]);
  private pages = 0;
  private current: Sheet | undefined;
  private metadata: string | undefined;

  constructor(
    private readonly zip: ZipWriter,
    private readonly layout: WorkbookLayout,
    options: WorkbookOptions & { readonly notices?: readonly Notice[] },
    private readonly mostRows: number = MOST_ROWS,
  ) {
    this.sheetNotices = [...(options.notices ?? [])];
    this.cells = new Cells(options.truncate ?? false);
  }

  get notices(): Notice[] {
    return [...this.sheetNotices, ...this.cells.notices()];
  }

  async addSheet(wanted: string, columns: readonly SheetColumn[]): Promise<SheetWriter> {
    if (columns.length > MOST_COLUMNS) {
      throw new XmltabError(
        'LIMIT_EXCEEDED',
        `The table has ${grouped(columns.length)} columns, and Excel holds ${grouped(MOST_COLUMNS)}.`,
        {
          hint: phrase`Keep fewer with ${option('only')} or ${option('exclude')}, or choose another ${option('format')}.`,
        },
      );
    }
    await this.current?.end();
    const name = this.claim(wanted);
    if (name !== wanted) {
      const message = `The sheet for ${quoted(wanted)} is named ${quoted(name)}, to suit Excel.`;
      this.sheetNotices.push(notice('SHEET_RENAMED', 'info', message));
    }
    return (this.current = this.startSheet(name, columns));
  }

  async addMetadata(text: string): Promise<void> {
    this.metadata = (this.metadata ?? '') + text;
  }

  async end(): Promise<void> {
    // Excel refuses a workbook with no visible sheet.
    await (this.current ?? (await this.addSheet('Sheet1', []))).end();
    if (this.metadata !== undefined) await this.writeMetadata(this.metadata);
    const parts = await this.layout.otherParts(this.cells.styles.styles);
    for (const [path, xml] of parts) await this.zip.add(path, xml);
    await this.zip.end();
  }

  private async writeMetadata(text: string): Promise<void> {
    const title = 'xmltab needs this sheet to rebuild the XML. Please leave it as it is.';
    const sheet = this.startSheet(METADATA_SHEET, [{ name: title, type: 'string' }]);
    for (let at = 0; at < text.length;) {
      const piece = cut(text.slice(at), METADATA_PIECE);
      await sheet.write([[piece]]);
      at += piece.length;
    }
    await sheet.end();
  }

  private startSheet(name: string, columns: readonly SheetColumn[]): SheetWriter {
    const { cells, mostRows } = this;
    return new SheetWriter(name, columns, {
      cells,
      mostRows,
      openPage: (part, widths) =>
        this.openPage(part === 1 ? name : this.continue(name, part), widths),
    });
  }

  private continue(first: string, part: number): string {
    const name = this.claim(continuationName(first, part));
    const message = `The rows of ${quoted(first)} pass Excel's limit, and continue on ${quoted(name)}.`;
    this.sheetNotices.push(notice('SHEET_CONTINUED', 'altered', message));
    return name;
  }

  private async openPage(name: string, widths: readonly number[]): Promise<Page> {
    const frame = await this.layout.openSheet({ name, widths, isHidden: name === METADATA_SHEET });
    return { name, frame, member: await this.zip.open(`xl/worksheets/sheet${++this.pages}.xml`) };
  }

  private claim(wanted: string): string {
    const name = freeSheetName(wanted, this.taken);
    this.taken.add(name.toLowerCase());
    return name;
  }
}
