import { viewOf } from '../../../chunks.js';
import { hasMark } from '../../../signature.js';
import type { Stored } from '../../../stored.js';
import {
  FILE_HEADER_SIZE,
  Header,
  INTEGER_SIZES,
  localSize,
  MAGIC,
  PageType,
  Serial,
} from '../file-format.js';

export type StoredValue = null | number | bigint | string | Uint8Array;

const ENCODINGS = ['utf-8', 'utf-8', 'utf-16le', 'utf-16be'];

/** Pages are read this many bytes at a time, as the leaves of a table mostly follow each other. */
const BLOCK_SIZE = 128 * 1024;

/** Reads the rows of a SQLite file. Damage throws a `RangeError`. */
export class BTreeReader {
  private readonly pageSize: number;
  /** A page without the bytes that an extension keeps at its end. */
  private readonly usableSize: number;
  private readonly decoder: InstanceType<typeof TextDecoder>;
  private block: Uint8Array = new Uint8Array(0);
  private blockStart = -1;

  constructor(private readonly stored: Stored) {
    const head = stored.slice(0, FILE_HEADER_SIZE);
    if (!hasMark(head, MAGIC)) throw new RangeError('it is not a SQLite database');
    const view = viewOf(head);
    const size = view.getUint16(Header.PageSize);
    this.pageSize = size === 1 ? 65_536 : size;
    this.usableSize = this.pageSize - view.getUint8(Header.ReservedBytes);
    if (this.usableSize < 480) throw new RangeError('its header is damaged');
    this.decoder = new TextDecoder(ENCODINGS[view.getUint32(Header.TextEncoding)], {
      ignoreBOM: true,
    });
  }

  /** Whether the b-tree at `root` is an index, as that of a table without row ids is. */
  isIndex(root: number): boolean {
    return [PageType.IndexInterior, PageType.IndexLeaf].includes(this.page(root)[0]!);
  }

  /** The rows of the table at `root`, in the order of their ids. */
  *rows(root: number): Generator<[id: number | bigint, values: StoredValue[]]> {
    const waiting = [root];
    for (let visited = 1; waiting.length > 0; visited++) {
      if (visited * this.pageSize > this.stored.size)
        throw new RangeError('it is cut short or damaged');
      const number = waiting.pop()!;
      const page = this.page(number);
      const view = viewOf(page);
      const head = number === 1 ? FILE_HEADER_SIZE : 0;
      const type: PageType = view.getUint8(head);
      const count = view.getUint16(head + 3);
      if (type === PageType.TableLeaf) {
        for (let cell = 0; cell < count; cell++)
          yield this.row(page, view.getUint16(head + 8 + 2 * cell));
      } else if (type === PageType.TableInterior) {
        waiting.push(view.getUint32(head + 8));
        for (let cell = count - 1; cell >= 0; cell--)
          waiting.push(view.getUint32(view.getUint16(head + 12 + 2 * cell)));
      } else throw new RangeError(`page ${number} is damaged`);
    }
  }

  private row(page: Uint8Array, at: number): [number | bigint, StoredValue[]] {
    const cell = new Varints(page, at);
    const size = Number(cell.next());
    const id = cell.next();
    if (size < 0 || size > this.stored.size) throw new RangeError('a row is damaged');
    const local = localSize(size, this.usableSize);
    if (local === size) return [id, this.values(page.subarray(cell.at, cell.at + size))];
    const record = new Uint8Array(size);
    record.set(page.subarray(cell.at, cell.at + local));
    let next = viewOf(page).getUint32(cell.at + local);
    for (let done = local; done < size; done += this.usableSize - 4) {
      const overflow = this.page(next);
      record.set(overflow.subarray(4, Math.min(this.usableSize, 4 + size - done)), done);
      next = viewOf(overflow).getUint32(0);
    }
    return [id, this.values(record)];
  }

  private values(record: Uint8Array): StoredValue[] {
    const header = new Varints(record, 0);
    const end = Number(header.next());
    const values: StoredValue[] = [];
    for (let at = end; header.at < end;) {
      const serial: Serial = Number(header.next());
      const size =
        serial >= Serial.Blob
          ? Math.floor((serial - Serial.Blob) / 2)
          : serial === Serial.Float
            ? 8
            : (INTEGER_SIZES[serial] ?? 0);
      if (at + size > record.length) throw new RangeError('a row is damaged');
      values.push(this.value(serial, record.subarray(at, at + size)));
      at += size;
    }
    return values;
  }

  private value(serial: Serial, bytes: Uint8Array): StoredValue {
    if (serial >= Serial.Blob) return serial % 2 === 1 ? this.decoder.decode(bytes) : bytes;
    if (serial === Serial.Float) return viewOf(bytes).getFloat64(0);
    if (serial === Serial.Zero || serial === Serial.One) return serial - Serial.Zero;
    if (bytes.length === 0) return null;
    if (bytes.length === 8) return viewOf(bytes).getBigInt64(0);
    return bytes.reduce((sum, byte) => sum * 0x100 + byte, bytes[0]! < 0x80 ? 0 : -1);
  }

  private page(number: number): Uint8Array {
    const start = (number - 1) * this.pageSize;
    const blockStart = start - (start % BLOCK_SIZE);
    if (number > 0 && blockStart !== this.blockStart) {
      this.block = this.stored.slice(blockStart, blockStart + BLOCK_SIZE);
      this.blockStart = blockStart;
    }
    const page = this.block.subarray(start - blockStart, start - blockStart + this.pageSize);
    if (number < 1 || page.length < this.pageSize)
      throw new RangeError('it is cut short or damaged');
    return page;
  }
}

/** Reads varints one after another. */
class Varints {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
  ) {}

  next(): number | bigint {
    let value = 0;
    for (let count = 0; count < 7; count++) {
      const byte = this.byte();
      value = value * 0x80 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    const byte = this.byte();
    const long = (BigInt(value) << 7n) | BigInt(byte & 0x7f);
    return byte < 0x80 ? long : BigInt.asIntN(64, (long << 8n) | BigInt(this.byte()));
  }

  private byte(): number {
    if (this.at >= this.bytes.length) throw new RangeError('a row is damaged');
    return this.bytes[this.at++]!;
  }
}
