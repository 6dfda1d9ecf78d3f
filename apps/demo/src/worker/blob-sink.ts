import type { ByteSink } from '@xmltab/io';

const PART_SIZE = 8 * 1024 * 1024;

/** Gathers a download in blobs, which the browser may move from memory to disk. */
export class BlobSink implements ByteSink {
  private readonly parts: Blob[] = [];
  private pending: Uint8Array<ArrayBuffer>[] = [];
  private pendingSize = 0;

  write(bytes: Uint8Array): Promise<void> {
    this.pending.push(new Uint8Array(bytes));
    this.pendingSize += bytes.length;
    if (this.pendingSize >= PART_SIZE) {
      this.parts.push(new Blob(this.pending));
      this.pending = [];
      this.pendingSize = 0;
    }
    return Promise.resolve();
  }

  file(name: string): File {
    return new File([...this.parts, ...this.pending], name);
  }
}
