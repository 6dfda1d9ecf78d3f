// What the page and its workers say to each other. All of it survives `postMessage`.
import type { Column, Notice, TableOptions, XmltabError } from '@xmltab/core';
import type { TableReadOptions } from '@xmltab/io';
import type { XmlOptions } from '@xmltab/reverse';
import type { TreeNode } from '@xmltab/structure';

/** The options that the page can set for reading XML. */
export interface Choices extends Pick<
  TableOptions,
  | 'context'
  | 'nested'
  | 'fieldNames'
  | 'decimal'
  | 'thousands'
  | 'encoding'
  | 'recover'
  | 'tidy'
  | 'tidySkip'
> {
  readonly records?: string;
  readonly explode?: string;
  readonly tables?: true;
}

export type Format = 'xlsx' | 'csv' | 'json' | 'parquet' | 'sqlite';

/** Everything that decides the bytes of a download. */
export interface Conversion extends Choices {
  readonly only?: readonly string[];
  readonly exclude?: readonly string[];
  readonly truncate?: boolean;
}

/** A cell as it is shown: its text, nothing, or a list. */
export type Shown = string | null | Shown[];

/** A stored table's columns have no types. */
export type ShownColumn = Pick<Column, 'name'> & Partial<Column>;

export interface PreviewTable {
  readonly name: string;
  readonly columns: readonly ShownColumn[];
  readonly rowCount: number;
  /** How many of the rows the worker keeps for the grid. */
  readonly keptCount: number;
  /** The first page, so that a table never shows without its rows. */
  readonly firstRows: readonly Shown[][];
  /** The last page that is kept, for the columns' widths: a counter's first values are short. */
  readonly lastRows: readonly Shown[][];
}

export interface Preview {
  readonly tables: readonly PreviewTable[];
  /** The elements that are rows, as the paths that the structure has for them. */
  readonly recordPaths: readonly string[];
  /** The paths inside a record that repeat, as `explode` takes them. */
  readonly repeats: readonly string[];
  readonly notices: readonly Notice[];
}

/** A finished file. */
export interface Made {
  readonly file: File;
  readonly notices: readonly Notice[];
}

/** A table on its way back to XML. */
export interface StoredPreview extends PreviewTable {
  /** The index of the file that holds it. */
  readonly file: number;
  readonly hasMapping: boolean;
}

/** The options that the page can set for writing XML. */
export interface Layout extends Pick<
  XmlOptions,
  'root' | 'record' | 'fields' | 'names' | 'keepEmpty' | 'listSeparator' | 'dropOrphans'
> {
  readonly explode?: string;
  readonly exclude?: readonly string[];
}

interface TableFiles {
  readonly files: readonly File[];
  readonly readOptions: Pick<TableReadOptions, 'sheet' | 'encoding' | 'decimal'>;
}

interface Rebuilding extends TableFiles {
  readonly mapping?: File;
  readonly original?: File;
  readonly layout: Layout;
  /** How many rows there are to write, for the progress bar. */
  readonly rowCount: number;
}

/** XML that was made from tables. A draft has no file. */
export interface Rebuilt extends Partial<Made> {
  readonly start: string;
  /** Whether `start` is all of it. */
  readonly isWhole: boolean;
  readonly notices: readonly Notice[];
}

/** What each kind of job takes and gives. */
export interface Jobs {
  preview: { input: { files: readonly File[]; choices: Choices }; result: Preview };
  structure: { input: { files: readonly File[]; choices: Choices }; result: TreeNode[] };
  convert: {
    input: { files: readonly File[]; conversion: Conversion; format: Format };
    result: Made;
  };
  tables: { input: TableFiles; result: StoredPreview[] };
  rebuild: { input: Rebuilding; result: Rebuilt };
}

export type JobName = keyof Jobs;
export type Input<Name extends JobName> = Jobs[Name]['input'];
export type Result<Name extends JobName> = Jobs[Name]['result'];

/** An error as plain data. One that is no `XmltabError` has no code. */
export interface Problem
  extends
    Pick<XmltabError, 'remedies' | 'phrases'>,
    Partial<Pick<XmltabError, 'code' | 'location' | 'excerpt'>> {}

export function problemOf(reason: string): Problem {
  return { remedies: [], phrases: { reason, hint: undefined } };
}

/** The grid asks for rows this many at a time. */
export const PAGE_ROWS = 64;

export function pageOf(row: number): number {
  return Math.floor(row / PAGE_ROWS);
}

/** To a worker. The answer to `page` goes to the port that comes with it. */
export type Order =
  | { readonly kind: 'start'; readonly name: JobName; readonly input: Input<JobName> }
  | { readonly kind: 'page'; readonly table: number; readonly page: number }
  | { readonly kind: 'stop' };

/** From a worker. A draft is the result for the start of a large input. */
export type Report<Value> =
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'draft' | 'done'; readonly result: Value }
  | { readonly kind: 'failed'; readonly problem: Problem };
