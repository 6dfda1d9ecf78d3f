import type { ColumnType } from '@xmltab/core';

export const DAY_MS: number = 24 * 60 * 60 * 1000;

export function isNumberType(type: ColumnType | undefined): boolean {
  return type === 'integer' || type === 'number' || type === 'decimal';
}

export function isDateType(type: ColumnType | undefined): boolean {
  return type === 'date' || type === 'datetime';
}
