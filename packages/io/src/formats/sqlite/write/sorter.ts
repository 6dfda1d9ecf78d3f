import { ByteBuffer } from '@xmltab/core/internal';
import { MemoryScratch, type Scratch } from '../../../scratch.js';

/** Entries are sorted in memory this many bytes at a time. */
const RUN_SIZE = 4 * 1024 * 1024;
const READ_SIZE = 16 * 1024;

/** An entry is its two keys as doubles, the length of its bytes, and those. */
const HEAD_SIZE = 20;

/** A merge sort of byte strings by two numbers, which is quick on input that is nearly in order. */
export class Sorter {
  private readonly entries = new ByteBuffer();
  private starts: number[] = [];
  private file: Scratch | undefined;
  /** Where each sorted run ends in the file. */
  private readonly ends: number[] = [];

  constructor(private readonly createFile: () => Scratch) {}

  add(major: number, minor: number, bytes?: Uint8Array): void {
    const { entries } = this;
    const { size } = entries;
    entries.reserve(HEAD_SIZE);
    entries.view.setFloat64(size, major);
    entries.view.setFloat64(size + 8, minor);
    entries.view.setUint32(size + 16, bytes?.length ?? 0);
    entries.size += HEAD_SIZE;
    if (bytes) entries.addBytes(bytes);
    this.starts.push(size);
    if (entries.size >= RUN_SIZE) this.spill((this.file ??= this.createFile()));
  }

  /** Hands over every entry in order. Its bytes are valid only during the call. */
  drain(take: (major: number, minor: number, bytes: Uint8Array) => void): void {
    const file = (this.file ??= new MemoryScratch());
    this.spill(file);
    // The run whose entry comes next is the last.
    const runs = this.ends
      .map((end, index) => new Run(file, this.ends[index - 1] ?? 0, end))
      .filter((run) => run.next())
      .sort((a, b) => b.major - a.major || b.minor - a.minor);
    for (let run = runs.pop(); run; run = runs.pop()) {
      take(run.major, run.minor, run.bytes);
      if (!run.next()) continue;
      let at = runs.length;
      for (; at > 0 && runs[at - 1]!.isBefore(run); at--) runs[at] = runs[at - 1]!;
      runs[at] = run;
    }
    file.remove();
  }

  private spill(file: Scratch): void {
    const { view, size } = this.entries;
    const key = (at: number): number => view.getFloat64(at);
    const sorted = new ByteBuffer(size);
    for (const at of this.starts.sort((a, b) => key(a) - key(b) || key(a + 8) - key(b + 8)))
      sorted.addRange(view, at, at + HEAD_SIZE + view.getUint32(at + 16));
    const start = this.ends.at(-1) ?? 0;
    file.write(sorted.contents(), start);
    this.ends.push(start + size);
    this.entries.size = 0;
    this.starts = [];
  }
}

/** Reads the entries of one sorted run. */
class Run {
  major = 0;
  minor = 0;
  bytes = new Uint8Array(0);
  private readonly buffer = new ByteBuffer();
  private at = 0;

  constructor(
    private readonly file: Scratch,
    private position: number,
    private readonly end: number,
  ) {}

  isBefore(other: Run): boolean {
    return (this.major - other.major || this.minor - other.minor) < 0;
  }

  next(): boolean {
    const { buffer } = this;
    if (!this.fill(HEAD_SIZE)) return false;
    const size = HEAD_SIZE + buffer.view.getUint32(this.at + 16);
    this.fill(size);
    this.major = buffer.view.getFloat64(this.at);
    this.minor = buffer.view.getFloat64(this.at + 8);
    this.bytes = buffer.bytes.subarray(this.at + HEAD_SIZE, this.at + size);
    this.at += size;
    return true;
  }

  /** Whether `size` more bytes are in the buffer, after reading any that are missing. */
  private fill(size: number): boolean {
    const { buffer } = this;
    if (buffer.size - this.at >= size) return true;
    buffer.shift(this.at);
    this.at = 0;
    const count = Math.min(Math.max(size, READ_SIZE), this.end - this.position);
    buffer.reserve(count);
    this.file.read(buffer.bytes.subarray(buffer.size, buffer.size + count), this.position);
    buffer.size += count;
    this.position += count;
    return buffer.size >= size;
  }
}
