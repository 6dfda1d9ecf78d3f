import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { yieldToEventLoop } from '../event-loop.js';
import type { Stored } from '../stored.js';
import { readFailure } from '../system-error.js';
import { readFully } from './temp-file.js';

const CHUNK_SIZE = 1 << 20;

/** The read buffer, reused from file to file. A concurrent reader allocates its own. */
let spare: Uint8Array | undefined;

/**
 * Reads a range of a file, given by its path or descriptor, with synchronous calls: for a small
 * file they cost a fraction of a stream. A `start` of `null` goes on from the current position.
 */
export async function* fileChunks(
  file: string | number,
  name: string,
  start: number | null = 0,
  end = Infinity,
): AsyncGenerator<Uint8Array, void> {
  const buffer = spare ?? Buffer.allocUnsafeSlow(CHUNK_SIZE);
  spare = undefined;
  let fd: number | undefined;
  try {
    fd = typeof file === 'number' ? file : openSync(file, 'r');
    for (let at = start ?? 0; at < end;) {
      const wanted = Math.min(CHUNK_SIZE, end - at);
      const count = readSync(fd, buffer, 0, wanted, start === null ? null : at);
      if (count === 0) break;
      at += count;
      yield new Uint8Array(buffer.buffer, 0, count);
      await yieldToEventLoop();
    }
  } catch (error) {
    throw readFailure(error, name);
  } finally {
    if (fd !== undefined && fd !== file) closeSync(fd);
    spare = buffer;
  }
}

/** A file for reading at any position. Given a path, it holds nothing open between reads. */
export function storedFromFile(file: string | number, size: number, name: string): Stored {
  return {
    size,
    slice: (start, end) => readRange(file, name, start, Math.min(end, size)),
    chunks: (start, end) => fileChunks(file, name, start, end),
  };
}

/** A range of a file, cut short at its end. */
export function readRange(
  file: string | number,
  name: string,
  start: number,
  end: number,
): Uint8Array {
  return readInto(new Uint8Array(Math.max(0, end - start)), file, name, start);
}

/** Fills `bytes` from `start` of a file, and returns as much of them as the file had. */
export function readInto(
  bytes: Uint8Array,
  file: string | number,
  name: string,
  start: number,
): Uint8Array {
  let fd: number | undefined;
  try {
    fd = typeof file === 'number' ? file : openSync(file, 'r');
    return bytes.subarray(0, readFully(fd, bytes, start));
  } catch (error) {
    throw readFailure(error, name);
  } finally {
    if (fd !== undefined && fd !== file) closeSync(fd);
  }
}

/** Opens a file whose ranges any thread may then read. */
export function openFile(
  path: string,
  name: string,
): { fd: number; size: number; close: () => void } {
  try {
    const fd = openSync(path, 'r');
    return { fd, size: fstatSync(fd).size, close: () => closeSync(fd) };
  } catch (error) {
    throw readFailure(error, name);
  }
}
