import { LARGEST_LOAD } from '../../../kernel.js';
import { ByteBuffer } from '../../../xml/bytes/byte-buffer.js';
import { CellBatch } from '../../batch.js';
import { CellSlot } from '../../cell.js';
import { ROWS_KERNEL } from './kernel.js';

/** A batch with more bytes than this is cut, into pieces of a quarter as many. */
const LARGEST_WHOLE = 2048 * 1024;
const PIECE_BYTES = LARGEST_WHOLE / 4;
const PIECE_CELLS = 16 * 1024 * CellSlot.Size;

let spare: CellBatch | undefined;

/**
 * A batch as smaller ones, each valid until the next. The rows of a sample are one large batch, and
 * memory for a further copy of all that would cost more than the work on it.
 */
export function* piecesOf(batch: CellBatch): Generator<CellBatch> {
  const { cells, length, values } = batch;
  const kernel = batch.size > LARGEST_WHOLE && ROWS_KERNEL.get();
  if (!kernel) {
    yield batch;
    return;
  }
  const { exports } = kernel;
  const piece = spare ?? new CellBatch(new ByteBuffer(2 * PIECE_BYTES));
  spare = undefined;
  // Rows that share bytes far apart, as those exploded from one record do, would each copy all between.
  let mayCopy = 2 * batch.size;
  let rowsDone = 0;
  for (let from = 0; from < length; from += piece.length) {
    const to = Math.min(length, Math.max(cells[from + CellSlot.End]!, from + PIECE_CELLS));
    if (mayCopy < 0 || 4 * (to - from) > LARGEST_LOAD) {
      yield restOf(batch, rowsDone);
      break;
    }
    kernel.clear();
    const start = kernel.putWords(cells.subarray(from, to));
    const boundary = Math.min(batch.addedFrom, values.size + 1);
    const end = exports.cutPiece(start, start + 4 * (to - from), from, boundary, PIECE_BYTES);
    const ranges = exports.pieceRanges();
    const [low, high, laterLow, laterHigh] = kernel.wordsAt(ranges, ranges + 16);
    piece.clear();
    piece.addCells(kernel.wordsAt(start, end));
    piece.rowCount = exports.pieceRows();
    piece.values.size = 0;
    piece.values.addBytes(values.bytes.subarray(low, high));
    piece.values.addBytes(values.bytes.subarray(laterLow, laterHigh));
    rowsDone += piece.rowCount;
    mayCopy -= piece.values.size;
    yield piece;
  }
  if (piece.values.bytes.length + piece.cells.byteLength <= 2 * LARGEST_WHOLE) spare = piece;
}

/** The rows after the first `skipped`, with the same values. */
function restOf({ cells, length, values, rowCount }: CellBatch, skipped: number): CellBatch {
  const rest = new CellBatch(values);
  rest.addCells(cells.subarray(0, length));
  rest.keepRows(skipped, rowCount - skipped);
  return rest;
}
