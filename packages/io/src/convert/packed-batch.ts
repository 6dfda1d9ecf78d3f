/*
 * A batch as bytes, for the spool and for threads: its cell count, row count and value size as
 * 32-bit integers, its cells, and then its values, padded to a multiple of four.
 */
import { CellSlot, type ByteBuffer, type CellBatch } from '@xmltab/core/engine';

const HEADER = 12;

/** Appends a batch to `out`, whose size must be a multiple of four. */
export function packBatch({ cells, length, rowCount, values }: CellBatch, out: ByteBuffer): void {
  out.reserve(HEADER + 4 * length + values.size + 3);
  const words = new Int32Array(out.bytes.buffer, out.size, 3 + length);
  words.set([length, rowCount, values.size]);
  words.set(cells.subarray(0, length), 3);
  out.size += words.byteLength;
  out.addBytes(values.contents());
  out.size += -out.size & 3;
}

/**
 * Loads each batch that `bytes` holds into `batch` in turn. `fieldIds` translates the fields of a
 * batch that another thread made.
 */
export function* unpackBatches(
  bytes: Uint8Array,
  batch: CellBatch,
  fieldIds: Int32Array | undefined,
): Generator<CellBatch> {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  for (let at = 0; at < words.length;) {
    const [length = 0, rowCount = 0, size = 0] = words.subarray(at, at + 3);
    batch.clear();
    batch.reserve(length);
    const { cells } = batch;
    cells.set(words.subarray(at + 3, (at += 3 + length)));
    if (fieldIds)
      for (let cell = 0; cell < length; cell += CellSlot.Size)
        cells[cell] = fieldIds[cells[cell]!]!;
    batch.length = length;
    batch.rowCount = rowCount;
    batch.values.size = 0;
    batch.values.addBytes(bytes.subarray(4 * at, 4 * at + size));
    at += (size + 3) >> 2;
    yield batch;
  }
}
