import { settled, type Task } from '../task.js';

export interface Batch<Row> {
  readonly rows: readonly Row[];
  /** The number by which the user finds each row. */
  readonly numbers: readonly number[];
}

/** Gives the next rows, at least one, or nothing at the end. */
export type Feed<Row> = () => Task<Batch<Row> | undefined>;

/** Steps through rows. Only a step to the next batch has to be a task, which keeps rows cheap. */
export class Cursor<Row> {
  private batch: Batch<Row> | undefined = undefined;
  private at = 0;

  private constructor(private readonly feed: Feed<Row>) {}

  /** A cursor at the first row. */
  static *open<Row>(feed: Feed<Row>): Task<Cursor<Row>> {
    const cursor = new Cursor(feed);
    yield* cursor.refill();
    return cursor;
  }

  get isDone(): boolean {
    return this.batch === undefined;
  }

  get row(): Row {
    return this.batch!.rows[this.at]!;
  }

  get number(): number {
    return this.batch!.numbers[this.at]!;
  }

  /** Moves on. If it returns false, `refill` must follow. */
  step(): boolean {
    return ++this.at < this.batch!.rows.length;
  }

  *refill(): Task {
    this.batch = yield* this.feed();
    this.at = 0;
  }
}

/** Hands each row that a feed has left to `visit`, with its number and its index. */
export function* forEachRow<Row>(
  feed: Feed<Row>,
  visit: (row: Row, number: number, index: number) => void,
): Task {
  let index = 0;
  for (let batch; (batch = yield* feed());) {
    for (let at = 0; at < batch.rows.length; at++)
      visit(batch.rows[at]!, batch.numbers[at]!, index++);
  }
}

/** All that a feed has left, in memory. */
export function* drain<Row>(feed: Feed<Row>): Task<Batch<Row>> {
  const rows: Row[] = [];
  const numbers: number[] = [];
  yield* forEachRow(feed, (row, number) => {
    rows.push(row);
    numbers.push(number);
  });
  return { rows, numbers };
}

/** A feed of rows that are in memory. */
export function feedOf<Row>(batch: Batch<Row>): Feed<Row> {
  const batches = batch.rows.length > 0 ? [batch] : [];
  return () => settled(batches.pop());
}
