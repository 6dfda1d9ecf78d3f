import type { ColumnType } from '../table.js';
import { Kind } from './kind.js';
import type { TypeRules } from './type-rules.js';
import { VALUE_TYPES } from './value-types.js';

/** All that a tally knows, as plain data that can cross to another thread. */
export interface TallyState {
  /** The types that every value so far fits. */
  readonly fits: number;
  /** Every kind and remark of any value so far. */
  readonly seen: number;
  /** Whether every value so far is a number to someone: with a decimal comma, say. */
  readonly numeric: boolean;
}

/** Narrows the type of a column as its values go by. */
export class TypeTally implements TallyState {
  fits: number = Kind.Any;
  seen = 0;
  numeric = true;

  /** Takes one value. An empty one fits every type. */
  add(rules: TypeRules, bytes: Uint8Array, start: number, end: number): void {
    if (start === end || this.isText) return;
    const kinds = rules.kinds(bytes, start, end, this.fits || Kind.Number);
    this.fits &= kinds;
    this.seen |= kinds;
    if ((kinds & (Kind.Number | Kind.Decimal | Kind.Ambiguous)) === 0) this.numeric = false;
  }

  merge(other: TallyState): void {
    this.fits &= other.fits;
    this.seen |= other.seen;
    this.numeric &&= other.numeric;
  }

  /** Whether no further value can change anything. */
  get isText(): boolean {
    return this.fits === 0 && !this.numeric;
  }

  /** Whether it has had no value but empty ones. */
  get isEmpty(): boolean {
    return this.fits === Kind.Any;
  }

  /** Whether the column is text only for want of `--decimal` or `--thousands`. */
  get isAmbiguous(): boolean {
    if (!this.numeric || (this.seen & Kind.Ambiguous) === 0) return false;
    return this.fits === 0 || (this.seen & Kind.Settled) === 0;
  }

  get type(): ColumnType {
    if (this.isEmpty || this.isAmbiguous) return 'string';
    return VALUE_TYPES.find(({ kind }) => this.fits & kind)?.name ?? 'string';
  }
}
