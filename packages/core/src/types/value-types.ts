import type { ColumnType } from '../table.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import { BOOLEAN } from './boolean.js';
import { DATE, DATETIME } from './date.js';
import { DECIMAL } from './decimal.js';
import { INTEGER, NUMBER } from './number.js';
import type { ValueType } from './value-type.js';

const STRING: ValueType = {
  name: 'string',
  kind: 0,
  spelledBy: [],
  fits: () => true,
  read: textFromBytes,
  typeScript: 'string',
};

/**
 * Every type. A column gets the first that all its values fit, so dates beat numbers: `20240301` is
 * a date once the user has given its format.
 */
export const VALUE_TYPES: readonly ValueType[] = [
  STRING,
  DATE,
  DATETIME,
  INTEGER,
  DECIMAL,
  NUMBER,
  BOOLEAN,
];

export function valueType(name: ColumnType): ValueType {
  return VALUE_TYPES.find((type) => type.name === name)!;
}

/** A type, and then each that it widens to. */
export function widenings(name: ColumnType): ValueType[] {
  const types: ValueType[] = [];
  for (let type: ValueType | undefined = valueType(name); type; type = type.widensTo) {
    types.push(type);
  }
  return name === 'string' ? types : [...types, STRING];
}

export function isNumberType(type: ColumnType | undefined): boolean {
  return type === 'integer' || type === 'number' || type === 'decimal';
}

export function isDateType(type: ColumnType | undefined): boolean {
  return type === 'date' || type === 'datetime';
}
