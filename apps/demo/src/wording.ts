import type { ColumnType, Location } from '@xmltab/core';
import { grouped } from '@xmltab/core/internal';
import type { ShownColumn } from './jobs/protocol.js';

const TYPE_NAMES: Record<ColumnType, readonly [one: string, many: string]> = {
  string: ['text', 'list of text'],
  integer: ['number', 'list of numbers'],
  number: ['decimal', 'list of decimals'],
  decimal: ['exact decimal', 'list of exact decimals'],
  boolean: ['true/false', 'list of true/false'],
  date: ['date', 'list of dates'],
  datetime: ['date and time', 'list of times'],
};

/** A column's type in everyday words. */
export function typeName({ type, listDepth }: ShownColumn): string {
  return type ? TYPE_NAMES[type][listDepth ? 1 : 0] : '';
}

/** `orders.xml, line 3, column 14`. */
export function placeText({ file, line, column }: Location = {}): string {
  return [file, line && `line ${grouped(line)}`, column && `column ${grouped(column)}`]
    .filter(Boolean)
    .join(', ');
}
