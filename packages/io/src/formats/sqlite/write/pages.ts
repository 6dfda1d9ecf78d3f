import { ByteBuffer } from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import type { Scratch } from '../../../scratch.js';
import { FILE_HEADER_SIZE, Header, MAGIC } from '../file-format.js';

export const PAGE_SIZE = 4096;

/** SQLite locks bytes of the page at 1 GiB, so that page holds no data. */
const LOCK_PAGE = 2 ** 30 / PAGE_SIZE + 1;
const FLUSH_SIZE = 1 << 20;

/** The pages of a new file, added in order. Page 1 comes last, as it says where the rest are. */
export class Pages {
  private count = 1;
  private readonly waiting = new ByteBuffer();

  constructor(private readonly file: Scratch) {}

  /** The number of the page after `page`. */
  after(page: number = this.count): number {
    return page + 1 === LOCK_PAGE ? page + 2 : page + 1;
  }

  /** Returns the page's number. */
  add(page: Uint8Array): number {
    if (this.count + 1 === LOCK_PAGE) this.append(new Uint8Array(PAGE_SIZE));
    this.append(page);
    return this.count;
  }

  /** Writes page 1, after filling in the file's header. */
  end(first: Uint8Array): void {
    const view = new DataView(first.buffer, first.byteOffset);
    first.fill(0, 0, FILE_HEADER_SIZE).set(bytesFromText(MAGIC));
    view.setUint16(Header.PageSize, PAGE_SIZE);
    first.set([1, 1], Header.JournalMode);
    first.set([64, 32, 32], Header.PayloadFractions);
    view.setUint32(Header.PageCount, this.count);
    view.setUint32(Header.SchemaFormat, 4);
    for (const at of [
      Header.ChangeCounter,
      Header.ValidFor,
      Header.SchemaCookie,
      Header.TextEncoding,
    ])
      view.setUint32(at, 1);
    this.flush();
    this.file.write(first, 0);
  }

  private append(page: Uint8Array): void {
    this.waiting.addBytes(page);
    this.count++;
    if (this.waiting.size >= FLUSH_SIZE) this.flush();
  }

  private flush(): void {
    this.file.write(this.waiting.contents(), this.count * PAGE_SIZE - this.waiting.size);
    this.waiting.size = 0;
  }
}
