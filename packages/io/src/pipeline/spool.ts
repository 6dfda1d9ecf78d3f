import type { CellBatch, Renumbering } from '@xmltab/core/internal';
import type { RowRange } from '../formats/writing/renderer.js';
import type { Scratch } from '../scratch.js';
import { Packer, type Part } from './packer.js';
import type { PartReader } from './part-reader.js';

interface Range {
  readonly position: number;
  readonly size: number;
}

/** Where the spool keeps a part. Plain data. */
export interface SpoolEntry {
  /** The number of its table's rows before it. */
  readonly firstRow: number;
  readonly rowCount: number;
  readonly renumbering: Renumbering;
  /** In memory or in the scratch file. */
  readonly cells: Uint8Array | Range;
  /** In the file of optimistic CSV. */
  readonly text: Range | undefined;
}

/** Where the entries of a spool are read from. */
export interface SpoolFiles<File = Pick<Scratch, 'read'>> {
  readonly cells: File | undefined;
  readonly text: File | undefined;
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
  private memorySize = 0;
  private fileSize = 0;

  /** Without `createFile`, everything stays in memory. */
  constructor(private readonly createFile?: () => Scratch) {}

  /** Adds rows that another thread made. */
  addPart(part: Part, renumbering: Renumbering): void {
    this.packer.flush();
    this.store(part, renumbering);
  }

  /** Drops the rows so far. */
  clear(): void {
    this.packer.flush();
    this.byTable.length = this.memorySize = this.fileSize = 0;
  }

  /** Opens the file that optimistic CSV goes to. */
  openText(header: Uint8Array, guarded: number): void {
    this.text = { file: this.createFile!(), size: header.length, guarded };
    this.text.file.syncInBackground?.();
    this.text.file.write(header, 0);
  }

  get files(): SpoolFiles<Scratch> {
    return { cells: this.file, text: this.text?.file };
  }

  close(): void {
    this.file?.remove();
    this.text?.file.remove();
  }

  private store({ table, rowCount, cells, text, guarded }: Part, renumbering: Renumbering): void {
    const entries = (this.byTable[table] ??= []);
    const last = entries.at(-1);
    entries.push({
      firstRow: last ? last.firstRow + last.rowCount : 0,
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

/** The rows of one table in a spool, or some of them, once its layout is final. */
export class SpooledRows<Files extends SpoolFiles = SpoolFiles<Scratch>> {
  constructor(
    readonly files: Files,
    readonly entries: readonly SpoolEntry[],
    readonly parts: PartReader,
  ) {}

  /** Each batch of `entries` in `range`, with the number of rows before it. Each is valid until the next. */
  *batches(
    entries: readonly SpoolEntry[] = this.entries,
    range?: RowRange,
  ): Generator<[CellBatch, number]> {
    for (const entry of entries) {
      yield* this.parts.batches(this.load(entry), entry.renumbering, entry.firstRow, range);
    }
  }

  private load({ cells, text }: SpoolEntry): Pick<Part, 'cells' | 'text'> {
    const { files, parts } = this;
    const cellsSize = cells instanceof Uint8Array ? 0 : cells.size;
    parts.room.reserve(cellsSize + (text?.size ?? 0));
    const read = (file: SpoolFiles['cells'], range: Range, at: number): Uint8Array => {
      const bytes = parts.room.bytes.subarray(at, at + range.size);
      file!.read(bytes, range.position);
      return bytes;
    };
    return {
      cells: cells instanceof Uint8Array ? cells : read(files.cells, cells, 0),
      text: text && read(files.text, text, cellsSize),
    };
  }
}
