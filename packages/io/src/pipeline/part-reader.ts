import {
  ByteBuffer,
  CellBatch,
  prepareBatch,
  type Layout,
  type Renumbering,
  type Settings,
} from '@xmltab/core/internal';
import type { RowRange } from '../formats/writing/renderer.js';
import { OptimisticReader, type OptimisticKey } from './optimistic-csv.js';
import { unpackBatches } from './packed-batch.js';
import type { Part } from './packer.js';

/** Turns parts back into batches, once the layout is final. */
export class PartReader {
  /** Memory to load a part into. */
  readonly room: ByteBuffer = new ByteBuffer();
  private readonly packed = new CellBatch(new ByteBuffer());
  private readonly fromText = new CellBatch(new ByteBuffer());
  private readonly csv: OptimisticReader | undefined;

  constructor(
    readonly layout: Layout,
    private readonly settings: Settings,
    readonly key?: OptimisticKey,
  ) {
    this.csv = key && new OptimisticReader(key, this.fromText);
  }

  /** Each batch of a part that is in `range`, with the number of rows before it. Each is valid until the next. */
  *batches(
    part: Pick<Part, 'cells' | 'text'>,
    renumbering: Renumbering,
    firstRow: number,
    range: RowRange = { from: 0, to: Infinity },
  ): Generator<[CellBatch, number]> {
    if (part.text) this.csv!.read(part.text, part.cells, renumbering.fieldIds);
    const batches = part.text
      ? [this.fromText]
      : unpackBatches(part.cells, this.packed, renumbering);
    for (const batch of batches) {
      const nextRow = firstRow + batch.rowCount;
      const from = Math.max(firstRow, range.from);
      const to = Math.min(nextRow, range.to);
      if (from < to) {
        if (to - from < batch.rowCount) batch.keepRows(from - firstRow, to - from);
        prepareBatch(batch, from, this.layout, this.settings);
        yield [batch, from];
      }
      firstRow = nextRow;
    }
  }
}
