// LZMA and its checksums. `src/compression/xz/kernel.ts` declares these exports.
export { addToCrc, crcByte, startCrc } from './crc';
export { decodeChunk, isSound, resetState, setProperties } from './lzma';

export const WORK: usize = 1 << 17;
