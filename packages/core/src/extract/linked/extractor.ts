import type { Mapping } from '../../mapping.js';
import type { Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import { Within } from '../../records/within.js';
import { FieldTree } from '../../schema/field-tree.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Token } from '../../xml/tape/token.js';
import { AncestorContext, type FrameState } from '../ancestor-context.js';
import type { Renumbering } from '../batch.js';
import type { Extractor, TakeBatch } from '../extractor.js';
import { checkFillers } from '../mismatch.js';
import { linkedNotices } from './notices.js';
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

interface State {
  readonly trims: boolean;
  readonly isInRecord: boolean;
  readonly frames: readonly FrameState[];
}

interface Result {
  readonly rowCount: number;
  readonly rowCounts: readonly number[];
  readonly counts: readonly ReadonlyMap<string, number>[];
  readonly droppedMarkup: number;
  readonly isShuffled: boolean;
}

/** Makes the rows of linked tables by their mapping. A row streams while its element is open. */
export class LinkedExtractor implements Extractor {
  readonly tables: readonly TableRows[];
  private readonly routes: Routes;
  private readonly splitter: Splitter;
  /** With `records`, these two follow what lies outside them. */
  private readonly within: Within | undefined;
  private readonly context: AncestorContext;

  constructor(
    private readonly tape: Tape,
    private readonly mapping: Mapping,
    private readonly settings: Settings,
    take: TakeBatch,
    private readonly run: LinkedRun,
  ) {
    const size = Math.max(
      SMALLEST_BATCH,
      Math.min(LARGEST_BATCH, ALL_BATCHES / mapping.tables.length),
    );
    const nesting = nestingTables(mapping);
    this.tables = mapping.tables.map((table, index) => {
      const rows: TableRows = new TableRows(table, nesting.has(index), size, (batch) => {
        if (!run.isOwnMapping) checkFillers(batch, rows.layout, settings, table.name);
        take(index, batch);
      });
      return rows;
    });
    const routes = (this.routes = new Routes(
      tape.paths.root,
      mapping,
      this.tables,
      run.isOwnMapping ?? false,
    ));
    const ids = run.ids ?? { first: 1, count: Infinity };
    const splitter = (this.splitter = new Splitter(tape, routes, mapping, settings, ids));
    const context = (this.context = new AncestorContext(
      tape,
      new FieldTree(),
      splitter.counts.outside,
      settings,
    ));
    if (settings.records.length === 0) return;
    this.within = new Within({
      inside: splitter,
      enter(open) {
        context.text(open);
        routes.startRecord(tape.pathAt(open), settings.trim && !context.preserve);
      },
      outside(at) {
        if (tape.kindAt(at) === Token.Source) splitter.nextInput(at);
        else context.token(at);
      },
    });
  }

  get rowCount(): number {
    return this.splitter.rowCount;
  }

  read(tape: Tape, from: number, to: number): number {
    return (this.within ?? this.splitter).read(tape, from, to);
  }

  rowPaths(): PathNode[] {
    return this.routes.rowPaths();
  }

  /** Hands on the rows of every table that has none open. */
  flush(): void {
    for (const rows of this.tables) if (!rows.hasOpenRow) rows.flush();
  }

  checkpoint(): State | undefined {
    const { open } = this.splitter;
    const frames = this.context.state();
    // Rows of one table inside each other are sorted together, which chunks would prevent.
    const nests = this.tables.some((rows) => rows.hasOpenRow && rows.nests);
    if (!frames || nests || (open.parent && !open.hasChildren)) return undefined;
    const isInRecord = this.within?.open !== undefined;
    return { trims: !open.parent || open.trims, isInRecord, frames };
  }

  startChunk(tape: Tape, file: string, state: State | undefined): void {
    if (state) this.context.restore(state.frames);
    this.splitter.startChunk(file, state?.trims);
    for (const rows of this.tables) rows.rowCount = 0;
    for (const counts of Object.values(this.splitter.counts)) counts.clear();
    tape.droppedMarkup = 0;
  }

  endChunk(): Result | undefined {
    const { splitter, tables } = this;
    if (splitter.touchedOuterRow || tables.some((rows) => rows.hasWaitedLong)) return undefined;
    this.flush();
    return {
      rowCount: splitter.rowCount,
      rowCounts: tables.map(({ rowCount }) => rowCount),
      counts: Object.values(splitter.counts).map((counts) => counts.counts()),
      droppedMarkup: this.tape.droppedMarkup,
      isShuffled: splitter.open.row.isShuffled,
    };
  }

  merge(tape: Tape, result: Result): Renumbering | undefined {
    const { splitter } = this;
    const { first, count } = splitter.ids;
    if (splitter.rowCount + result.rowCount > count) return undefined;
    this.flush();
    const { row } = splitter.open;
    const rowIds = { first: first + splitter.rowCount, outer: row.id };
    row.isShuffled ||= result.isShuffled;
    splitter.rowCount += result.rowCount;
    this.tables.forEach((rows, index) => (rows.rowCount += result.rowCounts[index]!));
    Object.values(splitter.counts).forEach((counts, index) => counts.merge(result.counts[index]!));
    tape.droppedMarkup += result.droppedMarkup;
    return { rowIds };
  }

  notices(): Notice[] {
    const { run, settings } = this;
    const roots = this.tables.filter(({ table, fields }) => !table.parents && fields.file === 0);
    const lost = roots.filter(({ table }) => !table.excluded?.some(({ role }) => role === 'file'));
    const fileNames = run.severalInputs ? lost.reduce((sum, each) => sum + each.rowCount, 0) : 0;
    // How far the parser has read past a limit depends on how the input was cut into chunks.
    const droppedMarkup = settings.limit < Infinity ? 0 : this.tape.droppedMarkup;
    const unmapped = new Map(this.splitter.leads.unmapped);
    if (fileNames > 0) unmapped.set('_file', fileNames);
    return linkedNotices(this.splitter.counts, this.mapping, { unmapped, droppedMarkup });
  }
}
