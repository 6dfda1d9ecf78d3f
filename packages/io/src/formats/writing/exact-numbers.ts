import type { Scalar } from '@xmltab/core';
import { CellValues, nonFiniteText, type LayoutColumn } from '@xmltab/core/internal';

/** Cell values in which a number is text if a double would round it, or if it is not finite. */
export class ExactValues extends CellValues {
  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    const value =
      this.longNumber(bytes, start, end, column) ?? super.read(bytes, start, end, column);
    return typeof value === 'number' && !Number.isFinite(value) ? nonFiniteText(value) : value;
  }
}

/** The digits of a number, without its sign, point, exponent, and leading and trailing zeros. */
export function significantDigits(text: string): string {
  return text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
}
