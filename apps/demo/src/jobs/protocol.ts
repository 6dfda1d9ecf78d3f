// What the page and its workers say to each other. All of it survives `postMessage`.
import type { Column, ColumnType, Notice, TableOptions, TidyStep, XmltabError } from '@xmltab/core';
import type { TableReadOptions } from '@xmltab/io';
import type { TableFault, XmlOptions } from '@xmltab/reverse';
import type { TreeNode } from '@xmltab/structure';
import type { Form, FormRequest, Template, TemplateRequest } from './receiver.js';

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
  | 'trim'
> {
  readonly records?: string;
  readonly explode?: string;
  readonly tables?: true;
  readonly tidySkip?: readonly TidyStep[];
  readonly inner?: readonly string[];
  readonly type?: Readonly<Record<string, ColumnType>>;
  readonly dateFormat?: readonly string[];
  readonly mapping?: { readonly name: string; readonly text: string };
  /** A schema, with any files that it includes. */
  readonly xsd?: readonly File[];
  readonly xsdDepth?: number;
}

export type Format = 'xlsx' | 'csv' | 'json' | 'parquet' | 'sqlite';

/** Everything that decides the bytes of a download. */
export interface Conversion extends Choices {
  readonly only?: readonly string[];
  readonly exclude?: readonly string[];
  readonly rename?: Readonly<Record<string, string>>;
  readonly truncate?: boolean;
}

/** A cell as it is shown: its text, nothing, or a list. */
export type Shown = string | null | Shown[];

/** A stored table's columns have no types. */
export interface ShownColumn extends Partial<Column> {
  readonly name: string;
  /** Whether it only links one table to another, and so cannot be changed. */
  readonly isLink?: boolean;
}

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

/** Elements that could well be the rows. */
export interface LikelyTable {
  /** What selects them. */
  readonly records: string;
  readonly paths: readonly string[];
  readonly tags: readonly string[];
  /** The tag of the element that holds them. */
  readonly parent: string;
  readonly count: number;
  /** Whether they lie in an element that repeats. */
  readonly isNested: boolean;
}

export interface Preview {
  readonly tables: readonly PreviewTable[];
  /** The elements that are rows, as the paths that the structure has for them. */
  readonly rowPaths: readonly string[];
  /** The path inside a record whose items each have a row: chosen, or found by tidying. */
  readonly explode?: string | undefined;
  /** The first column with a row's own values, rather than those of what lies around it. */
  readonly ownColumn?: number;
  readonly likelyTables: readonly LikelyTable[];
  /** The first paths of the input, by which its kind is known again. */
  readonly outline: readonly string[];
  /** Which of the schema's files is the main one. */
  readonly schemaName?: string | undefined;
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
  /** The number that each kept row has in its sheet. */
  readonly rowNumbers: readonly number[];
}

/** The options that the page can set for writing XML. */
export interface Layout extends Pick<
  XmlOptions,
  | 'root'
  | 'record'
  | 'fields'
  | 'names'
  | 'keepEmpty'
  | 'listSeparator'
  | 'dropOrphans'
  | 'asSample'
> {
  readonly records?: string;
  readonly dateFormat?: string;
  readonly rename?: Readonly<Record<string, string>>;
  readonly set?: Readonly<Record<string, string>>;
  readonly compute?: Readonly<Record<string, string>>;
  readonly explode?: string;
  readonly exclude?: readonly string[];
}

interface TableFiles {
  readonly files: readonly File[];
  readonly readOptions: Pick<TableReadOptions, 'sheet' | 'encoding' | 'decimal' | 'thousands'>;
}

interface Rebuilding extends TableFiles {
  readonly mapping?: File;
  readonly original?: File;
  /** The files of an XML Schema, the main one first. */
  readonly schema?: readonly File[];
  readonly layout: Layout;
  /** How many rows there are to write, for the progress bar. */
  readonly rowCount: number;
}

/** XML that was made from tables. A draft has no file, nor has a table with faults. */
export interface Rebuilt extends Partial<Made> {
  readonly start: string;
  /** Whether `start` is all of it. */
  readonly isWhole: boolean;
  readonly faults?: readonly TableFault[];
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
  mapping: { input: { files: readonly File[]; conversion: Conversion }; result: Made };
  tables: { input: TableFiles; result: StoredPreview[] };
  rebuild: { input: Rebuilding; result: Rebuilt };
  form: { input: FormRequest; result: Form };
  template: { input: TemplateRequest; result: Template };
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
  | { readonly kind: 'stop' }
  | { readonly kind: 'forget' };

/** From a worker. A draft is the result for the start of a large input. */
export type Report<Value> =
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'draft' | 'done'; readonly result: Value }
  | { readonly kind: 'failed'; readonly problem: Problem };
