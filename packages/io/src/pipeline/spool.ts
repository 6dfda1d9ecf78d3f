import { ByteBuffer, type CellBatch, type Renumbering } from '@xmltab/core/internal';
import { Packer, type Part } from './packer.js';
import type { PartReader } from './part-reader.js';

/** Somewhere to keep bytes that do not fit in memory. */
export interface Scratch {
  write(bytes: Uint8Array, position: number): void;
  read(bytes: Uint8Array, position: number): unknown;
  remove(): void;
}

interface Range {
  readonly position: number;
  readonly size: number;
}

/** Where the spool keeps a part. */
export interface SpoolEntry {
  readonly table: number;
  readonly rowCount: number;
  readonly renumbering: Renumbering;
  /** In memory or in the scratch file. */
  readonly cells: Uint8Array | Range;
  /** In the file of optimistic CSV. */
  readonly text: Range | undefined;
}

/** Parts stay in memory up to this much, so that a small conversion touches no scratch file. */
const MEMORY_SIZE = 4 * 1024 * 1024;

/** Holds rows until the last of them has settled the columns, lists and types. */
export class Spool {
  readonly byTable: SpoolEntry[][] = [];
  readonly packer: Packer = new Packer((part) => this.store(part, {}));
  /** A header and the rows of optimistic CSV, and how many cells were guarded in those. */
  text: { readonly file: Scratch; size: number; guarded: number } | undefined = undefined;
  private file: Scratch | undefined = undefined;
  private readonly buffer = new ByteBuffer();
  private memorySize = 0;
  private fileSize = 0;

  /** Without `createFile`, everything stays in memory. */
  constructor(private readonly createFile?: () => Scratch) {}

  /** Adds rows that another thread made. */
  addPart(part: Part, renumbering: Renumbering): void {
    this.packer.flush();
    this.store(part, renumbering);
  }

  /** Opens the file that optimistic CSV goes to. */
  openText(header: Uint8Array, guarded: number): void {
    this.text = { file: this.createFile!(), size: header.length, guarded };
    this.text.file.write(header, 0);
  }

  /** An entry's part, in `room` if that is large enough, and else valid until the next call. */
  read({ table, rowCount, cells, text }: SpoolEntry, room?: Uint8Array): Part {
    const cellsSize = cells instanceof Uint8Array ? 0 : cells.size;
    const size = cellsSize + (text?.size ?? 0);
    if (!room || room.length < size) {
      this.buffer.reserve(size);
      room = this.buffer.bytes;
    }
    const load = (file: Scratch, range: Range, at: number): Uint8Array => {
      const bytes = room.subarray(at, at + range.size);
      file.read(bytes, range.position);
      return bytes;
    };
    return {
      table,
      rowCount,
      cells: cells instanceof Uint8Array ? cells : load(this.file!, cells, 0),
      text: text && load(this.text!.file, text, cellsSize),
      guarded: 0,
    };
  }

  close(): void {
    this.file?.remove();
    this.text?.file.remove();
  }

  private store({ table, rowCount, cells, text, guarded }: Part, renumbering: Renumbering): void {
    (this.byTable[table] ??= []).push({
      table,
      rowCount,
      renumbering,
      cells: this.storeCells(cells),
      text: text && this.storeText(text, guarded),
    });
  }

  private storeCells(bytes: Uint8Array): Uint8Array | Range {
    if (!this.createFile || this.memorySize + bytes.length <= MEMORY_SIZE) {
      this.memorySize += bytes.length;
      return bytes.slice();
    }
    const position = this.fileSize;
    (this.file ??= this.createFile()).write(bytes, position);
    this.fileSize += bytes.length;
    return { position, size: bytes.length };
  }

  private storeText(bytes: Uint8Array, guarded: number): Range {
    const csv = this.text!;
    const position = csv.size;
    csv.file.write(bytes, position);
    csv.size += bytes.length;
    csv.guarded += guarded;
    return { position, size: bytes.length };
  }
}

/** The rows of one table in a spool, once its layout is final. */
export class SpooledRows {
  readonly entries: readonly SpoolEntry[];

  constructor(
    readonly spool: Spool,
    table: number,
    readonly parts: PartReader,
  ) {
    this.entries = spool.byTable[table] ?? [];
  }

  /** Each batch, with the number of rows before it. Each is valid until the next. */
  *batches(
    entries: readonly SpoolEntry[] = this.entries,
    firstRow = 0,
  ): Generator<[CellBatch, number]> {
    for (const entry of entries) {
      yield* this.parts.batches(this.spool.read(entry), entry.renumbering, firstRow);
      firstRow += entry.rowCount;
    }
  }
}
