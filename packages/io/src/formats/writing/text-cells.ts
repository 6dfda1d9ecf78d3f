import {
  Ascii,
  ByteBuffer,
  CellSlot,
  isDateType,
  isNumberType,
  Item,
  NoText,
  plainNumber,
  type CellValues,
  type LayoutColumn,
  type Settings,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import type { WriteSettings } from '../write-options.js';
import { JsonCells } from './json-cells.js';

/** The cells of the current row as the text that a CSV file or a list in a sheet has for them. */
export class TextCells {
  /** The text of the cell that `find` last found. */
  readonly text: ByteBuffer = new ByteBuffer();
  private readonly json: JsonCells;
  private readonly separator: Uint8Array;

  constructor(
    private readonly values: CellValues,
    private readonly settings: Settings,
    private readonly options: Pick<WriteSettings, 'listSeparator' | 'outDecimal'>,
  ) {
    this.json = new JsonCells(values, settings);
    this.separator = bytesFromText(options.listSeparator);
  }

  /** Whether numbers and dates are spelled in the input as JSON has them. */
  get isPlainJson(): boolean {
    return this.json.isPlain;
  }

  /** Whether a column's values keep the spelling that they have in the source. */
  keepsSpelling({ type }: LayoutColumn): boolean {
    const { rules } = this.settings;
    if (isDateType(type)) return !rules.readsOtherDates;
    if (!isNumberType(type)) return true;
    return rules.numbers.isDefault && this.options.outDecimal === undefined;
  }

  /** Puts a column's cell in `text`. Returns false for null. */
  find(column: LayoutColumn): boolean {
    const { cursor } = this.values;
    this.text.size = 0;
    if (column.listDepth === 0) {
      const at = cursor.cell(column.field);
      return at === Item.Absent
        ? this.filler(this.settings.missing, column)
        : this.scalar(at, column);
    }
    const count = cursor.list(column);
    if (count === 0) return this.filler(this.settings.missing, column);
    if (column.listDepth > 1) {
      this.json.write(column, this.text);
      return true;
    }
    let hasValue = false;
    for (let index = 1; index < count - 1; index++) {
      if (index > 1) this.addSeparator();
      const start = this.text.size;
      const item = cursor.items[index]!;
      if (item !== Item.Absent && this.scalar(item, column)) hasValue = true;
      this.escapeFrom(start);
    }
    return hasValue || this.text.size > 0;
  }

  /** A column's cell as a string. */
  string(column: LayoutColumn): string | null {
    return this.find(column) ? this.text.text(0, this.text.size) : null;
  }

  private scalar(at: number, column: LayoutColumn): boolean {
    const { cells, values } = this.values.batch;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (start === NoText.Nil) return this.filler(this.settings.empty, column);
    if (start === end) return this.filler(this.settings.empty ?? '', column);
    if (this.keepsSpelling(column)) {
      this.text.addRange(values.view, start, end);
    } else if (isNumberType(column.type)) {
      const plain = plainNumber(values.text(start, end), this.settings.rules.numbers)!;
      this.text.addText(plain.split('.').join(this.options.outDecimal ?? '.'));
    } else {
      this.text.addText(String(this.values.scalar(at, column)));
    }
    return true;
  }

  private filler(text: string | undefined, { type }: LayoutColumn): boolean {
    if (text === undefined || (text === '' && type !== 'string')) return false;
    this.text.addText(text);
    return true;
  }

  private addSeparator(): void {
    if (this.separator.length === 1) this.text.addByte(this.separator[0]!);
    else this.text.addBytes(this.separator);
  }

  /** Puts `\` before each separator and backslash in the item that starts at `start`. */
  private escapeFrom(start: number): void {
    const { text } = this;
    const { bytes, size } = text;
    const first = this.separator[0];
    let at = start;
    while (at < size && bytes[at] !== first && bytes[at] !== Ascii.Backslash) at++;
    if (at === size) return;
    const { listSeparator } = this.options;
    const item = text.text(start, size).replaceAll('\\', '\\\\');
    text.size = start;
    text.addText(item.split(listSeparator).join(`\\${listSeparator}`));
  }
}
