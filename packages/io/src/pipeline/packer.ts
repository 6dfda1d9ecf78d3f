import {
  ByteBuffer,
  piecesOf,
  type CellBatch,
  type FieldTree,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import { CsvRenderer } from '../formats/csv/renderer.js';
import type { WriteSettings } from '../formats/write-options.js';
import { fitsOptimisticCsv, noteEmpties } from './optimistic-csv.js';
import { packBatch } from './packed-batch.js';

/** A run of rows as bytes. Plain data. */
export interface Part {
  readonly table: number;
  readonly rowCount: number;
  /** Packed batches; or with `text`, the notes of the empty cells in it. */
  readonly cells: Uint8Array;
  /** The rows as optimistic CSV, and how many cells were guarded in it. */
  readonly text?: Uint8Array | undefined;
  readonly guarded: number;
}

/** Batches are gathered into parts of about this size. */
const PART_SIZE = 512 * 1024;

/** A batch that makes more CSV than this, being very wide or having long context, is packed instead. */
const MOST_TEXT = 32 * 1024 * 1024;

/** Turns batches into parts: optimistic CSV while they fit its columns, and otherwise packed. */
export class Packer {
  private readonly cells = new ByteBuffer();
  private readonly text = new ByteBuffer();
  private table = 0;
  private rowCount = 0;
  private csv: { renderer: CsvRenderer; fields: FieldTree; columns: Set<number> } | undefined;

  /** `emit` must be done with each part when it returns. */
  constructor(private readonly emit: (part: Part) => void) {}

  /** Makes CSV of the batches to come, which are tallied in `fields`, with this layout. */
  startText(layout: Layout, fields: FieldTree, settings: Settings, options: WriteSettings): void {
    this.flush();
    const columns = new Set(layout.columns.map(({ field }) => field));
    this.csv = {
      renderer: new CsvRenderer(layout, settings, options),
      fields,
      columns,
    };
  }

  /** Whether rows are still becoming CSV. Once they no longer fit, they never will. */
  get isOptimistic(): boolean {
    return this.csv !== undefined && fitsOptimisticCsv(this.csv.fields, this.csv.columns);
  }

  add(table: number, batch: CellBatch): void {
    if (table !== this.table) this.flush();
    this.table = table;
    for (const piece of piecesOf(batch)) {
      if (this.csv && !this.addAsText(piece)) this.stopText();
      if (!this.csv) packBatch(piece, this.cells);
      this.rowCount += piece.rowCount;
      if (this.cells.size + this.text.size >= PART_SIZE) this.flush();
    }
  }

  /** Emits the rows that are not yet in a part. */
  flush(): void {
    const { rowCount, csv } = this;
    if (rowCount === 0) return;
    const text = csv && this.text.contents();
    this.emit({
      table: this.table,
      rowCount,
      cells: this.cells.contents(),
      text,
      guarded: csv?.renderer.guarded ?? 0,
    });
    this.rowCount = this.cells.size = this.text.size = 0;
    if (csv) csv.renderer.guarded = 0;
  }

  stopText(): void {
    if (this.csv) this.flush();
    this.csv = undefined;
  }

  private addAsText(batch: CellBatch): boolean {
    if (!this.isOptimistic) return false;
    const csv = this.csv!;
    const { size } = this.text;
    csv.renderer.open(batch);
    if (!csv.renderer.render(this.text, MOST_TEXT)) {
      this.text.size = size;
      return false;
    }
    if (csv.fields.all.some(({ empties }) => empties > 0))
      noteEmpties(batch, this.rowCount, this.cells);
    return true;
  }
}
