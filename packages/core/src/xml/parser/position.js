import { Ascii } from '../bytes/ascii.js';
/** The stretch between two measures of one parser. */
export function extentBetween(from, to) {
    const lines = to.lines - from.lines;
    return { bytes: to.bytes - from.bytes, lines, column: to.column - (lines ? 0 : from.column) };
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
    input;
    /** Bytes of input before the buffer's first. */
    offset = 0;
    /** Line ends before the index `counted`. */
    lines = 0;
    counted = 0;
    /** The last index whose column was worked out, the line ends before it, and that column. */
    mark = 0;
    markLines = 0;
    markColumn = 0;
    constructor(input) {
        this.input = input;
    }
    /** Takes the scanner's word for the line ends between two indexes. */
    scanned(from, to, lines) {
        this.countTo(from);
        this.lines += lines;
        this.counted = to;
    }
    lineAt(at) {
        this.countTo(at);
        return this.lines + 1;
    }
    /** All the input before `at`. */
    extentTo(at) {
        this.countTo(at);
        const { input, mark, lines } = this;
        if (lines !== this.markLines)
            this.markColumn = characters(input, this.lineStart(at), at);
        else if (at >= mark)
            this.markColumn += characters(input, mark, at);
        else
            this.markColumn -= characters(input, at, mark);
        this.mark = at;
        this.markLines = lines;
        return { bytes: this.offset + at, lines, column: this.markColumn };
    }
    /** Notes that the bytes before `at` are a byte-order mark, which takes up no column. */
    startColumnsAt(at) {
        this.extentTo(at);
        this.markColumn = 0;
    }
    /** Drops the first `count` bytes of the buffer, which has been read up to `at`. */
    drop(count, at) {
        this.extentTo(at);
        this.input.shift(count);
        this.offset += count;
        this.counted = this.mark = at - count;
    }
    /** Moves over input that never entered the buffer, which must be empty. */
    skip({ bytes, lines, column }) {
        this.offset += bytes;
        this.markLines = this.lines += lines;
        this.markColumn = column + (lines === 0 ? this.markColumn : 0);
    }
    /** The line around `at`, with nothing in it that a terminal would act on. */
    excerptAt(at) {
        const { input } = this;
        const { bytes } = input;
        let start = this.lineStart(at, Math.max(0, at - CONTEXT_BYTES));
        while (start < at && (bytes[start] & 0xc0) === 0x80)
            start++;
        let end = at;
        while (end < Math.min(input.size, at + CONTEXT_BYTES) && !isLineEnd(bytes[end]))
            end++;
        const before = [...printable(input.text(start, at)).trimStart()];
        const after = [...printable(input.text(at, end))];
        const head = (before.length > EXCERPT_BEFORE ? '…' : '') + before.slice(-EXCERPT_BEFORE).join('');
        const tail = after.slice(0, EXCERPT_AFTER).join('') + (after.length > EXCERPT_AFTER ? '…' : '');
        return { text: head + tail, caret: head.length };
    }
    lineStart(at, least = 0) {
        const { bytes } = this.input;
        while (at > least && !isLineEnd(bytes[at - 1]))
            at--;
        return at;
    }
    countTo(at) {
        const { bytes } = this.input;
        const step = at < this.counted ? -1 : 1;
        const end = Math.max(at, this.counted);
        for (let index = Math.min(at, this.counted); index < end; index++) {
            const byte = bytes[index];
            if (byte > Ascii.Return)
                continue;
            if (byte === Ascii.Return || (byte === Ascii.LineFeed && bytes[index - 1] !== Ascii.Return)) {
                this.lines += step;
            }
        }
        this.counted = at;
    }
}
function isLineEnd(byte) {
    return byte === Ascii.LineFeed || byte === Ascii.Return;
}
/** A document on one line passes through here whole, so ASCII goes by sixteen bytes at a time. */
function characters({ bytes, view }, start, end) {
    let count = end - start;
    for (let at = start; at < end; at += 16) {
        const first = view.getInt32(at, true) | view.getInt32(at + 4, true);
        if (((first | view.getInt32(at + 8, true) | view.getInt32(at + 12, true)) & 0x80808080) === 0) {
            continue;
        }
        const stop = Math.min(end, at + 16);
        for (let index = at; index < stop; index++)
            if ((bytes[index] & 0xc0) === 0x80)
                count--;
    }
    return count;
}
function printable(text) {
    return text.replace(/[\t\ufeff]/g, ' ').replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, '\ufffd');
}
