/* Undoes `explode`: the rows of one record become one row again, with lists. */
import { badOption, phrase, set, settingsFromOptions, type Step } from '@xmltab/core/internal';
import { Cursor, drain, feedOf, type Batch, type Feed } from '../input/cursor.js';
import { isContext, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { hashOf, type Values } from '../value.js';

/** The tags from the record to the exploded element, joined with dots, if there is one. */
export function explodedPath({ options }: RecordPlan): string | undefined {
  return options?.explode && settingsFromOptions({ explode: options.explode }).explode;
}

export function isExploded(steps: readonly Step[], path: string | undefined): boolean {
  const isPlain = steps.length > 0 && steps.every(({ axis }) => axis === 'child');
  return isPlain && `${path ?? ''}.`.startsWith(`${steps.map(({ local }) => local).join('.')}.`);
}

export class Imploder {
  /** By field, how many of the elements on the exploded path it lies in. */
  readonly levels: readonly number[];
  readonly deepest: number;

  constructor(
    private readonly run: Run,
    private readonly plan: RecordPlan,
    path: string,
  ) {
    const levelOf = (steps: readonly Step[]): number =>
      steps.filter((_, at) => isExploded(steps.slice(0, at + 1), path)).length;
    this.levels = plan.fields.map(({ steps }) => levelOf(steps));
    this.deepest = this.levels.reduce((a, b) => Math.max(a, b), 0);
    if (this.deepest === 0 && !plan.table) {
      const hint = phrase`With no schema, headers such as line/sku nest under ${set({ names: 'path' })}.`;
      throw badOption('explode', 'must be a path from the record that has columns', path, hint);
    }
    const hasOwn = plan.fields.some(
      (it, at) => !it.isLabel && !isContext(it) && this.levels[at] === 0,
    );
    if (!hasOwn && !plan.patches && this.deepest > 0) run.notices.add('PARENTS_NOT_RESTORED', path);
  }

  /** Gives a way to read the records, which holds them in memory only if their rows lie apart. */
  *prepare(open: () => Feed<Values>): Task<() => Feed<Values>> {
    if (this.deepest === 0) return open;
    const name = this.plan.table?.name ?? this.plan.routes[0]!.at(-1)!.local;
    if (!this.plan.patches) this.run.notices.add('ROWS_JOINED', name);
    if (yield* this.areTogether(open())) return () => this.neighbours(open());
    const { rows, numbers } = yield* drain(open());
    const records = this.parted([...rows.keys()], (at) => this.keyOf(rows[at]!, 0), true);
    const all: Batch<Values> = {
      rows: records.map((indexes) =>
        this.nest(
          indexes.map((at) => rows[at]!),
          0,
          true,
        ),
      ),
      numbers: records.map(([first]) => numbers[first!]!),
    };
    this.run.notices.add('ROWS_REGROUPED', name);
    return () => feedOf(all);
  }

  private *areTogether(feed: Feed<Values>): Task<boolean> {
    const seen = new Set<number>();
    const cursor = yield* Cursor.open(feed);
    for (let last: string | undefined; !cursor.isDone;) {
      const key = this.keyOf(cursor.row, 0);
      if (key !== last && seen.has(hashOf(key))) return false;
      seen.add(hashOf(key));
      last = key;
      if (!cursor.step()) yield* cursor.refill();
    }
    return true;
  }

  private neighbours(feed: Feed<Values>): Feed<Values> {
    let open: { key: string; number: number; rows: Values[] } | undefined;
    let isDone = false;
    const next = (batch: Batch<Values> | undefined): Batch<Values> => {
      const ended: NonNullable<typeof open>[] = [];
      batch?.rows.forEach((row, at) => {
        const key = this.keyOf(row, 0);
        if (open && open.key !== key) ended.push(open);
        if (open?.key === key) open.rows.push(row);
        else open = { key, number: batch.numbers[at]!, rows: [row] };
      });
      isDone = !batch;
      if (isDone && open) ended.push(open);
      const rows = ended.map((record) => this.nest(record.rows, 0, false));
      return { rows, numbers: ended.map(({ number }) => number) };
    };
    return function* () {
      while (!isDone) {
        const records = next(yield* feed());
        if (records.rows.length > 0) return records;
      }
      return undefined;
    };
  }

  /** The rows of one element at `level`, as one row. */
  private nest(rows: readonly Values[], level: number, isScattered: boolean): Values {
    const first = rows[0]!.slice(0, this.levels.length);
    const isBare =
      rows.length === 1 && first.every((it, at) => it === null || this.levels[at]! <= level);
    if (isBare) return first;
    const parts =
      level + 1 === this.deepest
        ? rows.map((row) => [row])
        : this.parted(rows, (row) => this.keyOf(row, level + 1), isScattered);
    const inner = parts.map((part) => this.nest(part, level + 1, isScattered));
    return first.map((value, at) =>
      this.levels[at]! > level ? inner.map((row) => row[at]!) : value,
    );
  }

  /** Brings together the items with one key: all of them, or only neighbours. */
  private parted<Item>(
    items: readonly Item[],
    keyOf: (item: Item) => string,
    all: boolean,
  ): Item[][] {
    const parts: Item[][] = [];
    const byKey = new Map<string, Item[]>();
    for (const item of items) {
      const key = keyOf(item);
      const part = byKey.get(key);
      if (part && (all || part === parts.at(-1))) part.push(item);
      else byKey.set(key, parts[parts.push([item]) - 1]!);
    }
    return parts;
  }

  /** After its fields, a row may have a value for each level that keeps equal elements apart. */
  private keyOf(row: Values, level: number): string {
    const { levels } = this;
    return JSON.stringify(row.filter((_, at) => (levels[at] ?? at - levels.length) === level));
  }
}
