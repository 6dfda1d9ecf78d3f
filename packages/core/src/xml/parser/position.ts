import type { Excerpt } from '../../error.js';
import { Ascii } from '../bytes/ascii.js';
import { lineEndsIn } from '../bytes/blank.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Utf8Signs } from '../decode/mislabelled.js';

/** The size of a stretch of input. */
export interface Extent {
  /** Its length as UTF-8. */
  readonly bytes: number;
  /** The line ends in it. */
  readonly lines: number;
  /** The characters after its last line end, or all of them if it has none. */
  readonly column: number;
  /** If it was read in a code page, whether it looks like UTF-8. */
  readonly utf8Signs?: Utf8Signs;
}

/** Consumed bytes that stay in the buffer, for an excerpt to start with. */
export const CONTEXT_BYTES = 160;

const EXCERPT_BEFORE = 50;
const EXCERPT_AFTER = 25;

/**
 * Lines and columns of the input buffer. Lines are mostly counted by the scanner, and columns are
 * worked out only when bytes are dropped or a place is asked for.
 */
export class Position {
  /** Bytes of input before the buffer's first. */
  offset = 0;
  /** Line ends before the index `counted`. */
  private lines = 0;
  private counted = 0;
  /** The last index whose column was worked out, the line ends before it, and that column. */
  private mark = 0;
  private markLines = 0;
  private markColumn = 0;

  constructor(private readonly input: ByteBuffer) {}

  /** Takes the scanner's word for the line ends between two indexes. */
  scanned(from: number, to: number, lines: number): void {
    this.countTo(from);
    this.lines += lines;
    this.counted = to;
  }

  lineAt(at: number): number {
    this.countTo(at);
    return this.lines + 1;
  }

  /** All the input before `at`. */
  extentTo(at: number): Extent {
    this.countTo(at);
    const { input, mark, lines } = this;
    if (lines !== this.markLines) this.markColumn = characters(input, this.lineStart(at), at);
    else if (at >= mark) this.markColumn += characters(input, mark, at);
    else this.markColumn -= characters(input, at, mark);
    this.mark = at;
    this.markLines = lines;
    return { bytes: this.offset + at, lines, column: this.markColumn };
  }

  /** Notes that the bytes before `at` are a byte-order mark, which takes up no column. */
  startColumnsAt(at: number): void {
    this.extentTo(at);
    this.markColumn = 0;
  }

  /** Drops the first `count` bytes of the buffer, which has been read up to `at`. */
  drop(count: number, at: number): void {
    this.extentTo(at);
    this.input.shift(count);
    this.offset += count;
    this.counted = this.mark = at - count;
  }

  /** Moves over input that never entered the buffer, which must be empty. */
  skip({ bytes, lines, column }: Extent): void {
    this.offset += bytes;
    this.markLines = this.lines += lines;
    this.markColumn = column + (lines === 0 ? this.markColumn : 0);
  }

  /** The line around `at`, with nothing in it that a terminal would act on. */
  excerptAt(at: number): Excerpt {
    const { input } = this;
    const { bytes } = input;
    let start = this.lineStart(at, Math.max(0, at - CONTEXT_BYTES));
    while (start < at && (bytes[start]! & 0xc0) === 0x80) start++;
    let end = at;
    while (end < Math.min(input.size, at + CONTEXT_BYTES) && !isLineEnd(bytes[end]!)) end++;
    const before = [...printable(input.text(start, at)).trimStart()];
    const after = [...printable(input.text(at, end))];
    const head =
      (before.length > EXCERPT_BEFORE ? '…' : '') + before.slice(-EXCERPT_BEFORE).join('');
    const tail = after.slice(0, EXCERPT_AFTER).join('') + (after.length > EXCERPT_AFTER ? '…' : '');
    return { text: head + tail, caret: head.length };
  }

  private lineStart(at: number, least = 0): number {
    const { bytes } = this.input;
    while (at > least && !isLineEnd(bytes[at - 1]!)) at--;
    return at;
  }

  private countTo(at: number): void {
    const { bytes } = this.input;
    this.lines += lineEndsIn(bytes, this.counted, at) - lineEndsIn(bytes, at, this.counted);
    this.counted = at;
  }
}

function isLineEnd(byte: number): boolean {
  return byte === Ascii.LineFeed || byte === Ascii.Return;
}

/** A document on one line passes through here whole, so ASCII goes by sixteen bytes at a time. */
function characters({ bytes, view }: ByteBuffer, start: number, end: number): number {
  let count = end - start;
  for (let at = start; at < end; at += 16) {
    const first = view.getInt32(at, true) | view.getInt32(at + 4, true);
    if (((first | view.getInt32(at + 8, true) | view.getInt32(at + 12, true)) & 0x80808080) === 0) {
      continue;
    }
    const stop = Math.min(end, at + 16);
    for (let index = at; index < stop; index++) if ((bytes[index]! & 0xc0) === 0x80) count--;
  }
  return count;
}

function printable(text: string): string {
  return text.replace(/[\t\ufeff]/g, ' ').replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, '\ufffd');
}
