import type { Settings } from '../../options/settings.js';
import { BLANKS } from '../../options/split.js';
import type { FieldTree } from '../../schema/field-tree.js';
import { isExploded, type Field } from '../../schema/field.js';
import type { LateValue } from '../../schema/layout.js';
import { Ascii } from '../../xml/bytes/ascii.js';
import { trimmedEnd, trimmedStart } from '../../xml/bytes/blank.js';
import { bytesFromText, equalsRange, textFromBytes } from '../../xml/bytes/byte-buffer.js';
import type { CellBatch } from '../batch.js';
import { CellSlot, NoText } from '../cell.js';

type TakeItem = (start: number, end: number) => void;

/** Makes lists of the texts that `split` names. A text's cell becomes a container of its items' cells. */
export class TextSplitter {
  private readonly separators = new Map<string, Uint8Array>();
  private readonly exploded: boolean[] = [];

  constructor(
    private readonly batch: CellBatch,
    private readonly fields: FieldTree,
    private readonly settings: Settings,
  ) {}

  /** Splits the texts in the batch's open row. */
  splitRow(): void {
    const { batch } = this;
    const cells = batch.takeRow();
    batch.startRow();
    for (let at = 0; at < cells.length; at += CellSlot.Size) {
      const { id, items, hasProse } = this.fields.all[cells[at]!]!;
      const start = cells[at + CellSlot.Start]!;
      const end = cells[at + CellSlot.End]!;
      if (!items || start === NoText.Container) {
        batch.add(id, start, end);
        continue;
      }
      batch.add(id, NoText.Container, 0);
      items.hasProse ||= hasProse;
      this.split(items, batch.values.bytes, start, end, 1, (from, to) =>
        batch.add(items.id, from, to),
      );
    }
  }

  /** A value that came after its rows, or its items. */
  splitLate(value: LateValue): LateValue[] {
    const { items } = this.fields.all[value.field]!;
    if (!items) return [value];
    const bytes = bytesFromText(value.text);
    const values: LateValue[] = [];
    this.split(items, bytes, 0, bytes.length, value.toRow - value.fromRow, (start, end) =>
      values.push({ ...value, field: items.id, text: textFromBytes(bytes, start, end) }),
    );
    return values;
  }

  /** `rowCount` rows have this text. One that is blank, nil or a placeholder has no items. */
  private split(
    items: Field,
    bytes: Uint8Array,
    start: number,
    end: number,
    rowCount: number,
    take: TakeItem,
  ): void {
    const { branches, rules } = this.settings;
    items.repeats ||= !(this.exploded[items.id] ??= isExploded(items, branches));
    const isBlank = start === NoText.Nil || trimmedStart(bytes, start, end) === end;
    if (isBlank || rules.nulls?.has(bytes, start, end)) {
      items.empties += rowCount;
      if (!isBlank) items.nulls += rowCount;
    } else if (items.separator === BLANKS) {
      splitAtBlanks(bytes, start, end, take);
    } else {
      this.splitAt(items.separator!, bytes, start, end, take);
    }
  }

  private splitAt(
    text: string,
    bytes: Uint8Array,
    start: number,
    end: number,
    take: TakeItem,
  ): void {
    if (!this.separators.has(text)) this.separators.set(text, bytesFromText(text));
    const separator = this.separators.get(text)!;
    const takeUpTo = (to: number): void => {
      if (!this.settings.trim) return take(start, to);
      const from = trimmedStart(bytes, start, to);
      take(from, trimmedEnd(bytes, from, to));
    };
    for (let at = start; at + separator.length <= end; at++) {
      if (bytes[at] !== separator[0] || !equalsRange(separator, bytes, at, at + separator.length))
        continue;
      takeUpTo(at);
      start = at + separator.length;
      at = start - 1;
    }
    takeUpTo(end);
  }
}

function splitAtBlanks(bytes: Uint8Array, start: number, end: number, take: TakeItem): void {
  for (let at = trimmedStart(bytes, start, end); at < end; at = trimmedStart(bytes, at, end)) {
    const from = at;
    while (at < end && bytes[at]! > Ascii.Space) at++;
    take(from, at);
  }
}
