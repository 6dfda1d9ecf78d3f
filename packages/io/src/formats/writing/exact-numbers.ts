import type { ColumnType, Scalar } from '@xmltab/core';
import { CellValues, type LayoutColumn } from '@xmltab/core/internal';

/** Cell values in which a number that a double would round is the text of all its digits. */
export class ExactValues extends CellValues {
  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    return this.longNumber(bytes, start, end, column) ?? super.read(bytes, start, end, column);
  }
}

/** The digits of a number, without its sign, point, exponent, and leading and trailing zeros. */
export function significantDigits(text: string): string {
  return text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
}

export function isNumeric(type: ColumnType): boolean {
  return type === 'integer' || type === 'number' || type === 'decimal';
}
