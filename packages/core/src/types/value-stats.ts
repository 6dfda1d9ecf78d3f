import type { ColumnType } from '../table.js';
import { Kind } from './kind.js';
import { KIND_OF, type TypeRules } from './type-rules.js';
import { TypeTally } from './type-tally.js';
import { Decimals } from '../schema/mapping/decimals.js';
import type { MappingColumn } from '../mapping.js';

/** What the values of one attribute, or the texts of one element, have been. */
export class Values {
  /** Whether there has been any, even an empty one. */
  isSeen = false;
  isFilled = false;
  /** Whether an attribute has been empty, or an element has had nothing at all in it. */
  hasEmpty = false;
  private readonly tally = new TypeTally();
  private readonly decimals = new Decimals();
  private forced: ColumnType | undefined = undefined;

  /** Takes a value that is not empty. */
  add(rules: TypeRules, bytes: Uint8Array, start: number, end: number): void {
    const { tally } = this;
    this.isFilled = true;
    if (tally.fits === 0) return;
    tally.add(rules, bytes, start, end);
    if ((tally.fits & Kind.Number) === 0 || this.decimals.isVaried) return;
    this.decimals.add(bytes, start, end, rules.numbers.decimal);
  }

  /** Takes in what a column of a mapping says. */
  addColumn({ type, blank, forced, decimals }: MappingColumn): void {
    this.isSeen = true;
    if (forced) this.forced = type;
    if (blank) return;
    this.isFilled = true;
    const wider = type === 'integer' ? Kind.Number : type === 'date' ? Kind.Datetime : 0;
    this.tally.merge({ fits: KIND_OF[type] | wider, seen: 0, numeric: false });
    this.decimals.addCount(decimals);
  }

  merge(other: Values): void {
    this.isSeen ||= other.isSeen;
    this.isFilled ||= other.isFilled;
    this.hasEmpty ||= other.hasEmpty;
    this.forced ??= other.forced;
    this.tally.merge(other.tally);
    this.decimals.merge(other.decimals);
  }

  /** The members of a column that follow from its values. */
  describe(): Omit<MappingColumn, 'name' | 'path'> {
    const { forced, tally } = this;
    const decimals = this.decimals.fixed;
    const type = this.isFilled ? tally.type : (forced ?? 'string');
    return {
      type,
      listDepth: 0,
      ...(forced === type && { forced: true }),
      ...(!this.isFilled && { blank: true }),
      ...(type === 'number' && decimals !== undefined && { decimals }),
    };
  }
}
