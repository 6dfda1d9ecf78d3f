// What the page can ask a worker that has read a table. Columns go by the names that they were read with.
import type { ColumnType } from '@xmltab/core';
import type { Choices, Format, Made, PreviewTable } from './protocol.js';

export type Comparison =
  'is' | 'is not' | 'contains' | 'at least' | 'at most' | 'is empty' | 'is filled';

/** A row must pass every filter, but only one of those that say what one column `is`. */
export interface Filter {
  readonly column: string;
  readonly comparison: Comparison;
  readonly value: string;
}

export interface Sort {
  readonly column: string;
  readonly isDescending: boolean;
}

/** Which rows are shown, and in what order. */
export interface Query {
  readonly search: string;
  readonly filters: readonly Filter[];
  readonly sort?: Sort | undefined;
}

/** The rows that a query gives. */
export interface View extends Pick<PreviewTable, 'keptCount' | 'firstRows' | 'lastRows'> {
  /** Stands for these rows wherever the index of a table can. */
  readonly id: number;
}

export interface ColumnProfile {
  readonly rowCount: number;
  /** The rows that have a value. */
  readonly filledCount: number;
  readonly distinctCount: number;
  /** Whether there were too many distinct values to count them all. */
  readonly hasMoreDistinct: boolean;
  readonly common: readonly (readonly [value: string, count: number])[];
  readonly range?: readonly [least: string, most: string];
  readonly sum?: number;
  readonly mean?: number;
  /** For numbers and dates: the counts in equal parts of the range. */
  readonly histogram?: readonly number[];
}

/** The values that keep a column from having a type. */
export interface Misfits {
  readonly count: number;
  readonly first?: { readonly row: number; readonly value: string };
  /** The ways to read numbers or dates under which every value would fit. */
  readonly spellings: readonly { readonly example: string; readonly choices: Choices }[];
}

/** One line of XML. `mark` is the value of the selected cell. */
export interface SourceLine {
  readonly depth: number;
  /** Whether it lies outside the record. */
  readonly isAround: boolean;
  readonly parts: readonly (readonly [kind: 'markup' | 'value' | 'mark', text: string])[];
}

/** Cells for the clipboard. */
export interface Copied {
  readonly text: string;
  readonly html: string;
}

/** A column, and the name that the user has given it. */
export interface TitledColumn {
  readonly name: string;
  readonly title: string;
}

/** What each kind of question takes and gives. `table` is the index of a table or the id of a view. */
export interface Questions {
  view: {
    /** `shown` is the view on the page. The worker forgets all others. */
    input: { table: number; query: Query; searched: readonly string[]; shown?: number | undefined };
    result: View;
  };
  profile: { input: { table: number; column: string }; result: ColumnProfile };
  misfits: { input: { table: number; column: string; type: ColumnType }; result: Misfits };
  /** No lines if the row's XML was not kept, or cannot be told. */
  source: { input: { table: number; row: number; column: string }; result: SourceLine[] };
  copy: {
    input: {
      table: number;
      firstRow: number;
      lastRow: number;
      columns: readonly TitledColumn[];
      hasHeader: boolean;
    };
    result: Copied;
  };
  save: {
    input: { table: number; columns: readonly TitledColumn[]; format: Format; name: string };
    result: Made;
  };
}

export type QuestionName = keyof Questions;
export type Question<Name extends QuestionName> = Questions[Name]['input'];
export type Answer<Name extends QuestionName> = Questions[Name]['result'];

/** To a worker. Reports go to the port that comes with it, and any message from there withdraws it. */
export interface Ask {
  readonly kind: 'ask';
  readonly name: QuestionName;
  readonly question: Question<QuestionName>;
}
