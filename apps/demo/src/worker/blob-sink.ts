import { ByteBuffer } from '@xmltab/core/internal';
import type { ByteSink } from '@xmltab/io';

const PART_SIZE = 8 * 1024 * 1024;

/** Gathers a download in blobs, which the browser may move from memory to disk. */
export class BlobSink implements ByteSink {
  private readonly parts: Blob[] = [];
  private readonly pending = new ByteBuffer();

  write(bytes: Uint8Array): Promise<void> {
    this.pending.addBytes(bytes);
    if (this.pending.size >= PART_SIZE) this.flush();
    return Promise.resolve();
  }

  file(name: string): File {
    this.flush();
    return new File(this.parts, name);
  }

  private flush(): void {
    this.parts.push(new Blob([this.pending.contents()]));
    this.pending.size = 0;
  }
}
