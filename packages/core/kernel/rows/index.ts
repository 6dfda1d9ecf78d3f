// Tape to cells, and their tally. `src/extract/single/kernel/kernel.ts` declares these exports.
export { cellsEnd, hadStructure, readRecords, rowCount, setTape } from './records';
export { setFields } from './fields';
export { cutPiece, pieceRanges, pieceRows } from './pieces';
export { lastForm, tallyCells } from './tally';

export const WORK: usize = 1 << 16;
