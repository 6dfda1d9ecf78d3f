import type { Notice } from '@xmltab/core';
import {
  entryOf,
  grouped,
  listed,
  notice,
  option,
  phrase,
  set,
  type Words,
} from '@xmltab/core/internal';
import { AS_LINKED_TABLES } from './remedies.js';

const USE_TABLES = phrase`Make linked tables with ${AS_LINKED_TABLES} to keep everything.`;
const FROM_ORIGINAL = phrase`Use ${option('like', 'ORIGINAL.xml')} to take the rest from the original.`;
const AS_TEXT =
  'Have the spreadsheet or data frame read the column as text, or make the table as XLSX.';

type Wording = readonly [Notice['kind'], lead: Words, hint?: Words];

/** Each sort of notice: its kind, the words before its list of items, and its hint. */
const WORDING = {
  NAMES_MENDED: [
    'altered',
    'Headers that XML does not allow were changed:',
    phrase`Choose other names with ${option('rename')}.`,
  ],
  PREFIXES_UNKNOWN: [
    'altered',
    'Prefixes with no namespace became part of the name:',
    phrase`Declare them with ${option('ns', 'PREFIX=URI')}.`,
  ],
  TABLES_SKIPPED: [
    'left-out',
    'Left out these tables:',
    phrase`Convert one by itself with ${option('sheet', 'NAME')}, or by naming its file.`,
  ],
  TABLES_UNKNOWN: ['left-out', 'Left out tables that the mapping lacks:'],
  TABLES_ABSENT: [
    'left-out',
    'The mapping has tables that the input lacks, so their elements are not written:',
  ],
  COLUMNS_ABSENT: ['left-out', 'The table lacks these columns, so their fields are not written:'],
  COLUMNS_UNPLACED: ['left-out', 'Left out columns that have no place in the XML:'],
  UNKNOWN_EXCLUDE: ['info', phrase`No column matches ${option('exclude')}`],
  LISTS_UNSPLIT: [
    'info',
    'Cells with "|" were written as one value each, in',
    phrase`If they are lists, use ${set({ listSeparator: '|' })}, or ${option('like')} or ${option('mapping')}.`,
  ],
  LISTS_JOINED: ['altered', 'Lists were joined, as there is room for only one value, in'],
  LISTS_UNEVEN: [
    'altered',
    'Lists that belong together differ in length, and were lined up from their start:',
    'Leave an empty slot for each missing item, as in "a||c".',
  ],
  VALUES_UNLIKE_TYPE: [
    'altered',
    "Values that are not of their column's type in the original were written as they are:",
    phrase`A spreadsheet may have respelled them. For decimal commas in a CSV, use ${set({ decimal: ',' })}`,
  ],
  SPELLING_NOT_RESTORED: [
    'altered',
    'Dates stay in ISO 8601 and numbers without thousands separators in',
  ],
  MARKUP_NOT_RESTORED: [
    'altered',
    'The table holds only the text, not the markup, of',
    phrase`To keep it, use ${AS_LINKED_TABLES}, or give ${option('nested', 'xml')} both when making the table and here.`,
  ],
  CELL_MARKUP_DROPPED: [
    'altered',
    'Edited cells became plain text, without the markup that they had, in',
  ],
  ORDER_NOT_RESTORED: [
    'altered',
    'The table does not say how these siblings alternated, so each kind is written together:',
    USE_TABLES,
  ],
  NESTING_NOT_RESTORED: [
    'altered',
    'Records that lay inside other records are written beside them:',
    USE_TABLES,
  ],
  PARENTS_NOT_RESTORED: [
    'altered',
    'The table does not say which of several parents these had, so they go to the first:',
    USE_TABLES,
  ],
  SURROUNDINGS_NOT_RESTORED: [
    'left-out',
    'A mapping does not hold what lay outside the records:',
    FROM_ORIGINAL,
  ],
  ANCESTORS_NOT_RESTORED: [
    'left-out',
    'The tables hold only the records, so each of their ancestors is written once, with nothing else in it:',
    FROM_ORIGINAL,
  ],
  ROWS_REGROUPED: [
    'info',
    'Rows were brought together under their parents, and so are not in the order of the table:',
  ],
  ANCESTORS_EMPTIED: [
    'info',
    'Kept these, though their rows are all gone, as the table did not show all that they hold:',
  ],
  ROWS_PLACED_BY_POSITION: [
    'altered',
    'No cell says where these new or edited rows belong, so each went with the rows around it:',
    phrase`Make linked tables with ${AS_LINKED_TABLES} to tie each row to its place.`,
  ],
  ROWS_LOOK_EXPLODED: ['altered', 'Each row became a record, though neighbours differ only in'],
  ANCESTORS_ADDED: ['info', 'Added for rows whose context is new:'],
  ANCESTORS_REMOVED: ['left-out', "Left out the original's elements whose rows are all gone:"],
  RECORD_COUNT_CHANGED: ['info', 'The number of records differs from the original:'],
  RECORDS_CHANGED: ['info', 'Records against the original:'],
  COLUMNS_CHANGED: ['info', 'The changes are in'],
  ZEROS_LOST: ['altered', 'Codes have lost zeros or a plus sign, in', AS_TEXT],
  DIGITS_LOST: ['altered', 'Long numbers were rounded or got an exponent, in', AS_TEXT],
  POINTS_ADDED: ['altered', 'Codes have gained ".0", in', AS_TEXT],
  ZONES_LOST: ['altered', 'Times have lost their zone, in', AS_TEXT],
  TEXT_GARBLED: [
    'altered',
    'Letters look garbled by a wrong encoding, in',
    'Open and save the table as UTF-8, or make it as XLSX.',
  ],
  SEPARATOR_NOT_GIVEN: ['altered', 'Lists were written as one value each, in'],
  SPLIT_NOT_UNDONE: [
    'altered',
    'Texts that were split into lists were written as those lists, in',
    phrase`If the table was made with ${option('split')}, give the same here.`,
  ],
  MISSING_NOT_GIVEN: [
    'altered',
    'What was blank in the original was written with a placeholder, in',
    phrase`If the table was made with ${option('missing')} or ${option('empty')}, give the same here.`,
  ],
  RECORDS_SPLIT: [
    'altered',
    'Rows of one element no longer agree, so it was written twice:',
    'Make the same edit in each of its rows.',
  ],
  TOTALS_STALE: [
    'altered',
    "These matched the original's records, and were kept though they no longer do:",
    'Correct them in the result.',
  ],
  TOTAL_ROW: [
    'altered',
    'These rows look like totals, and were written as records:',
    'If they hold totals, delete them first.',
  ],
  ANCESTORS_EDITED: ['altered', "Changed the original's values to match the rows' context, in"],
  ANCESTORS_UNSURE: [
    'altered',
    'Rows with blank context went to the last that matches, among',
    'Fill in their context columns to choose another.',
  ],
  ROWS_JOINED: ['info', 'Rows that agree outside the exploded element became one'],
  FILLERS_READ: [
    'altered',
    'The text that the mapping has for an empty or absent field was read as that, in',
    phrase`Choose other texts with ${option('empty')} and ${option('missing')}.`,
  ],
  FILLERS_KEPT: [
    'altered',
    'The number that the mapping has for an empty or absent field was written as a value, in',
    phrase`If it never is one, give it again with ${option('empty')} or ${option('missing')}.`,
  ],
  MARKUP_GUESSED: [
    'altered',
    'The table does not say where in the text the children stood, so each went where its own text is first found, in',
    USE_TABLES,
  ],
  NIL_DROPPED: ['altered', 'Left out xsi:nil where there is a value, in'],
  ATTRIBUTES_NOT_RESTORED: ['left-out', "The table has no columns for the original's", USE_TABLES],
  EMPTIES_NOT_RESTORED: [
    'left-out',
    'The table does not tell empty or nil from absent, so a blank cell gives no element for',
    USE_TABLES,
  ],
  EMPTIES_GONE: [
    'left-out',
    'These were empty in places, but no cell is any more, as a spreadsheet saves an empty cell as absent:',
    phrase`Linked tables in a workbook keep them. ${set({ keepEmpty: true })} writes every absent cell as empty.`,
  ],
  POSITIONS_NOT_RESTORED: [
    'altered',
    'These stood in no fixed place among their siblings, and may have moved:',
  ],
  COMMENTS_NOT_RESTORED: [
    'left-out',
    "Left out the original's comments and processing instructions that lay",
  ],
  NAMESPACES_NOT_RESTORED: [
    'altered',
    'The table does not say which namespace these records had, so they get that of the first:',
    USE_TABLES,
  ],
  BROKEN_RECORDS_SKIPPED: ['left-out', 'The original has broken records, which no row stands for:'],
  ORPHANS_DROPPED: ['left-out', 'Left out rows whose parent is gone, from'],
  BLANK_RECORDS_LOST: [
    'left-out',
    'Blank rows are skipped, though the original has records with no values:',
    USE_TABLES,
  ],
  NILS_GUESSED: [
    'altered',
    'The table does not tell empty from nil, so a blank cell gives xsi:nil for',
    USE_TABLES,
  ],
  PLACEHOLDERS_NOT_RESTORED: [
    'left-out',
    'The table has blank cells for these placeholders, which are therefore not restored:',
    phrase`For one table, give ${option('like')} and the same ${option('null')} here. Or make the table without it.`,
  ],
  GRID_CELLS_SHIFTED: [
    'altered',
    'A blank cell gives no element, so the cells after it may have moved a column, in',
  ],
  CONSTANTS_KEPT: [
    'altered',
    "The table lacks these columns, so every row has the sample's value:",
    phrase`Give another with ${option('set')} or ${option('compute')}, or add a column.`,
  ],
  PLACES_ADDED: ['info', 'The document lacked these places, so each was added last in its parent:'],
  NOTHING_COMPUTED: [
    'info',
    'A sum or count found no nodes, for',
    'The XPath starts at the place itself: use ../ for what lies beside it, or // for the whole document.',
  ],
  NOT_A_NUMBER: ['altered', 'A value was no number, so the result is NaN for'],
  HEADERS_MATCHED: ['info', 'Took these short headers for columns:'],
  OBJECTS_FLATTENED: [
    'altered',
    'The values of nested objects were written side by side, with dotted names:',
    phrase`To nest them, use ${set({ names: 'dots' })}.`,
  ],
  BOOLEANS_UNREAD: [
    'info',
    "A spreadsheet's words for true and false were written as they are, in",
    phrase`For true and false, name each such column with ${option('boolean', 'COLUMN')}.`,
  ],
  UNITS_ROW: [
    'altered',
    'The first row has words where the others have numbers, and was written as a record:',
    'If it holds units or descriptions, delete it first.',
  ],
  NILS_UNKNOWN: [
    'altered',
    'A mapping does not say which fields were xsi:nil, so none is written as nil. Blank cells are in',
    phrase`Use ${option('like', 'ORIGINAL.xml')} to restore any that were.`,
  ],
  DECIMALS_UNKNOWN: [
    'info',
    'The table holds numbers without their spelling, so any zeros at the end, as in 1.50, are lost in',
    'A table in CSV keeps them.',
  ],
  KEYS_PUT_FIRST: [
    'info',
    'The tables do not say where these keys stood in their elements, so each is written first:',
    phrase`Use ${option('like', 'ORIGINAL.xml')} to keep their place.`,
  ],
  ROW_COUNTS_UPDATED: ['info', "Changed the sheet's count of rows:"],
  GRID_NOT_UPDATED: [
    'altered',
    'Rows of the grid have changed, but these stay as the original had them:',
    'Open the result in its spreadsheet program, check them, and recalculate.',
  ],
  GRID_NOT_CHECKED: [
    'info',
    'These are written as they were saved, and do not follow any edits to the grid:',
  ],
  ROOTS_WRAPPED: [
    'altered',
    'A document has one root, so a new one was put around',
    phrase`Name it with ${option('root')}.`,
  ],
} as const satisfies Record<string, Wording>;

