import type { ColumnType } from '@xmltab/core';

export function isNumberType(type: ColumnType | undefined): boolean {
  return type === 'integer' || type === 'number' || type === 'decimal';
}

export function isDateType(type: ColumnType | undefined): boolean {
  return type === 'date' || type === 'datetime';
}
