/** The reflected polynomials of CRC-32 and CRC-64, as their high and low halves. */
const POLYNOMIALS = { 4: [0, 0xedb88320], 8: [0xc96c5795, 0xd7870f42] } as const;

/** The size of a checksum in bytes. */
export type CrcSize = keyof typeof POLYNOMIALS;

/** For each of eight places in a word and each byte there, the low and the high half of its remainder. */
const tables: Partial<Record<CrcSize, Int32Array>> = {};

/** A running checksum of either size that xz uses. It takes eight bytes in a step. */
export class Crc {
  private readonly table: Int32Array;
  private low = -1;
  private high: number;

  constructor(private readonly size: CrcSize) {
    this.table = tables[size] ??= tableOf(size);
    this.high = size === 8 ? -1 : 0;
  }

  add(bytes: Uint8Array): this {
    const whole = bytes.length & ~7;
    if (whole > 0) this.addWords(new DataView(bytes.buffer, bytes.byteOffset, whole));
    for (const byte of bytes.subarray(whole)) {
      const entry = 2 * ((this.low ^ byte) & 0xff);
      this.low = ((this.low >>> 8) | (this.high << 24)) ^ this.table[entry]!;
      this.high = (this.high >>> 8) ^ this.table[entry + 1]!;
    }
    return this;
  }

  /** Whether it is the checksum that these bytes start with, the lowest first. */
  matches(stored: Uint8Array): boolean {
    const view = new DataView(stored.buffer, stored.byteOffset, this.size);
    const isHighRight = this.size === 4 || view.getInt32(4, true) === ~this.high;
    return view.getInt32(0, true) === ~this.low && isHighRight;
  }

  private addWords(view: DataView): void {
    const { table } = this;
    for (let at = 0, end = view.byteLength; at < end; at += 8) {
      const first = this.low ^ view.getInt32(at, true);
      const second = this.high ^ view.getInt32(at + 4, true);
      const a = 7 * 512 + ((first << 1) & 510);
      const b = 6 * 512 + ((first >>> 7) & 510);
      const c = 5 * 512 + ((first >>> 15) & 510);
      const d = 4 * 512 + ((first >>> 23) & 510);
      const e = 3 * 512 + ((second << 1) & 510);
      const f = 2 * 512 + ((second >>> 7) & 510);
      const g = 512 + ((second >>> 15) & 510);
      const h = (second >>> 23) & 510;
      this.low =
        table[a]! ^
        table[b]! ^
        table[c]! ^
        table[d]! ^
        table[e]! ^
        table[f]! ^
        table[g]! ^
        table[h]!;
      this.high =
        table[a + 1]! ^
        table[b + 1]! ^
        table[c + 1]! ^
        table[d + 1]! ^
        table[e + 1]! ^
        table[f + 1]! ^
        table[g + 1]! ^
        table[h + 1]!;
    }
  }
}

function tableOf(size: CrcSize): Int32Array {
  const [highTaps, lowTaps] = POLYNOMIALS[size];
  const table = new Int32Array(8 * 512);
  for (let byte = 0; byte < 256; byte++) {
    for (let place = 0, low = byte, high = 0; place < 8; place++) {
      for (let bit = 0; bit < 8; bit++) {
        const carry = -(low & 1);
        low = ((low >>> 1) | (high << 31)) ^ (lowTaps & carry);
        high = (high >>> 1) ^ (highTaps & carry);
      }
      table[place * 512 + 2 * byte] = low;
      table[place * 512 + 2 * byte + 1] = high;
    }
  }
  return table;
}