export type NoticeCode = keyof typeof WORDING;

/** Gathers what a run has to say, as one notice of each sort. */
export class Notices {
  /** The notices that come ready made, as those of the tables and of the original do. */
  readonly ofInputs: Notice[] = [];
  private readonly items = new Map<NoticeCode, Map<string, { label: string; count: number }>>();
  private readonly hints = new Map<NoticeCode, Words>();

  /** Gives the notice a hint that names the options which the table seems to be made with. */
  suggest(code: NoticeCode, options: Readonly<Record<string, string>>): void {
    if (this.hints.has(code)) return;
    this.hints.set(code, phrase`If the table was made with ${set(options)}, give the same here.`);
  }

  /** Notes `name`. `label` is how the message shows it, and is made only the first time. */
  add(code: NoticeCode, name: string, label?: () => string): void {
    this.count(code, name, 0, label);
  }

  /** `add`, with the first row in which it was seen, and perhaps what was seen there. */
  addAtRow(code: NoticeCode, name: string, number: number, example?: string): void {
    this.add(
      code,
      name,
      () => `${name} (${example ? `${example} in ` : ''}row ${grouped(number)})`,
    );
  }

  /** `add`, for something whose occurrences are worth counting. */
  count(code: NoticeCode, name: string, count = 1, label = (): string => name): void {
    const items = entryOf(this.items, code, () => new Map());
    const item = items.get(name);
    if (item) item.count += count;
    else items.set(name, { label: label(), count });
  }

  /** Takes back what was noted of a name, which is made only if anything was. */
  withdraw(code: NoticeCode, name: () => string): void {
    const items = this.items.get(code);
    items?.delete(name());
    if (items?.size === 0) this.items.delete(code);
  }

  all(): Notice[] {
    const own = Array.from(this.items, ([code, items]): Notice => {
      const [kind, lead, hint]: Wording = WORDING[code];
      const labels = Array.from(items.values(), ({ label, count }) =>
        code === 'RECORDS_CHANGED'
          ? `${grouped(count)} ${label}`
          : count > 1
            ? `${label} (${grouped(count)})`
            : label,
      );
      return notice(code, kind, phrase`${lead} ${listed(labels)}.`, {
        hint: this.hints.get(code) ?? hint,
        items: Array.from(items, ([name, { count }]) => (count > 0 ? { name, count } : { name })),
      });
    });
    // A table's reader points out a last row with a label, which is then said already.
    const isSaid = ({ code }: Notice): boolean => code === 'TOTAL_ROW' && this.items.has(code);
    return [...this.ofInputs.filter((each) => !isSaid(each)), ...own];
  }
}
