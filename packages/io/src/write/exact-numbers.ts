import type { Scalar } from '@xmltab/core';
import {
  CellValues,
  plainNumber,
  type Layout,
  type LayoutColumn,
  type Settings,
} from '@xmltab/core/engine';
import { textFromBytes } from '@xmltab/core/xml';

/** Gives the cell for a number that a double would round. `text` has all its digits. */
type OnRounded = (text: string, rounded: number, column: string) => Scalar;

/**
 * Cell values that watch for numbers with more digits than a double holds. Only a forced type has
 * any, since inference takes such values for text.
 */
export class ExactValues extends CellValues {
  constructor(
    layout: Layout,
    settings: Settings,
    private readonly onRounded: OnRounded,
  ) {
    super(layout, settings);
  }

  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    const value = super.read(bytes, start, end, column);
    if (!column.isForced || typeof value !== 'number') return value;
    const plain = plainNumber(
      textFromBytes(bytes, start, end).trim(),
      this.settings.rules.numbers,
    )!;
    if (significantDigits(plain) === significantDigits(String(value))) return value;
    // `+007.` and `.5` become `7` and `0.5`.
    const text = plain
      .replace(/^\+|\.(?!\d)/g, '')
      .replace(/^(-?)0*(?=\d)/, '$1')
      .replace(/^(-?)\./, (_, sign: string) => `${sign}0.`);
    return this.onRounded(text, value, column.name);
  }
}

/** The digits of a number, without its sign, point, exponent, and leading and trailing zeros. */
export function significantDigits(text: string): string {
  return text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
}
