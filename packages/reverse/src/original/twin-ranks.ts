/*
 * Exploded rows are joined by their values outside the list, so two records or groups that agree in
 * those would become one. Such twins are ranked in the original, and each row gets the ranks of the
 * original's row that it equals, or whose place it has.
 */
import { grouped } from '@xmltab/core/internal';
import { hashOf, isList, type Values } from '../value.js';
import { forEachRow, type Feed } from '../input/cursor.js';
import type { Field } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { comparableCell, HashIndex, NONE } from './hashes.js';

/** An element on the exploded path: the hash of its values and its parent, and how many before it had that. */
interface Twin {
  readonly key: number;
  readonly rank: number;
}

export class TwinRanks {
  /** For each exploded row of the original, its hash and the elements that it lies in. */
  private readonly hashes: number[] = [];
  private readonly lineages: (readonly Twin[])[] = [];
  private readonly counts = new Map<number, number>();
  /** For each row of the table, the original's row, or `NONE`. */
  private readonly sources: number[] = [];

  /** `levels` says for each field how many of the elements on the exploded path it lies in. */
  constructor(
    private readonly run: Run,
    private readonly fields: readonly Field[],
    private readonly levels: readonly number[],
    private readonly deepest: number,
  ) {}

  get hasTwins(): boolean {
    return this.lineages.some((lineage) => lineage.some(({ rank }) => rank > 0));
  }

  /** Takes each record of the original, with its lists. */
  addRecord(values: Values, above: readonly Twin[] = []): void {
    const level = above.length;
    let lineage = above;
    if (level < this.deepest) {
      const key = this.keyOf(values, level, above.at(-1));
      const rank = this.counts.get(key) ?? 0;
      this.counts.set(key, rank + 1);
      lineage = [...above, { key, rank }];
    }
    const lists = values.map((value, at) =>
      this.levels[at]! > level && isList(value) ? value : undefined,
    );
    const count = lists.reduce((most, list) => Math.max(most, list?.length ?? 0), 0);
    for (let item = 0; item < count; item++)
      this.addRecord(
        values.map((value, at) => (lists[at] ? (lists[at][item] ?? null) : value)),
        lineage,
      );
    if (count > 0) return;
    this.hashes.push(this.hashOfRow(values));
    this.lineages.push(lineage);
  }

  /** Finds the original's row for each of the table's. */
  *match(feed: Feed<Values>): Task {
    const { sources } = this;
    const index = new HashIndex(this.hashes);
    yield* forEachRow(feed, (row) => sources.push(index.take(this.hashOfRow(row))));
    const taken = new Set(sources);
    sources.forEach((source, row) => {
      const next = (sources[row - 1] ?? -1) + 1;
      const follows = row === 0 || sources[row - 1] !== NONE;
      if (source !== NONE || !follows || taken.has(next)) return;
      sources[row] = next;
      taken.add(next);
    });
  }

  /** The rows, each with one more value for each level: its rank there, or null for the first. */
  ranked(feed: Feed<Values>): Feed<Values> {
    const latest = new Map<number, number>();
    let index = 0;
    const withRanks = (row: Values, number: number): Values => {
      const lineage = this.lineages[this.sources[index++]!];
      const ranks: Values = [];
      let parent: Twin | undefined;
      for (let level = 0; level < this.deepest; level++) {
        const key = this.keyOf(row, level, parent);
        const known = lineage?.[level]?.key === key ? lineage[level] : undefined;
        parent = known ?? { key, rank: latest.get(key) ?? 0 };
        if (this.counts.get(key)! > 1) latest.set(key, parent.rank);
        if (this.counts.get(key)! > 1 && !known)
          this.run.notices.add('ROWS_PLACED_BY_POSITION', `row ${grouped(number)}`);
        ranks.push(parent.rank === 0 ? null : String(parent.rank));
      }
      return [...row, ...ranks];
    };
    return function* () {
      const batch = yield* feed();
      return (
        batch && { ...batch, rows: batch.rows.map((row, at) => withRanks(row, batch.numbers[at]!)) }
      );
    };
  }

  private keyOf(row: Values, level: number, parent: Twin | undefined): number {
    const own = this.textsOf(row).filter((_, at) => this.levels[at] === level);
    return hashOf(JSON.stringify([parent?.key, parent?.rank, own]));
  }

  private hashOfRow(row: Values): number {
    return hashOf(JSON.stringify(this.textsOf(row)));
  }

  private textsOf(row: Values): string[] {
    return this.fields.map(({ column }, at) => comparableCell(row[at]!, column));
  }
}
