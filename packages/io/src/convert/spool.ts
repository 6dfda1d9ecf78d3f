import { ByteBuffer, type CellBatch } from '@xmltab/core/engine';
import { Packer, type Part } from './packer.js';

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
  readonly rowCount: number;
  /** The id in the table of each field id in the part, where those differ. */
  readonly fieldIds: Int32Array | undefined;
  /** In memory or in the scratch file. */
  readonly cells: Uint8Array | Range;
  /** In the draft's file. */
  readonly text: Range | undefined;
}

/** Parts stay in memory up to this much, so that a small conversion touches no scratch file. */
const MEMORY_SIZE = 4 * 1024 * 1024;

/** Holds a table's rows until the last of them has settled its columns, lists and types. */
export class Spool<File extends Scratch = Scratch> {
  readonly entries: SpoolEntry[] = [];
  readonly packer: Packer = new Packer((part) => this.store(part, undefined));
  /** A header and the drafted rows, and how many cells were guarded in those. */
  draft: { readonly file: File; size: number; guarded: number } | undefined = undefined;
  private file: File | undefined = undefined;
  private readonly buffer = new ByteBuffer();
  private memorySize = 0;
  private fileSize = 0;

  /** Without `createFile`, everything stays in memory. */
  constructor(private readonly createFile?: () => File) {}

  add(batch: CellBatch): void {
    this.packer.add(batch);
  }

  /** Adds rows that another engine made. */
  addPart(part: Part, fieldIds?: Int32Array): void {
    this.flush();
    this.store(part, fieldIds);
  }

  /** Opens the file that drafted rows go to. */
  openDraft(header: Uint8Array, guarded: number): void {
    this.draft = { file: this.createFile!(), size: header.length, guarded };
    this.draft.file.write(header, 0);
  }

  /** Makes an entry of the rows that are not yet in one. */
  flush(): void {
    this.packer.flush();
  }

  /** An entry's part, in `room` if that is large enough, and else valid until the next call. */
  read({ rowCount, cells, text }: SpoolEntry, room?: Uint8Array): Part {
    const cellsSize = cells instanceof Uint8Array ? 0 : cells.size;
    const size = cellsSize + (text?.size ?? 0);
    if (!room || room.length < size) {
      this.buffer.reserve(size);
      room = this.buffer.bytes;
    }
    const load = (file: File, range: Range, at: number): Uint8Array => {
      const bytes = room.subarray(at, at + range.size);
      file.read(bytes, range.position);
      return bytes;
    };
    return {
      rowCount,
      cells: cells instanceof Uint8Array ? cells : load(this.file!, cells, 0),
      text: text && load(this.draft!.file, text, cellsSize),
      guarded: 0,
    };
  }

  close(): void {
    this.file?.remove();
    this.draft?.file.remove();
  }

  private store({ rowCount, cells, text, guarded }: Part, fieldIds: Int32Array | undefined): void {
    this.entries.push({
      rowCount,
      fieldIds,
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
    const draft = this.draft!;
    const position = draft.size;
    draft.file.write(bytes, position);
    draft.size += bytes.length;
    draft.guarded += guarded;
    return { position, size: bytes.length };
  }
}
