import {
  ByteBuffer,
  CellBatch,
  checkForcedTypes,
  type Layout,
  type Settings,
} from '@xmltab/core/engine';
import { DraftReader, type DraftKey } from './draft.js';
import { unpackBatches } from './packed-batch.js';
import type { Part } from './packer.js';

/** Turns parts back into batches, once the layout is final. */
export class PartReader {
  private readonly packed = new CellBatch(new ByteBuffer());
  private readonly drafted = new CellBatch(new ByteBuffer());
  private readonly drafts: DraftReader | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly settings: Settings,
    draftKey?: DraftKey,
  ) {
    this.drafts = draftKey && new DraftReader(draftKey, this.drafted);
  }

  /** Each batch of a part, with the number of rows before it. Each is valid until the next. */
  *batches(
    part: Part,
    fieldIds: Int32Array | undefined,
    firstRow: number,
  ): Generator<[CellBatch, number]> {
    if (part.text) this.drafts!.read(part.text, part.cells, fieldIds);
    for (const batch of part.text
      ? [this.drafted]
      : unpackBatches(part.cells, this.packed, fieldIds)) {
      checkForcedTypes(batch, firstRow, this.layout, this.settings);
      yield [batch, firstRow];
      firstRow += batch.rowCount;
    }
  }
}
