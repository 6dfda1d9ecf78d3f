/*
 * Bytes cross between threads in shared memory. Transferring a buffer would save a copy, but once
 * any buffer has been detached V8 checks for that at every access, which cost 11% of a run.
 */

/** Copies to or from shared memory. There `set` may go byte by byte, 14 times slower than this. */
export function copyBytes(from: Uint8Array, to: Uint8Array, at: number): Uint8Array {
  if (from.length > 0) Buffer.from(to.buffer, to.byteOffset + at, from.length).fill(from);
  return to.subarray(at, at + from.length);
}

/** Hands out a stretch of shared memory for results, bit by bit. */
export class Outbox {
  private size = 0;

  constructor(private readonly room: Uint8Array) {}

  /** A copy that the receiving thread can see. It is unshared if there is no room left. */
  keep(bytes: Uint8Array): Uint8Array {
    if (this.size + bytes.length > this.room.length) return bytes.slice();
    const copy = copyBytes(bytes, this.room, this.size);
    this.size += (bytes.length + 7) & ~7;
    return copy;
  }
}

/** The shared memory of one job. Pages that it never touches cost nothing. */
export interface Slot {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

/** Large enough that a job's fixed costs vanish, and small enough to keep several in flight. */
const SLOT_SIZE = 2 * 1024 * 1024;

export function createSlot(): Slot {
  const bytes = new Uint8Array(new SharedArrayBuffer(3 * SLOT_SIZE));
  return { input: bytes.subarray(0, SLOT_SIZE), output: bytes.subarray(SLOT_SIZE) };
}
