import { ByteBuffer, type CellBatch } from '@xmltab/core/engine';
import { packBatch } from './packed-batch.js';

/** Somewhere to keep bytes that do not fit in memory. */
export interface Scratch {
  write(bytes: Uint8Array, position: number): void;
  read(bytes: Uint8Array, position: number): unknown;
  remove(): void;
}

/** A run of packed batches. */
export interface SpoolEntry {
  readonly rowCount: number;
  /** The id in the table of each field id in the batches, where those differ. */
  readonly fieldIds?: Int32Array | undefined;
  /** The bytes, or their place in the scratch file. */
  readonly bytes: Uint8Array | { readonly position: number; readonly size: number };
}

/** Batches are gathered into entries of about this size. */
const ENTRY_SIZE = 512 * 1024;

/** Entries stay in memory up to this much, so that a small conversion touches no scratch file. */
const MEMORY_SIZE = 4 * 1024 * 1024;

/** Holds a table's batches until its last row has settled its columns, lists and types. */
export class Spool<File extends Scratch = Scratch> {
  readonly entries: SpoolEntry[] = [];
  file: File | undefined = undefined;
  private readonly buffer = new ByteBuffer();
  private bufferedRows = 0;
  private memorySize = 0;
  private fileSize = 0;

  /** Without `createFile`, everything stays in memory. */
  constructor(private readonly createFile?: () => File) {}

  add(batch: CellBatch): void {
    packBatch(batch, this.buffer);
    this.bufferedRows += batch.rowCount;
    if (this.buffer.size >= ENTRY_SIZE) this.flush();
  }

  /** Adds batches that are packed already. */
  addPacked(bytes: Uint8Array, rowCount: number, fieldIds?: Int32Array): void {
    this.flush();
    this.store(bytes, rowCount, fieldIds);
  }

  /** Makes an entry of the batches that are not yet in one. */
  flush(): void {
    if (this.buffer.size > 0) this.store(this.buffer.contents(), this.bufferedRows, undefined);
    this.buffer.size = this.bufferedRows = 0;
  }

  /** An entry's bytes, valid until the next call. */
  read({ bytes }: SpoolEntry): Uint8Array {
    if (bytes instanceof Uint8Array) return bytes;
    this.buffer.reserve(bytes.size);
    const read = this.buffer.bytes.subarray(0, bytes.size);
    this.file!.read(read, bytes.position);
    return read;
  }

  close(): void {
    this.file?.remove();
  }

  private store(bytes: Uint8Array, rowCount: number, fieldIds: Int32Array | undefined): void {
    if (!this.createFile || this.memorySize + bytes.length <= MEMORY_SIZE) {
      this.memorySize += bytes.length;
      this.entries.push({ rowCount, fieldIds, bytes: bytes.slice() });
      return;
    }
    (this.file ??= this.createFile()).write(bytes, this.fileSize);
    this.entries.push({
      rowCount,
      fieldIds,
      bytes: { position: this.fileSize, size: bytes.length },
    });
    this.fileSize += bytes.length;
  }
}
