import {
  ByteBuffer,
  type CellBatch,
  type FieldTree,
  type Layout,
  type Settings,
} from '@xmltab/core/engine';
import type { WriteSettings } from '../write/options.js';
import { CsvRenderer } from '../write/text/csv.js';
import { fitsDraft, noteEmpties } from './draft.js';
import { packBatch } from './packed-batch.js';

/** A run of rows as bytes. Plain data. */
export interface Part {
  readonly rowCount: number;
  /** Packed batches; or with `text`, the notes of the empty cells in it. */
  readonly cells: Uint8Array;
  /** The rows as drafted CSV, and how many cells were guarded in it. */
  readonly text?: Uint8Array | undefined;
  readonly guarded: number;
}

/** Batches are gathered into parts of about this size. */
const PART_SIZE = 512 * 1024;

/** A batch that makes more CSV than this, being very wide or having long context, is not drafted. */
const MOST_TEXT = 32 * 1024 * 1024;

/** Turns batches into parts: drafted while they fit a draft's columns, and packed from then on. */
export class Packer {
  private readonly cells = new ByteBuffer();
  private readonly text = new ByteBuffer();
  private rowCount = 0;
  private draft:
    { renderer: CsvRenderer; fields: FieldTree; columns: Set<number>; empties: number } | undefined;

  /** `emit` must be done with each part when it returns. */
  constructor(private readonly emit: (part: Part) => void) {}

  /** Drafts the batches to come, which are tallied in `fields`, with this layout. */
  startDraft(layout: Layout, fields: FieldTree, settings: Settings, options: WriteSettings): void {
    this.flush();
    const columns = new Set(layout.columns.map(({ field }) => field));
    this.draft = {
      renderer: new CsvRenderer(layout, settings, options),
      fields,
      columns,
      empties: 0,
    };
  }

  /** Whether rows are still being drafted. Once they no longer fit, they never will. */
  get isDrafting(): boolean {
    return this.draft !== undefined && fitsDraft(this.draft.fields, this.draft.columns);
  }

  add(batch: CellBatch): void {
    if (this.draft && !this.addToDraft(batch)) this.stopDraft();
    if (!this.draft) packBatch(batch, this.cells);
    this.rowCount += batch.rowCount;
    if (this.cells.size + this.text.size >= PART_SIZE) this.flush();
  }

  /** Emits the rows that are not yet in a part. */
  flush(): void {
    const { rowCount, draft } = this;
    if (rowCount === 0) return;
    const text = draft && this.text.contents();
    this.emit({
      rowCount,
      cells: this.cells.contents(),
      text,
      guarded: draft?.renderer.guarded ?? 0,
    });
    this.rowCount = this.cells.size = this.text.size = 0;
    if (draft) draft.renderer.guarded = 0;
  }

  stopDraft(): void {
    if (this.draft) this.flush();
    this.draft = undefined;
  }

  private addToDraft(batch: CellBatch): boolean {
    if (!this.isDrafting) return false;
    const draft = this.draft!;
    const { size } = this.text;
    draft.renderer.open(batch);
    if (!draft.renderer.render(this.text, MOST_TEXT)) {
      this.text.size = size;
      return false;
    }
    const empties = draft.fields.all.reduce((sum, field) => sum + field.empties, 0);
    if (empties > draft.empties) noteEmpties(batch, this.rowCount, this.cells);
    draft.empties = empties;
    return true;
  }
}
