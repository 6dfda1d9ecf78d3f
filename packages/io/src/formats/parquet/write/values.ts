import type { ColumnType, Scalar } from '@xmltab/core';
import {
  isBoolean,
  numberFromBytes,
  type ByteBuffer,
  type NumberStyle,
} from '@xmltab/core/internal';
import { decimalEncoder } from './decimals.js';
import type { ParquetAlterations } from './notices.js';
import { addDouble, addInt32, addInt64, addString } from './plain.js';
import { isTooPrecise, type ParquetColumn } from './schema.js';
import { BOOLEANS, DOUBLES, INT64S, TEXTS, type Physical } from './statistics.js';
import { dateEncoder, timestampEncoder } from './times.js';

/** Puts the values of one column in plain encoding. */
export interface ValueEncoder {
  readonly physical: Physical;
  /** Adds a value of the column's type from its text, or gives `false` to leave it to `addValue`. */
  addBytes(from: ByteBuffer, start: number, end: number, out: ByteBuffer): boolean;
  /** Gives `false` if the value does not fit the column. */
  addValue(value: Exclude<Scalar, null>, out: ByteBuffer): boolean;
}

/** What an encoder is made from. */
export interface EncoderSetup {
  readonly column: ParquetColumn;
  /** How the input spells its numbers, if all the column's values are sure to be spelled so. */
  readonly numbers: NumberStyle | undefined;
  readonly alterations: ParquetAlterations;
}

const STRING_ENCODER: ValueEncoder = {
  physical: TEXTS,
  addBytes(from, start, end, out) {
    addInt32(end - start, out);
    out.addRange(from.view, start, end);
    return true;
  },
  addValue(value, out) {
    addString(String(value), out);
    return true;
  },
};

/** Takes values only once they have been read, and so are spelled alike. */
const DECIMAL_AS_TEXT: ValueEncoder = { ...STRING_ENCODER, addBytes: () => false };

const BOOLEAN_ENCODER: ValueEncoder = {
  physical: BOOLEANS,
  addBytes({ bytes }, start, end, out) {
    if (!isBoolean(bytes, start, end)) return false;
    out.addByte(end - start === 'true'.length ? 1 : 0);
    return true;
  },
  addValue(value, out) {
    if (typeof value !== 'boolean') return false;
    out.addByte(value ? 1 : 0);
    return true;
  },
};

function integerEncoder({ numbers }: EncoderSetup): ValueEncoder {
  return {
    physical: INT64S,
    addBytes({ bytes }, start, end, out) {
      if (!numbers) return false;
      addInt64(numberFromBytes(bytes, start, end, numbers), out);
      return true;
    },
    addValue(value, out) {
      if (!Number.isSafeInteger(value)) return false;
      addInt64(value as number, out);
      return true;
    },
  };
}

function numberEncoder({ numbers }: EncoderSetup): ValueEncoder {
  return {
    physical: DOUBLES,
    addBytes({ bytes }, start, end, out) {
      if (!numbers) return false;
      addDouble(numberFromBytes(bytes, start, end, numbers), out);
      return true;
    },
    addValue(value, out) {
      if (typeof value !== 'number') return false;
      addDouble(value, out);
      return true;
    },
  };
}

export const ENCODERS: Record<ColumnType, (setup: EncoderSetup) => ValueEncoder> = {
  string: () => STRING_ENCODER,
  boolean: () => BOOLEAN_ENCODER,
  integer: integerEncoder,
  number: numberEncoder,
  decimal: (setup) => (isTooPrecise(setup.column) ? DECIMAL_AS_TEXT : decimalEncoder(setup)),
  date: dateEncoder,
  datetime: timestampEncoder,
};
