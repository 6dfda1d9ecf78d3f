import { XmltabError, type ColumnFacts } from '@xmltab/core';
import {
  Ascii,
  hasRoomFor,
  option,
  phrase,
  quoted,
  USUAL_PRECISION,
  type ByteBuffer,
} from '@xmltab/core/internal';
import { addInt32 } from './plain.js';
import { INT128S } from './statistics.js';
import type { EncoderSetup, ValueEncoder } from './values.js';

/** Parquet needs bounds, so a column that has none gets those that Spark and Hive give it. */
const DEFAULT_BOUNDS = { precision: USUAL_PRECISION, scale: 18 };

const CANONICAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;

export function decimalBounds({ precision, scale }: ColumnFacts): typeof DEFAULT_BOUNDS {
  return precision === undefined || scale === undefined ? DEFAULT_BOUNDS : { precision, scale };
}

/** Stores a decimal as the number of units of its column's last place, in 16 bytes. */
export function decimalEncoder({ column, numbers }: EncoderSetup): ValueEncoder {
  const bounds = decimalBounds(column);
  const { precision, scale } = bounds;
  const limit = Math.min(10 ** precision, Number.MAX_SAFE_INTEGER);
  return {
    physical: INT128S,
    addBytes({ bytes }, start, end, out) {
      if (numbers?.point !== Ascii.Dot) return false;
      const isNegative = bytes[start] === Ascii.Minus;
      let units = 0;
      let decimals = 0;
      for (let at = isNegative ? start + 1 : start; at < end; at++) {
        const digit = bytes[at]! - Ascii.Zero;
        if (digit >>> 0 <= 9) units = units * 10 + digit;
        else if (bytes[at] === Ascii.Dot) decimals = end - at - 1;
        else return false;
      }
      for (; decimals < scale; decimals++) units *= 10;
      if (decimals > scale || units >= limit) return false;
      addSafeUnits(isNegative ? -units : units, out);
      return true;
    },
    addValue(value, out) {
      const text = String(value);
      if (!CANONICAL.test(text)) return false;
      if (!hasRoomFor(text, bounds)) throw tooLong(text, column.name, bounds);
      const [whole, fraction = ''] = text.split('.');
      addUnits(BigInt(whole! + fraction.slice(0, scale).padEnd(scale, '0')), out);
      return true;
    },
  };
}

// Unlike Parquet's other numbers, these have their highest byte first.

function addSafeUnits(units: number, out: ByteBuffer): void {
  const sign = units < 0 ? -1 : 0;
  addInt32(sign, out);
  addInt32(sign, out);
  out.reserve(8);
  out.view.setInt32(out.size, Math.floor(units / 2 ** 32));
  out.view.setInt32(out.size + 4, units | 0);
  out.size += 8;
}

function addUnits(units: bigint, out: ByteBuffer): void {
  out.reserve(16);
  out.view.setBigInt64(out.size, units >> 64n);
  out.view.setBigInt64(out.size + 8, units);
  out.size += 16;
}

function tooLong(value: string, column: string, { precision, scale }: ColumnFacts): XmltabError {
  return new XmltabError(
    'UNWRITABLE_VALUE',
    `Column ${quoted(column)} has ${quoted(value)}, which does not fit its DECIMAL(${precision!}, ${scale!}).`,
    {
      hint: phrase`Give the column a precision and scale in its mapping, or keep it as text with ${option('type', 'COLUMN=string')}.`,
    },
  );
}
