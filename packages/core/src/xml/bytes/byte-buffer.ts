import { Ascii } from './ascii.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Spare bytes past every reservation, so that loops may read and write whole words. */
const SLACK = 16;

/** UTF-8 bytes that grow at their end. `bytes` and `view` are replaced when they grow. */
export class ByteBuffer {
  bytes: Uint8Array<ArrayBuffer>;
  view: DataView;
  size = 0;

  constructor(capacity = 1024) {
    this.bytes = new Uint8Array(capacity + SLACK);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.size + count + SLACK > this.bytes.length) this.grow(this.size + count + SLACK);
  }

  addByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.size++] = byte;
  }

  addBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** Appends a range of `from`, which must have `SLACK` readable bytes after it. */
  addRange(from: DataView, start: number, end: number): void {
    this.reserve(end - start);
    const view = this.view;
    for (let at = start, to = this.size; at < end; at += 4, to += 4) {
      view.setInt32(to, from.getInt32(at, true), true);
    }
    this.size += end - start;
  }

  addText(text: string): void {
    this.reserve(text.length < 4096 ? text.length * 3 : text.length);
    const bytes = this.bytes;
    let done = 0;
    // A call into the encoder costs as much as a loop over a few dozen characters.
    if (text.length < 48) {
      let size = this.size;
      for (let code; done < text.length && (code = text.charCodeAt(done)) < 0x80; done++) {
        bytes[size++] = code;
      }
      this.size = size;
    }
    while (done < text.length) {
      const room = this.bytes.subarray(this.size, this.bytes.length - SLACK);
      const { read, written } = encoder.encodeInto(text.slice(done), room);
      this.size += written;
      done += read;
      if (done < text.length) this.reserve(text.length - done + 4);
    }
  }

  /** Appends the digits of a safe integer that is not negative. */
  addInteger(value: number): void {
    if (value > 0x7fffffff) return this.addText(String(value));
    this.reserve(10);
    const { bytes, size } = this;
    let end = size + 1;
    for (let limit = 10; value >= limit; limit *= 10) end++;
    for (let at = end - 1, rest = value | 0; at >= size; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = Ascii.Zero + rest - 10 * tens;
      rest = tens;
    }
    this.size = end;
  }

  text(start: number, end: number): string {
    return textFromBytes(this.bytes, start, end);
  }

  /** Drops the first `count` bytes. */
  shift(count: number): void {
    this.bytes.copyWithin(0, count, this.size);
    this.size -= count;
  }

  /** The bytes so far, as a view that later writes overwrite. */
  contents(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.size);
  }

  private grow(capacity: number): void {
    const bytes = new Uint8Array(Math.max(capacity, this.bytes.length * 2));
    bytes.set(this.contents());
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}

/** A range of valid UTF-8 as a string. */
export function textFromBytes(bytes: Uint8Array, start: number, end: number): string {
  // A call into the decoder costs as much as a loop over a dozen characters.
  if (end - start <= 12) {
    let text = '';
    let at = start;
    for (; at < end && bytes[at]! < 0x80; at++) text += String.fromCharCode(bytes[at]!);
    if (at === end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

export function bytesFromText(text: string): Uint8Array<ArrayBuffer> {
  return encoder.encode(text);
}

/** Whether a range of `bytes` holds just what `value` does. */
export function equalsRange(
  value: Uint8Array,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  if (value.length !== end - start) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== value[at - start]) return false;
  return true;
}
