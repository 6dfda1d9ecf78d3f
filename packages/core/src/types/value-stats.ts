import type { MappingColumn } from '../mapping.js';
import type { ColumnFacts, ColumnType } from '../table.js';
import { Ascii } from '../xml/bytes/ascii.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import { decimalFromBytes, scaleOf, USUAL_PRECISION, wholeDigitsOf } from './decimal.js';
import { Kind } from './kind.js';
import { markupOf, type Markup } from './markup.js';
import type { TypeRules } from './type-rules.js';
import { TypeTally, type TallyState } from './type-tally.js';
import { valueType, widenings } from './value-types.js';

const UNKNOWN = -1;
const VARIED = -2;

/** `ValueStats` as plain data that can cross to another thread. */
export interface ValueState extends Omit<ValueStats, 'tally' | Method> {
  readonly tally: TallyState;
}

type Method =
  | 'add'
  | 'addDecimals'
  | 'addDigits'
  | 'factsAs'
  | 'surelyFits'
  | 'addColumn'
  | 'merge'
  | 'describe';

/** What a mapping says of a column's values. */
export type ValueFacts = Pick<
  MappingColumn,
  'type' | 'forced' | 'blank' | 'decimals' | keyof ColumnFacts
>;

/** What the values of one field or path have been. */
export class ValueStats {
  /** How many held text, and how many were empty or nil. */
  filled = 0;
  empties = 0;
  /** How many were placeholders. A single table counts those among the empty ones too. */
  nulls = 0;
  tally: TypeTally = new TypeTally();
  /** The digits after the point, while every number has had as many. Negative otherwise. */
  decimals: number = UNKNOWN;
  /** The most digits before and after the point, where the rules measure them. */
  wholeDigits = 0;
  scale = 0;
  /** The first value, if it may be a document; null if it is none. */
  markup: Markup | null | undefined = undefined;
  /** The type that a user chose, where a mapping says so. */
  forced: ColumnType | undefined = undefined;
  /** The distinct values, with `categorical`. */
  levels: Set<string> | undefined = undefined;

  /** Takes a value that is not empty. */
  add(rules: TypeRules, bytes: Uint8Array, start: number, end: number): void {
    if (rules.nulls?.has(bytes, start, end)) {
      this.nulls++;
      return;
    }
    if (this.filled++ === 0) this.markup = markupOf(bytes, start, end);
    if (rules.measuresDigits) this.addDigits(rules, bytes, start, end);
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

  /** Measures a value, if it is a number. */
  addDigits(rules: TypeRules, bytes: Uint8Array, start: number, end: number): void {
    if (!rules.forcesDecimal && (this.tally.fits & Kind.Decimal) === 0) return;
    const decimal = decimalFromBytes(bytes, start, end, rules.numbers);
    if (decimal === undefined) return;
    this.wholeDigits = Math.max(this.wholeDigits, wholeDigitsOf(decimal));
    this.scale = Math.max(this.scale, scaleOf(decimal));
  }

  /** Takes in what a column of a mapping says. */
  addColumn(column: ValueFacts): void {
    const { type, blank, forced, decimals = VARIED, precision, scale, instant } = column;
    if (forced) this.forced ??= type;
    if (blank) {
      this.empties++;
      return;
    }
    this.filled++;
    const fits = widenings(type).reduce(
      (kinds, { kind }) => kinds | kind,
      type === 'integer' ? Kind.Decimal : 0,
    );
    this.tally.merge({ fits, seen: instant ? Kind.Zoned : Kind.Local, numeric: false });
    // A decimal that has no bounds keeps none.
    if (type === 'decimal') this.scale = Math.max(this.scale, scale ?? Infinity);
    // A precision of 38 says nothing of the digits that were needed.
    if (precision !== undefined && precision > USUAL_PRECISION)
      this.wholeDigits = Math.max(this.wholeDigits, precision - scale!);
    this.decimals = sharedDecimals(this.decimals, decimals);
  }

  merge(other: ValueState): void {
    this.filled += other.filled;
    this.empties += other.empties;
    this.nulls += other.nulls;
    this.tally.merge(other.tally);
    this.decimals = sharedDecimals(this.decimals, other.decimals);
    this.wholeDigits = Math.max(this.wholeDigits, other.wholeDigits);
    this.scale = Math.max(this.scale, other.scale);
    if (this.markup === undefined) this.markup = other.markup;
    this.forced ??= other.forced;
    for (const level of other.levels ?? []) (this.levels ??= new Set()).add(level);
  }

  /** Whether these values are known to fit a column, with no look at each. */
  surelyFits({ type, precision = Infinity, scale, instant }: ValueFacts): boolean {
    const { fits, seen } = this.tally;
    if ((fits & valueType(type).kind) === 0) return false;
    if (instant) return (seen & (Kind.Zoned | Kind.Local)) === Kind.Zoned;
    return scale === undefined || (this.scale <= scale && this.wholeDigits <= precision - scale);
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
      ...this.factsAs(type, rules, fillers),
    };
  }

  /** What writers need to know of a column of `type` that has these values and `fillers`. */
  factsAs(type: ColumnType, rules: TypeRules, fillers: readonly string[] = []): ColumnFacts {
    if (type !== 'decimal' && type !== 'datetime') return {};
    const all = new ValueStats();
    all.merge(this);
    for (const bytes of fillers.filter(Boolean).map(bytesFromText))
      all.add(rules, bytes, 0, bytes.length);
    const { wholeDigits, scale, tally } = all;
    if (type === 'datetime')
      return (tally.seen & (Kind.Zoned | Kind.Local)) === Kind.Zoned ? { instant: true } : {};
    // The precision leaves room for larger values, so that the files of one feed agree on it.
    return scale === Infinity
      ? {}
      : { precision: Math.max(USUAL_PRECISION, wholeDigits + scale), scale };
  }
}

/** The facts of a column, without its other members. */
export function columnFactsOf({ precision, scale, instant }: ColumnFacts): ColumnFacts {
  return { ...(precision !== undefined && { precision, scale }), ...(instant && { instant }) };
}

export function valueState(values: ValueStats): ValueState {
  const { filled, empties, nulls, tally, decimals, wholeDigits, scale, markup, forced, levels } =
    values;
  return { filled, empties, nulls, tally, decimals, wholeDigits, scale, markup, forced, levels };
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
