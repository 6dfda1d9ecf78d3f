import { ByteBuffer } from '@xmltab/core/internal';

/** Somewhere to keep bytes that do not fit in memory. */
export interface Scratch {
  /** By which other threads can read it, if it is a file. */
  readonly fd?: number;
  write(bytes: Uint8Array, position: number): void;
  read(bytes: Uint8Array, position: number): unknown;
  /** Says that it may become the output. */
  syncInBackground?(): void;
  remove(): void;
}

/** A scratch file for where there is no disk. */
export class MemoryScratch implements Scratch {
  private buffer = new ByteBuffer();

  write(bytes: Uint8Array, position: number): void {
    const { buffer } = this;
    const size = Math.max(buffer.size, position + bytes.length);
    buffer.reserve(size - buffer.size);
    buffer.bytes.set(bytes, position);
    buffer.size = size;
  }

  read(bytes: Uint8Array, position: number): void {
    bytes.set(this.buffer.bytes.subarray(position, position + bytes.length));
  }

  remove(): void {
    this.buffer = new ByteBuffer();
  }

  contents(): Uint8Array {
    return this.buffer.contents();
  }
}
