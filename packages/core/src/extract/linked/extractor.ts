import { publicColumns, type Layout } from '../../schema/layout.js';
import type { Mapping } from '../../mapping.js';
import { REMAP_HINT, unmappedNotices } from '../mismatch.js';
import { optionsWithMapping } from '../../schema/mapping/options.js';
import type { Notice } from '../../notice.js';
import { settingsFromOptions } from '../../options/settings.js';
import type { TableOptions } from '../../options/table-options.js';
import type { CellBatch } from '../batch.js';
import type { LeftOut } from '../path-counts.js';
import type { Column } from '../../table.js';
import { counted, listed } from '../../wording.js';
import { withoutIdle } from '../../options/linked.js';
import { Pass } from '../../compat/pass.js';
import { nestingTables, Routes } from './routes.js';
import { Splitter, type IdRange } from './splitter.js';
import { TableRows } from './table-rows.js';

/** What the batches of all tables may take together, and the bounds for one. */
const ALL_BATCHES = 8 * 1024 * 1024;
const LARGEST_BATCH = 128 * 1024;
const SMALLEST_BATCH = 2 * 1024;

export interface LinkedRun {
  /** Whether the mapping was made from this very input, so that its values need no check. */
  readonly isOwnMapping?: boolean;
  readonly severalInputs?: boolean;
  readonly ids?: IdRange;
}

/** One linked table, without its rows. */
export interface TableSummary {
  readonly name: string;
  /** The absolute path of its elements. */
  readonly path: string;
  readonly rowCount: number;
  readonly columns: Column[];
}

/** The second pass of linked tables: XML and its mapping in, batches of each table's rows out. */
export class LinkedEngine extends Pass {
  /** For each table of the mapping. */
  readonly layouts: readonly Layout[];
  private readonly tables: readonly TableRows[];
  private readonly splitter: Splitter;

  /** `take` gets the index of a table, and must be done with each batch when it returns. */
  constructor(
    readonly mapping: Mapping,
    options: TableOptions,
    take: (table: number, batch: CellBatch) => void,
    private readonly run: LinkedRun = {},
  ) {
    super(settingsFromOptions(optionsWithMapping(withoutIdle(options), mapping)));
    const share = ALL_BATCHES / mapping.tables.length;
    const size = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, share));
    const nesting = nestingTables(mapping);
    this.tables = mapping.tables.map(
      (table, index) =>
        new TableRows(table, nesting.has(index), size, (batch) => take(index, batch)),
    );
    this.layouts = this.tables.map(({ layout }) => layout);
    const routes = new Routes(this.tape.paths.root, mapping, this.tables, !run.isOwnMapping);
    const ids = run.ids ?? { first: 1, count: Infinity };
    this.splitter = new Splitter(this.tape, routes, mapping, this.settings, ids);
  }

  get rowCount(): number {
    return this.splitter.rowCount;
  }

  /** Hands on the last rows, and says what there is to say about the tables. */
  end(): { tables: TableSummary[]; notices: Notice[] } {
    for (const rows of this.tables) rows.flush();
    const tables = this.tables.map(({ table: { name, path }, rowCount, layout }) => ({
      name,
      path,
      rowCount,
      columns: publicColumns(layout.columns),
    }));
    return { tables, notices: [...this.inputNotices, ...this.notices()] };
  }

  protected drain(): void {
    this.tape.drop(this.splitter.read());
  }

  private notices(): Notice[] {
    const { strayTexts, reboundTypes, skipped, incomplete } = this.splitter;
    return [
      ...this.unmappedNotices(),
      ...about(
        strayTexts,
        'STRAY_TEXT',
        'left-out',
        (count) => `Left out ${counted(count, 'text')} between elements, with no column to go in`,
      ),
      ...about(
        skipped,
        'RECORDS_SKIPPED',
        'left-out',
        (count) => `Skipped ${counted(count, 'broken row')}`,
      ),
      ...about(
        incomplete,
        'ROWS_INCOMPLETE',
        'altered',
        (count) =>
          `Kept ${counted(count, 'row')} with a broken part, for the sake of the rows beneath`,
      ),
      ...about(
        reboundTypes,
        'PREFIXES_REBOUND',
        'altered',
        (count) =>
          `The prefix in ${counted(count, 'xsi:type value')} stands for another namespace in the mapping than in the document`,
      ),
      ...mixedNotices(this.mapping),
    ];
  }

  private unmappedNotices(): Notice[] {
    const { unmapped } = this.splitter;
    if (this.run.isOwnMapping) {
      return about(unmapped, 'COLUMNS_EXCLUDED', 'info', () => 'Left out as asked');
    }
    const files = this.tables.filter(({ table, fields }) => !table.parents && fields.file === 0);
    const names = this.run.severalInputs ? files.reduce((sum, each) => sum + each.rowCount, 0) : 0;
    const counts = [...unmapped.counts(), ...(names > 0 ? [['_file', names] as const] : [])];
    return unmappedNotices(counts, REMAP_HINT);
  }
}

function about(
  places: LeftOut,
  code: string,
  kind: Notice['kind'],
  lead: (count: number) => string,
): Notice[] {
  const items = [...places.counts()].map(([name, count]) => ({ name, count }));
  const count = items.reduce((sum, item) => sum + item.count, 0);
  const message = `${lead(count)}: ${listed(items.map(({ name }) => name))}.`;
  return count === 0 ? [] : [{ code, kind, message, count, items }];
}

function mixedNotices({ tables }: Mapping): Notice[] {
  const names = tables.flatMap(({ name, columns }) =>
    columns.flatMap((column) => (column.content === 'xml' ? [`${name}.${column.name}`] : [])),
  );
  if (names.length === 0) return [];
  const message = `Elements with text among their children are kept as inner XML in ${listed(names)}.`;
  const hint = 'Use --nested flatten to split them too, and leave that text out.';
  const items = names.map((name) => ({ name }));
  return [{ code: 'MIXED_AS_XML', kind: 'info', message, hint, items }];
}
