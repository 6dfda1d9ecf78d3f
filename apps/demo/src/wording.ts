import type { ColumnType, Location } from '@xmltab/core';
import { grouped } from '@xmltab/core/engine';
import type { ShownColumn } from './jobs/protocol.js';

const TYPE_NAMES: Record<ColumnType, readonly [one: string, many: string]> = {
  string: ['text', 'list of text'],
  integer: ['number', 'list of numbers'],
  number: ['decimal', 'list of decimals'],
  boolean: ['true/false', 'list of true/false'],
  date: ['date', 'list of dates'],
  datetime: ['date and time', 'list of times'],
};

/** A column's type in everyday words. */
export function typeName({ type, listDepth }: ShownColumn): string {
  return type ? TYPE_NAMES[type][listDepth ? 1 : 0] : '';
}

/** `812 bytes`, `4.1 KB`, `200 MB`. */
export function sizeText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const amount = bytes / 1000 ** power;
  const digits = power > 0 && amount < 10 ? 1 : 0;
  return `${amount.toFixed(digits)} ${['bytes', 'KB', 'MB', 'GB'][power]!}`;
}

/** `orders.xml, line 3, column 14`. */
export function placeText({ file, line, column }: Location = {}): string {
  return [file, line && `line ${grouped(line)}`, column && `column ${grouped(column)}`]
    .filter(Boolean)
    .join(', ');
}
