/*
 * A batch as bytes, for the spool and for threads. Its header is four 32-bit integers: the length
 * of its cells, its row count, the size of its bytes, and whether the kernel has packed its cells
 * among those. If not, the cells come next. The bytes are padded to a multiple of four.
 */
import type { ByteBuffer, CellBatch, Renumbering } from '@xmltab/core/internal';
import { BATCH_KERNEL } from '../kernel/kernel.js';

const HEADER_WORDS = 4;

/** Appends a batch to `out`, whose size must be a multiple of four. */
export function packBatch(batch: CellBatch, out: ByteBuffer): void {
  const { cells, length, rowCount } = batch;
  const packed = packedCells(batch);
  const bytes = packed ?? batch.values.contents();
  const wordCount = HEADER_WORDS + (packed ? 0 : length);
  out.reserve(4 * wordCount + bytes.length + 3);
  const words = new Int32Array(out.bytes.buffer, out.size, wordCount);
  words.set([length, rowCount, bytes.length, packed ? 1 : 0]);
  if (!packed) words.set(cells.subarray(0, length), HEADER_WORDS);
  out.size += words.byteLength;
  out.addBytes(bytes);
  out.size += -out.size & 3;
}

/** Nothing if no kernel can pack them, or if they share bytes so that packing would take more room. */
function packedCells({ cells, length, values, size }: CellBatch): Uint8Array | undefined {
  const kernel = length > 0 && BATCH_KERNEL.forWork(size);
  if (!kernel) return undefined;
  kernel.clear();
  const valuesAt = kernel.putBytes(values.contents());
  const start = kernel.putWords(cells.subarray(0, length));
  const packed = kernel.allocate(size);
  const end = kernel.exports.packCells(start, start + 4 * length, valuesAt, packed, packed + size);
  return end === 0 ? undefined : kernel.bytes.subarray(packed, end);
}

/** Loads each batch that `bytes` holds into `batch` in turn. */
export function* unpackBatches(
  bytes: Uint8Array,
  batch: CellBatch,
  renumbering: Renumbering,
): Generator<CellBatch> {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  for (let at = 0; at < words.length;) {
    const [length = 0, rowCount = 0, size = 0, isPacked] = words.subarray(at, (at += HEADER_WORDS));
    const cells = isPacked ? undefined : words.subarray(at, (at += length));
    const values = bytes.subarray(4 * at, 4 * at + size);
    at += (size + 3) >> 2;
    batch.clear();
    batch.addCells(cells ?? unpackedCells(values, length));
    batch.rowCount = rowCount;
    batch.values.size = 0;
    batch.values.addBytes(values);
    batch.renumber(renumbering);
    yield batch;
  }
}

function unpackedCells(packed: Uint8Array, length: number): Int32Array {
  const kernel = BATCH_KERNEL.get()!;
  kernel.clear();
  const start = kernel.putBytes(packed);
  const cells = kernel.allocate(4 * length);
  kernel.exports.unpackCells(start, start + packed.length, cells);
  return kernel.wordsAt(cells, cells + 4 * length);
}
