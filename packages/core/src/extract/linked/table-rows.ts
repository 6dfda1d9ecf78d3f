import type { ColumnRole, MappingTable } from '../../mapping.js';
import type { Layout, LayoutColumn } from '../../schema/layout.js';
import { columnFactsOf } from '../../types/value-stats.js';
import { grouped, quoted } from '../../wording.js';
import { ByteBuffer } from '../../xml/bytes/byte-buffer.js';
import { CellBatch } from '../batch.js';
import { CellSlot } from '../cell.js';

/** Rows that wait for an enclosing row of their own table go on without it past this many bytes. */
const LONGEST_WAIT = 4 * 1024 * 1024;

/** The rows of one linked table, gathered into batches. The field of a column is its index plus 1. */
export class TableRows {
  readonly layout: Layout;
  /** The fields of the link columns, or 0 for one that it lacks. */
  readonly fields: Readonly<Record<Exclude<ColumnRole, 'lead' | 'record' | 'computed'>, number>>;
  /** By their names in the table whose cells hold the documents, the columns that come from it. */
  readonly leads: ReadonlyMap<string, LayoutColumn>;
  /** The complete rows so far. */
  rowCount = 0;
  /** Whether rows have come near `LONGEST_WAIT`, at which their order depends on the size of their ids. */
  hasWaitedLong = false;
  private readonly batch = newBatch();
  /** A row inside another of this table needs a batch of its own until it ends. */
  private readonly lanes: CellBatch[] = [];
  private sorted: CellBatch | undefined = undefined;
  private depth = 0;
  /** The size of `batch` when the outermost open row began, or when it was last flushed. */
  private sizeBeforeWait = 0;
  /** For a table that nests in itself, the id and the first cell of each row in `batch`. */
  private ended: [id: number, at: number][] = [];

  /** `take` must be done with each batch when it returns. */
  constructor(
    readonly table: MappingTable,
    readonly nests: boolean,
    private readonly batchSize: number,
    private readonly take: (batch: CellBatch) => void,
  ) {
    this.layout = layoutOf(table);
    const of = (role: ColumnRole): number =>
      table.columns.findIndex((each) => each.role === role) + 1;
    this.fields = {
      id: of('id'),
      parent: of('parent'),
      place: of('place'),
      empty: of('empty'),
      order: of('order'),
      file: of('file'),
    };
    const leads = this.layout.columns.filter((_, index) => table.columns[index]!.role === 'lead');
    this.leads = new Map(leads.map((column) => [column.path, column]));
  }

  /** What errors call the row that is being filled. */
  get openRowName(): string {
    return `Row ${grouped(this.rowCount + 1)} of the table ${quoted(this.table.name)}`;
  }

  get hasOpenRow(): boolean {
    return this.depth > 0;
  }

  /** Starts a row, and returns the batch that its cells go in. */
  startRow(): CellBatch {
    const batch = this.nests ? (this.lanes[this.depth] ??= newBatch()) : this.batch;
    if (this.depth++ === 0) this.sizeBeforeWait = this.batch.size;
    batch.startRow();
    return batch;
  }

  /** Ends the innermost open row. */
  endRow(id: number): void {
    const { batch } = this;
    this.rowCount++;
    this.depth--;
    if (this.nests) {
      const lane = this.lanes[this.depth]!;
      lane.endRow();
      this.ended.push([id, batch.length]);
      copyRow(lane, 0, batch);
      reset(lane);
    } else {
      batch.endRow();
    }
    const waiting = this.depth === 0 ? 0 : batch.size - this.sizeBeforeWait;
    this.hasWaitedLong ||= waiting >= LONGEST_WAIT / 4;
    if (this.depth === 0 ? batch.size >= this.batchSize : waiting >= LONGEST_WAIT) this.flush();
  }

  /** Drops the innermost open row. */
  dropRow(): void {
    this.depth--;
    (this.nests ? this.lanes[this.depth]! : this.batch).takeRow();
  }

  /** Hands on the rows so far, in the order of their ids. Unless it nests, no row may be open. */
  flush(): void {
    const { batch } = this;
    if (batch.rowCount === 0) return;
    const sorted = this.nests ? (this.sorted ??= newBatch()) : batch;
    for (const [, at] of this.ended.sort(([a], [b]) => a - b)) copyRow(batch, at, sorted);
    this.take(sorted);
    this.ended = [];
    this.sizeBeforeWait = 0;
    reset(batch);
    reset(sorted);
  }
}

export function layoutOf({ columns }: MappingTable): Layout {
  return {
    columns: columns.map(({ name, path, type, forced = false, ...facts }, index) => ({
      name,
      path,
      type,
      listDepth: 0,
      field: index + 1,
      groups: [],
      isForced: forced && type !== 'string',
      isFromData: false,
      ...columnFactsOf(facts),
    })),
    fieldCount: columns.length + 1,
    dropped: [],
    unknownExcludes: [],
  };
}

function newBatch(): CellBatch {
  return new CellBatch(new ByteBuffer());
}

function reset(batch: CellBatch): void {
  batch.clear();
  batch.values.size = 0;
}

function copyRow({ cells, values }: CellBatch, row: number, to: CellBatch): void {
  to.startRow();
  for (let at = row + CellSlot.Size; at < cells[row + CellSlot.End]!; at += CellSlot.Size) {
    const [start, end] = [cells[at + CellSlot.Start]!, cells[at + CellSlot.End]!];
    if (start < 0) to.add(cells[at]!, start, end);
    else to.addCopy(cells[at]!, values, start, end);
  }
  to.endRow();
}
