import type { Scalar } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import { INTEGER_SIZES, Serial } from '../file-format.js';

/** A safe integer takes at most this many bytes as a varint. */
export const LONGEST_VARINT = 8;

export function varintSize(value: number): number {
  let size = 1;
  for (let limit = 0x80; value >= limit; limit *= 0x80) size++;
  return size;
}

/** Writes a safe integer that is not negative, and returns the position after it. */
export function putVarint(bytes: Uint8Array, at: number, value: number): number {
  const end = at + varintSize(value);
  bytes[end - 1] = value & 0x7f;
  for (let index = end - 2; index >= at; index--) {
    value = Math.floor(value / 0x80);
    bytes[index] = value | 0x80;
  }
  return end;
}

/** Builds one record at a time: a header with the type of each value, and then the values. */
export class RecordBuilder {
  /** The values start after enough room for any header, so that the record needs no copying. */
  readonly out = new ByteBuffer();
  private readonly headerRoom: number;
  private readonly serials: number[] = [];
  private count = 0;

  constructor(columns: number) {
    this.headerRoom = (columns + 1) * LONGEST_VARINT;
    this.out.reserve(this.headerRoom);
    this.out.size = this.headerRoom;
  }

  add(value: Scalar): void {
    if (value === null) this.mark(Serial.Null);
    else if (typeof value === 'boolean') this.mark(value ? Serial.One : Serial.Zero);
    else if (typeof value === 'number' && !Number.isNaN(value)) this.addNumber(value);
    else {
      // SQLite would read a NaN as NULL, so that is text too.
      const start = this.out.size;
      this.out.addText(String(value));
      this.endText(start);
    }
  }

  /** Makes a value of the text that has been written to `out` from `start` on. */
  endText(start: number): void {
    this.mark(Serial.Text + 2 * (this.out.size - start));
  }

  /** The record, which is valid until the next value is added. */
  take(): Uint8Array {
    const { serials, count, headerRoom } = this;
    const { bytes, size: end } = this.out;
    let size = 0;
    for (let index = 0; index < count; index++) size += varintSize(serials[index]!);
    size += varintSize(size + varintSize(size));
    let at = putVarint(bytes, headerRoom - size, size);
    for (let index = 0; index < count; index++) at = putVarint(bytes, at, serials[index]!);
    this.count = 0;
    this.out.size = headerRoom;
    return bytes.subarray(headerRoom - size, end);
  }

  private addNumber(value: number): void {
    const { out } = this;
    out.reserve(8);
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) {
      out.view.setFloat64(out.size, value);
      out.size += 8;
      return this.mark(Serial.Float);
    }
    let serial = 1;
    while (Math.abs(value) >= INTEGER_LIMITS[serial]!) serial++;
    const size = INTEGER_SIZES[serial]!;
    for (let at = out.size + size - 1; at >= out.size; at--) {
      out.bytes[at] = value;
      value = Math.floor(value / 0x100);
    }
    out.size += size;
    this.mark(serial);
  }

  private mark(serial: number): void {
    this.serials[this.count++] = serial;
  }
}

const INTEGER_LIMITS = INTEGER_SIZES.map((size) => 2 ** (8 * size - 1));
