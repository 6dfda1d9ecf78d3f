import type { Task } from '../task.js';
import type { Value, Values } from '../value.js';
import { forEachRow, type Feed } from './cursor.js';

/** Stands for the value that the first row has in the same field. */
const AS_FIRST = 0;

/** Rows that wait in memory, each as one text, which takes a third of the room that its values do. */
export class PackedRows {
  private readonly texts: string[] = [];
  private readonly numbers: number[] = [];
  private first: Values | undefined = undefined;

  /** Takes all that a feed has left. */
  static *of(feed: Feed<Values>): Task<PackedRows> {
    const rows = new PackedRows();
    yield* forEachRow(feed, (row, number) => {
      const first = (rows.first ??= row);
      rows.texts.push(JSON.stringify(row.map((it, at) => (it === first[at] ? AS_FIRST : it))));
      rows.numbers.push(number);
    });
    return rows;
  }

  row(index: number): Values {
    const values = JSON.parse(this.texts[index]!) as (Value | typeof AS_FIRST)[];
    return values.map((value, at) => (value === AS_FIRST ? this.first![at]! : value));
  }

  number(index: number): number {
    return this.numbers[index]!;
  }
}
