import { sequenceLengthAt } from './utf8.js';

/** What a stretch of input shows: only ASCII, more that is all UTF-8, or bytes that are not UTF-8. */
export type Utf8Signs = 'none' | 'for' | 'against';

/**
 * Watches input that is declared to be in a code page for signs that it is really UTF-8. Text in
 * a code page almost never passes for UTF-8, so this is over at its first accented letter.
 */
export class Utf8Watch {
  private possible = true;
  private seen = false;
  /** The start of a sequence that the last chunk cut off. */
  private rest: number[] = [];

  /** Whether there have been bytes above ASCII, and all of them were UTF-8. */
  get isUtf8(): boolean {
    return this.possible && this.seen && this.rest.length === 0;
  }

  get signs(): Utf8Signs {
    if (!this.possible || this.rest.length > 0) return 'against';
    return this.seen ? 'for' : 'none';
  }

  /** Takes what another watch saw in the next stretch. */
  merge(signs: Utf8Signs): void {
    this.possible &&= signs !== 'against';
    this.seen ||= signs !== 'none';
  }

  write(chunk: Uint8Array): void {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    let at = 0;
    while (this.possible && this.rest.length > 0 && at < chunk.length) {
      const sequence = Uint8Array.from([...this.rest, chunk[at++]!]);
      this.sequence(sequence, 0);
    }
    while (this.possible && at < chunk.length) {
      while (at + 4 < chunk.length && (view.getInt32(at) & 0x80808080) === 0) at += 4;
      at += chunk[at]! < 0x80 ? 1 : this.sequence(chunk, at);
    }
  }

  private sequence(bytes: Uint8Array, at: number): number {
    const length = sequenceLengthAt(bytes, at, bytes.length);
    this.possible = length !== 0;
    this.seen = true;
    if (length < 0 || this.rest.length > 0) this.rest = length < 0 ? [...bytes.subarray(at)] : [];
    return length < 0 ? bytes.length - at : length;
  }
}
