// Batches to CSV, and to and from the spool. `src/kernel/kernel.ts` declares these exports.
export { currentRow, outputEnd, renderCsv, setDialect, setRows } from './csv';
export { packCells, unpackCells } from './pack';

export const WORK: usize = 1 << 19;
