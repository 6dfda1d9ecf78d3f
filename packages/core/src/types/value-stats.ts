import type { MappingColumn } from '../mapping.js';
import type { ColumnType } from '../table.js';
import { Ascii } from '../xml/bytes/ascii.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import { Kind } from './kind.js';
import type { TypeRules } from './type-rules.js';
import { TypeTally, type TallyState } from './type-tally.js';
import { valueType, widenings } from './value-types.js';

const UNKNOWN = -1;
const VARIED = -2;

/** `ValueStats` as plain data that can cross to another thread. */
export interface ValueState extends Omit<ValueStats, 'tally' | Method> {
  readonly tally: TallyState;
}

type Method = 'add' | 'addDecimals' | 'addColumn' | 'merge' | 'describe';

/** What a mapping says of a column's values. */
export type ValueFacts = Pick<MappingColumn, 'type' | 'forced' | 'blank' | 'decimals'>;

/** What the values of one field or path have been. */
export class ValueStats {
  /** How many held text, and how many were empty or nil. */
  filled = 0;
  empties = 0;
  tally: TypeTally = new TypeTally();
  /** The digits after the point, while every number has had as many. Negative otherwise. */
  decimals: number = UNKNOWN;
  /** The type that a user chose, where a mapping says so. */
  forced: ColumnType | undefined = undefined;
  /** The distinct values, with `categorical`. */
  levels: Set<string> | undefined = undefined;

  /** Takes a value that is not empty. */
  add(rules: TypeRules, bytes: Uint8Array, start: number, end: number): void {
    this.filled++;
    if (this.tally.fits === 0) return;
    this.tally.add(rules, bytes, start, end);
    this.addDecimals(rules, bytes, start, end);
  }

  /** Counts the decimals of a value that has been tallied. */
  addDecimals({ numbers }: TypeRules, bytes: Uint8Array, start: number, end: number): void {
    if ((this.tally.fits & Kind.Number) === 0 || this.decimals === VARIED) return;
    let at = end - 1;
    while (at >= start && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at--;
    const count = at >= start && bytes[at] === numbers.point ? end - 1 - at : VARIED;
    this.decimals = sharedDecimals(this.decimals, count);
  }

  /** Takes in what a column of a mapping says. */
  addColumn({ type, blank, forced, decimals = VARIED }: ValueFacts): void {
    if (forced) this.forced ??= type;
    if (blank) {
      this.empties++;
      return;
    }
    this.filled++;
    const fits = widenings(type).reduce((kinds, { kind }) => kinds | kind, 0);
    this.tally.merge({ fits, seen: 0, numeric: false });
    this.decimals = sharedDecimals(this.decimals, decimals);
  }

  merge(other: ValueState): void {
    this.filled += other.filled;
    this.empties += other.empties;
    this.tally.merge(other.tally);
    this.decimals = sharedDecimals(this.decimals, other.decimals);
    this.forced ??= other.forced;
    for (const level of other.levels ?? []) (this.levels ??= new Set()).add(level);
  }

  /** The type of a column of these values, and of `fillers`, which stand in for missing ones. */
  describe(rules: TypeRules, fillers: readonly string[] = []): ValueFacts {
    const tally = new TypeTally();
    tally.merge(this.tally);
    const forced = this.forced && valueType(this.forced);
    for (const bytes of fillers.map(bytesFromText)) {
      if (forced && rules.fits(bytes, 0, bytes.length, forced, true)) continue;
      tally.add(rules, bytes, 0, bytes.length);
    }
    const type = tally.isEmpty ? (this.forced ?? 'string') : tally.type;
    return {
      type,
      ...(this.forced === type && { forced: true }),
      ...(this.filled === 0 && { blank: true }),
      ...(type === 'number' && this.decimals > 0 && { decimals: this.decimals }),
    };
  }
}

export function valueState(values: ValueStats): ValueState {
  const { filled, empties, tally, decimals, forced, levels } = values;
  return { filled, empties, tally, decimals, forced, levels };
}

/** The texts that stand in for a column's empty and absent cells, where it has any. */
export function fillersOf(
  { empty, missing }: { readonly empty: string | undefined; readonly missing: string | undefined },
  hasEmpty: boolean,
  hasAbsent: boolean,
): string[] {
  return [hasEmpty ? empty : undefined, hasAbsent ? missing : undefined].filter(
    (text) => text !== undefined,
  );
}

function sharedDecimals(a: number, b: number): number {
  if (a === UNKNOWN || b === UNKNOWN) return a === UNKNOWN ? b : a;
  return a === b ? a : VARIED;
}
