import type { Cell } from '@xmltab/core';
import {
  Ascii,
  CellSlot,
  firstFlagged,
  isDateType,
  Item,
  nonFiniteText,
  NoText,
  type ByteBuffer,
  type CellValues,
  type LayoutColumn,
  type Settings,
} from '@xmltab/core/internal';

/** Writes the cells of the current row as JSON, by copying their bytes wherever that is right. */
export class JsonCells {
  /** Whether numbers and dates are spelled in the input as JSON has them. */
  readonly isPlain: boolean;

  constructor(
    private readonly values: CellValues,
    private readonly settings: Settings,
  ) {
    this.isPlain = settings.rules.numbers.isDefault && !settings.rules.readsOtherDates;
  }

  write(column: LayoutColumn, out: ByteBuffer): void {
    if (column.listDepth > 0) return this.list(column, out);
    const at = this.values.cursor.cell(column.field);
    if (at !== Item.Absent) this.scalar(at, column, out);
    else if (this.settings.missing === undefined) addNull(out);
    else addValue(this.values.cell(column), column, out);
  }

  private list(column: LayoutColumn, out: ByteBuffer): void {
    const { cursor } = this.values;
    const count = cursor.list(column);
    if (count === 0) addNull(out);
    for (let index = 0, previous: number = Item.ListStart; index < count; index++) {
      const item = cursor.items[index]!;
      if (item !== Item.ListEnd && previous !== Item.ListStart) out.addByte(Ascii.Comma);
      if (item >= 0) this.scalar(item, column, out);
      else if (item === Item.Absent) addNull(out);
      else out.addByte(item === Item.ListStart ? Ascii.OpenBracket : Ascii.CloseBracket);
      previous = item;
    }
  }

  private scalar(at: number, column: LayoutColumn, out: ByteBuffer): void {
    const { cells, values } = this.values.batch;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    const { type } = column;
    if (start !== NoText.Nil && start < end) {
      if (type === 'string') return addString(values, start, end, out);
      if (this.isPlain && !column.isForced) {
        if (type === 'boolean') return out.addRange(values.view, start, end);
        if (isDateType(type)) return addString(values, start, end, out);
        if (type !== 'decimal' && addNumber(values, start, end, out)) return;
      }
      const digits = this.values.longNumber(values.bytes, start, end, column);
      if (digits !== undefined) return out.addText(digits);
    }
    addValue(this.values.scalar(at, column), column, out);
  }
}

/**
 * A decimal comes as a string, and is written as a number with just those digits. JSON has no
 * infinite number and no NaN, so those are strings.
 */
function addValue(value: Cell, { type }: LayoutColumn, out: ByteBuffer): void {
  if (typeof value === 'number' && !Number.isFinite(value)) value = nonFiniteText(value);
  out.addText(type === 'decimal' && typeof value === 'string' ? value : JSON.stringify(value));
}

function addNull(out: ByteBuffer): void {
  out.reserve(4);
  out.view.setInt32(out.size, 0x6e756c6c);
  out.size += 4;
}

/** Copies a number that has only a sign, digits and a point, without its trailing zeros. */
function addNumber({ bytes }: ByteBuffer, start: number, end: number, out: ByteBuffer): boolean {
  out.reserve(end - start);
  const target = out.bytes;
  let size = out.size;
  let point = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte === Ascii.Dot && at > start && bytes[at - 1] !== Ascii.Minus) point = size;
    else if ((byte - Ascii.Zero) >>> 0 > 9 && byte !== Ascii.Minus) return false;
    target[size++] = byte;
  }
  if (point > 0) {
    while (target[size - 1] === Ascii.Zero) size--;
    if (size === point + 1) size = point;
  }
  out.size = size;
  return true;
}

function addString(values: ByteBuffer, start: number, end: number, out: ByteBuffer): void {
  const { view } = values;
  out.reserve(2 * (end - start) + 2);
  const target = out.view;
  let size = out.size;
  target.setUint8(size++, Ascii.Quote);
  for (let at = start; at < end;) {
    const word = view.getInt32(at, true);
    target.setInt32(size, word, true);
    // The lowest bit marks the first control character, quote or backslash among four bytes.
    const special =
      ((word - 0x20202020) |
        ((word ^ 0x22222222) - 0x01010101) |
        ((word ^ 0x5c5c5c5c) - 0x01010101)) &
      ~word &
      0x80808080;
    const plain = special === 0 ? 4 : firstFlagged(special);
    if (plain >= end - at) {
      size += end - at;
      break;
    }
    at += plain;
    size += plain;
    if (plain === 4) continue;
    const letter = escapeLetter(view.getUint8(at++));
    // XML has no other control characters, but a file's name may.
    if (letter === 0) return out.addText(JSON.stringify(values.text(start, end)));
    target.setUint16(size, (Ascii.Backslash << 8) | letter);
    size += 2;
  }
  target.setUint8(size, Ascii.Quote);
  out.size = size + 1;
}

function escapeLetter(byte: number): number {
  if (byte >= Ascii.Space) return byte;
  if (byte === Ascii.LineFeed) return 0x6e;
  if (byte === Ascii.Tab) return 0x74;
  return byte === Ascii.Return ? 0x72 : 0;
}
