import type { Chunks } from './chunks.js';

/** Bytes that can be read from any position: a file, or an array in memory. */
export interface Stored {
  readonly size: number;
  /** A copy or a lasting view of a range, cut short at the end. */
  slice(start: number, end: number): Uint8Array;
  /** A range, a piece at a time. */
  chunks(start: number, end: number): Chunks;
}

const CHUNK_SIZE = 1 << 20;

export function storedFromBytes(bytes: Uint8Array): Stored {
  return {
    size: bytes.length,
    slice: (start, end) => bytes.subarray(start, end),
    async *chunks(start, end) {
      for (let at = start; at < Math.min(end, bytes.length); at += CHUNK_SIZE) {
        yield bytes.subarray(at, Math.min(at + CHUNK_SIZE, end));
      }
    },
  };
}
