import {
  ByteBuffer,
  CellBatch,
  prepareBatch,
  type Layout,
  type Renumbering,
  type Settings,
} from '@xmltab/core/internal';
import { OptimisticReader, type OptimisticKey } from './optimistic-csv.js';
import { unpackBatches } from './packed-batch.js';
import type { Part } from './packer.js';

/** Turns parts back into batches, once the layout is final. */
export class PartReader {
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

  /** Each batch of a part, with the number of rows before it. Each is valid until the next. */
  *batches(
    part: Pick<Part, 'cells' | 'text'>,
    renumbering: Renumbering,
    firstRow: number,
  ): Generator<[CellBatch, number]> {
    if (part.text) this.csv!.read(part.text, part.cells, renumbering.fieldIds);
    for (const batch of part.text
      ? [this.fromText]
      : unpackBatches(part.cells, this.packed, renumbering)) {
      prepareBatch(batch, firstRow, this.layout, this.settings);
      yield [batch, firstRow];
      firstRow += batch.rowCount;
    }
  }
}
