import { depthOf, isList, type Values } from '../value.js';
import type { Plan } from '../plan/plan.js';
import type { Slot } from './slot.js';

/**
 * Decides which element a list repeats, where no mapping says so: the one that has the value,
 * unless the lists of several members line up, as `line/sku` and `line/qty` do.
 */
export class ListLevels {
  private readonly hasValue: boolean[] = [];
  private readonly hasList: boolean[] = [];

  constructor(private readonly plan: Plan) {}

  /** Takes note of rows before they are written. */
  learn(rows: readonly Values[]): void {
    for (const values of rows) {
      for (let field = 0; field < values.length; field++) {
        if (values[field] === null) continue;
        this.hasValue[field] = true;
        this.hasList[field] ||= isList(values[field]);
      }
    }
  }

  repeats(slot: Slot, values: Values): boolean {
    const isTooDeep = (field: number): boolean => {
      const elements = this.plan.fields[field]!.steps.filter(({ axis }) => axis === 'child');
      return depthOf(values[field]!) > elements.length - slot.steps.length;
    };
    if (slot.fields.some(isTooDeep)) return true;
    const [first, second] = slot.children;
    if (!second && first?.fields.length === slot.fields.length) return false;
    const lengths = new Set<number>();
    for (const field of slot.fields) {
      const value = values[field]!;
      if (this.hasValue[field] && !this.hasList[field]) return false;
      if (value !== null) lengths.add(isList(value) ? value.length : 1);
    }
    return lengths.size === 1;
  }
}
