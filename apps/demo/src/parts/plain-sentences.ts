import type { Notice } from '@xmltab/core';
import { counted } from '@xmltab/core/internal';

/** The counts of a notice, in words. */
interface Counts {
  /** Such as `3 columns`, for the columns that it lists. */
  readonly columns: string;
  /** Such as `1 column was` and `3 values were`. */
  readonly columnsWere: string;
  readonly valuesWere: string;
}

/** For the notices that list paths or columns: what they say, to someone who has never seen an XPath. */
const SENTENCES: Partial<Record<string, (counts: Counts) => string>> = {
  VALUES_OUTSIDE_RECORDS: ({ valuesWere }) => `${valuesWere} left out for belonging to no row.`,
  VALUES_DROPPED: ({ valuesWere }) => `${valuesWere} left out for having no place in a cell.`,
  VALUES_NOT_MAPPED: ({ valuesWere }) =>
    `${valuesWere} left out for lack of a column in the mapping or schema.`,
  PROSE_AS_TEXT: ({ columns }) => `Tags inside running text were removed in ${columns}.`,
  MIXED_AS_XML: ({ columns }) => `Running text keeps its tags in ${columns}.`,
  CONTEXT_ADDED: ({ columnsWere }) => `${columnsWere} added from the elements around the rows.`,
  LIST_COLUMNS: ({ columns }) => `Values that repeat are shown as lists in ${columns}.`,
  AMBIGUOUS_NUMBERS: ({ columnsWere }) =>
    `${columnsWere} kept as text, as a comma could mark decimals or thousands.`,
  EMPTY_FLAGS: ({ columnsWere }) =>
    `${columnsWere} left blank, whether the element is there or not.`,
  FIELDS_NAMED_BY_KEY: () => 'Fields that carry their own names each got a column.',
  FIELDS_NAMED_BY_SIBLING: () => 'Each key that comes before a value got a column.',
  CELLS_BY_POSITION: () => 'The file holds rows of cells, which became columns by their position.',
  INNER_DOCUMENT: () => 'More XML is hidden in the text of this file.',
  SCHEMA_RECURSES: () =>
    'The schema lets elements nest without end, so the columns stop where they start to repeat.',
  TIDY_ROWS: () => 'The rows are other elements than those of the plain table.',
  TIDY_PAIRS: () => 'Pairs of a key and a value became a column for each key.',
  TIDY_EXPLODE: () => 'Each item of the main list got a row of its own.',
  TIDY_CONTEXT: ({ columnsWere }) => `${columnsWere} added at the end, from around the rows.`,
  TIDY_VARIANTS: () => 'Different kinds of record share their columns.',
  TIDY_MARKUP: () => 'Formatted text is kept whole, in one cell.',
  TIDY_FLAGS: ({ columns }) => `An empty element is shown as true in ${columns}.`,
  TIDY_DATES: ({ columns }) => `Dates were rewritten as year-month-day in ${columns}.`,
  TIDY_REPEATS: ({ columns }) => `A value that only repeats itself is shown once in ${columns}.`,
  TIDY_FOLD: () => 'Formatting that is the same in every row got no column.',
  TIDY_BLANKS: ({ columnsWere }) => `${columnsWere} dropped for being blank in every row.`,
  TIDY_NAMES: ({ columnsWere }) => `${columnsWere} given a shorter name.`,
};

/** These lead with a whole sentence already. */
const AS_WORDED = [
  'FILES_SKIPPED',
  'RECORDS_SKIPPED',
  'OTHER_GRIDS',
  'STRAY_TEXT',
  'ROWS_INCOMPLETE',
  'SPACES_TRIMMED',
  'PREFIXES_REBOUND',
];

/** A sentence that stands without the notice's list, if there is one. */
export function plainSentence({
  code,
  lead,
  items = [],
  count = items.length,
}: Notice): string | undefined {
  if (AS_WORDED.includes(code)) return lead?.replace(/:$/, '.');
  return SENTENCES[code]?.({
    columns: counted(items.length, 'column'),
    columnsWere: counted(items.length, 'column was', 'columns were'),
    valuesWere: counted(count, 'value was', 'values were'),
  });
}
