import { Ascii } from '../../xml/bytes/ascii.js';

const UNKNOWN = -1;
const VARIED = -2;

/** Whether the numbers of one column all have as many digits after their point. */
export class Decimals {
  private count = UNKNOWN;

  get isVaried(): boolean {
    return this.count === VARIED;
  }

  /** The digits that every number had, if they had any. */
  get fixed(): number | undefined {
    return this.count > 0 ? this.count : undefined;
  }

  /** Takes the text of a number whose decimal separator is `point`. */
  add(bytes: Uint8Array, start: number, end: number, point: string): void {
    let at = end - 1;
    while (at >= start && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at--;
    this.addCount(at >= start && bytes[at] === point.charCodeAt(0) ? end - 1 - at : undefined);
  }

  /** Takes what a column of a mapping says. */
  addCount(count: number = VARIED): void {
    this.count = this.count === UNKNOWN || this.count === count ? count : VARIED;
  }

  merge({ count }: Decimals): void {
    if (count !== UNKNOWN) this.addCount(count);
  }
}
