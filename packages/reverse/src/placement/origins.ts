/*
 * Where a row stood in the original, as far as its cells prove it. An unedited row is sure of its
 * gap unless its twins stood in several and their number changed. An edited row is sure unless a
 * record in another gap has all the values that it kept, or lost its row and has as many of them.
 */
import { entryOf } from '@xmltab/core/internal';
import type { Comparison } from '../original/comparison.js';
import { HashIndex, hashOfRow, NONE } from '../original/hashes.js';
import type { Task } from '../task.js';
import type { Gap } from '../wrapper.js';

/** A row whose rarest values are shared by more than this many is in doubt, unchecked. */
const MOST_RIVALS = 500;

export class Origins {
  /** For each row, the ordinal of the record that it most likely is, or `NONE`. */
  readonly records: Int32Array;
  private readonly isInDoubt: Uint8Array;

  private constructor(readonly comparison: Comparison) {
    this.records = comparison.likelyRecords();
    this.isInDoubt = new Uint8Array(this.records.length);
  }

  static *find(comparison: Comparison): Task<Origins> {
    const origins = new Origins(comparison);
    origins.checkTwins();
    const edits = origins.edits();
    origins.checkGone(edits);
    if (edits.length > 0) yield* origins.checkAll(edits);
    return origins;
  }

  gapOf(row: number): Gap | undefined {
    return this.isInDoubt[row] ? undefined : this.likelyGapOf(row);
  }

  likelyGapOf(row: number): Gap | undefined {
    return this.comparison.gaps[this.records[row]!];
  }

  private checkTwins(): void {
    const { hashes, gaps, matches, unclaimed, fresh } = this.comparison;
    const copies = new Set(
      Array.from(fresh.ids, (_, item) => hashOfRow(fresh.row(item))).filter((hash) =>
        unclaimed.has(hash),
      ),
    );
    const firstGaps = new Map<number, Gap | undefined>();
    const doubtful = new Set<number>();
    hashes.forEach((hash, ordinal) => {
      if (unclaimed.count(hash) === 0 && !copies.has(hash)) return;
      if (!firstGaps.has(hash)) firstGaps.set(hash, gaps[ordinal]);
      else if (firstGaps.get(hash) !== gaps[ordinal]) doubtful.add(hash);
    });
    matches.all.forEach(
      (match, row) => (this.isInDoubt[row] = Number(doubtful.has(hashes[match]!))),
    );
  }

  private edits(): Edit[] {
    const { fresh, gone, pairs } = this.comparison;
    const columns = Array.from({ length: fresh.width }, (_, at) => at);
    // Edits mostly keep the same columns, and share one list of them.
    const lists = new Map<string, number[]>();
    return [...pairs.keys()].flatMap((item) => {
      if (pairs[item] === NONE) return [];
      const kept = columns.filter(
        (at) => fresh.cell(item, at) !== 0 && fresh.cell(item, at) === gone.cell(pairs[item]!, at),
      );
      return [{ item, row: fresh.ids[item]!, kept: entryOf(lists, kept.join(), () => kept) }];
    });
  }

  /** A rival with k of a row's n values has one of any n - k + 1, so the rarest are looked up. */
  private checkGone(edits: readonly Edit[]): void {
    const { fresh, gone, gaps, weights } = this.comparison;
    const indexes = weights.map((_, at) => new HashIndex(gone.column(at)));
    for (const { item, row, kept } of edits) {
      const cells = fresh.row(item);
      const countOf = (at: number): number => indexes[at]!.count(cells[at]!);
      const filled = [...cells.keys()]
        .filter((at) => cells[at] !== 0)
        .sort((a, b) => countOf(a) - countOf(b));
      const isRival = (other: number): boolean =>
        gaps[gone.ids[other]!] !== this.likelyGapOf(row) &&
        filled.filter((at) => gone.cell(other, at) === cells[at]).length >= kept.length;
      const hasRival = (at: number): boolean =>
        countOf(at) > MOST_RIVALS || [...indexes[at]!.find(cells[at]!)].some(isRival);
      if (filled.slice(0, filled.length - kept.length + 1).some(hasRival)) this.isInDoubt[row] = 1;
    }
  }

  /** Each record of the original looks up the rows that have its value in their most telling column. */
  private *checkAll(edits: readonly Edit[]): Task {
    const { comparison } = this;
    const { fresh, gaps, weights } = comparison;
    const anchors = edits.map(({ kept }) =>
      kept.reduce((a, b) => (weights[b]!.share > weights[a]!.share ? b : a)),
    );
    const keyOf = (at: number, cell: number): number => at * 2 ** 32 + (cell >>> 0);
    const keys = edits.map(({ item }, edit) =>
      keyOf(anchors[edit]!, fresh.cell(item, anchors[edit]!)),
    );
    const [index, used] = [new HashIndex(keys), new Set(anchors)];
    edits.forEach(
      ({ row }, edit) => (this.isInDoubt[row] ||= Number(index.count(keys[edit]!) > MOST_RIVALS)),
    );
    yield* comparison.records((values, ordinal) => {
      const cells = comparison.cellsOf(values);
      for (const anchor of used) {
        const key = keyOf(anchor, cells[anchor]!);
        for (const edit of index.count(key) > MOST_RIVALS ? [] : index.find(key)) {
          const { item, row, kept } = edits[edit]!;
          if (gaps[ordinal] === this.likelyGapOf(row)) continue;
          if (kept.every((at) => cells[at] === fresh.cell(item, at))) this.isInDoubt[row] = 1;
        }
      }
    });
  }
}

/** An edited row: its place in `fresh` and in the table, and the columns whose values it kept. */
interface Edit {
  readonly item: number;
  readonly row: number;
  readonly kept: readonly number[];
}
