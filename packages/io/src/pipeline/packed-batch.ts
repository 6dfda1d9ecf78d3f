/*
 * A batch as bytes, for the spool and for threads: its cell count, row count and value size as
 * 32-bit integers, its cells, and then its values, padded to a multiple of four.
 */
import type { ByteBuffer, CellBatch, Renumbering } from '@xmltab/core/internal';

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

/** Loads each batch that `bytes` holds into `batch` in turn. */
export function* unpackBatches(
  bytes: Uint8Array,
  batch: CellBatch,
  renumbering: Renumbering,
): Generator<CellBatch> {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  for (let at = 0; at < words.length;) {
    const [length = 0, rowCount = 0, size = 0] = words.subarray(at, at + 3);
    batch.clear();
    batch.reserve(length);
    at += 3;
    batch.cells.set(words.subarray(at, at + length));
    at += length;
    batch.length = length;
    batch.rowCount = rowCount;
    batch.values.size = 0;
    batch.values.addBytes(bytes.subarray(4 * at, 4 * at + size));
    at += (size + 3) >> 2;
    batch.renumber(renumbering);
    yield batch;
  }
}
