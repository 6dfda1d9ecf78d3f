import { entryOf, LONGEST_AROUND, type Step } from '@xmltab/core/internal';
import { comparable } from '../cells/spelling.js';
import { isContext, pathKey, type Field, type RecordPlan } from '../plan/plan.js';
import { occurrences } from '../unpivot/unpivots.js';
import { textsIn, type Values } from '../value.js';
import { Gap, leadsToRecords, Wrapper } from '../wrapper.js';

/** A value for each context field. */
export type ContextCells = (string | null)[];

/** An ancestor on the way to a gap: its values, and which of its children leads there. */
interface Level {
  readonly found: readonly { value: string | null; at: number }[];
  at: number;
}

/** The columns that hold the values of the records' ancestors. */
export class Context {
  readonly fields: readonly Field[];
  /** Those whose ancestor lies on no route. */
  readonly strays: readonly Field[];
  private readonly indexes: readonly number[];
  private readonly depths = new Map<string, number[]>();

  constructor(private readonly plan: RecordPlan) {
    const all = plan.fields.filter(isContext);
    const fits = (field: Field): boolean =>
      plan.routes.some((route) => this.depthOf(field, route.slice(0, -1)) >= 0);
    this.fields = all.filter(fits);
    this.strays = all.filter((field) => !fits(field));
    this.indexes = this.fields.map((field) => plan.fields.indexOf(field));
  }

  cellsOf(values: Values): ContextCells {
    return this.indexes.map((at) => (values[at] === null ? null : textsIn(values[at]!).join(' ')));
  }

  /** Whether two rows plainly have the same context and tag. */
  isSame(a: Values, b: Values): boolean {
    return a[this.plan.tag] === b[this.plan.tag] && this.indexes.every((at) => a[at] === b[at]);
  }

  /** What identifies the cells of these fields, however they are spelled. */
  keyOf(cells: ContextCells, fields: readonly number[] = cells.map((_, at) => at)): string {
    return fields.map((at) => comparable(cells[at]!, this.fields[at]!.column)).join('\0');
  }

  /** For each field, which of these ancestors it belongs to, or -1. */
  depthsIn(ancestors: readonly Step[]): number[] {
    return entryOf(this.depths, pathKey(ancestors), () =>
      this.fields.map((field) => this.depthOf(field, ancestors)),
    );
  }

  /** What `wrapper` has for a field, and which of its children a row must follow to have that. */
  find(wrapper: Wrapper, field: number): { value: string | null; at: number } {
    const found = this.findAnyLength(wrapper, field);
    const { detected, options } = this.plan;
    const isContent =
      detected?.around && !options?.context && (found.value?.trim().length ?? 0) > LONGEST_AROUND;
    return isContent ? { ...found, value: null } : found;
  }

  private findAnyLength(wrapper: Wrapper, field: number): { value: string | null; at: number } {
    const { content } = wrapper;
    const steps = this.fields[field]!.steps.slice(1);
    const [head] = steps;
    if (head?.axis === 'attribute') return { value: valueAt(wrapper, steps), at: -1 };
    if (!head) {
      const end = content.findIndex(leadsToRecords);
      const lead = Object.assign(Wrapper.document(), {
        content: end < 0 ? content : content.slice(0, end),
      });
      return { value: valueAt(lead, []), at: -1 };
    }
    const [first, second] = occurrences(wrapper, head);
    if (!first) return { value: null, at: -1 };
    const child = first.element;
    const isLent = !child.holdsRecords && !(head.key && second) && !this.repeatsOn(wrapper, steps);
    const value = isLent ? valueAt(child, steps.slice(1)) : null;
    // With `around`, the rows have it wherever they stand.
    return { value, at: this.plan.detected?.around ? -1 : content.indexOf(child) };
  }

  /** What the last rows in `wrapper` have for these fields. */
  cellsIn(wrapper: Wrapper, fields: readonly number[]): ContextCells {
    const cells: ContextCells = this.fields.map(() => null);
    const end = wrapper.declarations ? wrapper.content.findLastIndex(leadsToRecords) : Infinity;
    for (const field of fields) {
      const { value, at } = this.find(wrapper, field);
      if (at <= end) cells[field] = value;
    }
    return cells;
  }

  /** Each gap, with the context that its rows had when the table was made. */
  *ofGaps(wrapper: Wrapper, above: readonly Level[] = []): Generator<[Gap, ContextCells]> {
    const level: Level = { found: this.fields.map((_, field) => this.find(wrapper, field)), at: 0 };
    const levels = wrapper.parent ? [...above, level] : above;
    const depths = this.depthsIn(wrapper.steps);
    for (const item of wrapper.content) {
      if (item instanceof Gap)
        yield [item, depths.map((depth, field) => shown(levels[depth], field))];
      else if (leadsToRecords(item)) yield* this.ofGaps(item, levels);
      level.at++;
    }
  }

  /** How many values outside the records an ancestor has, or -Infinity if the table lacks any of them. */
  shownValues(wrapper: Wrapper): number {
    const cells = this.cellsIn(wrapper, [...this.fields.keys()]);
    const named = (field: number): boolean =>
      this.fields[field]!.steps[0]!.local === wrapper.step.local;
    const shown = cells.filter((cell, field) => cell?.trim() && named(field)).length;
    if (shown < valueCount(wrapper)) return -Infinity;
    const inner = wrapper.content.filter((item) => item instanceof Wrapper).filter(leadsToRecords);
    return inner.reduce((sum, item) => sum + this.shownValues(item), shown);
  }

  /** Values that repeat are never context, though a namesake at another depth may have a column. */
  private repeatsOn({ steps: above, declarations }: Wrapper, steps: readonly Step[]): boolean {
    const repeats = ({ axis }: Step, at: number): boolean =>
      axis === 'child' &&
      !steps.slice(0, at + 1).some(({ key }) => key) &&
      this.plan.mayRepeat([...above, ...steps.slice(0, at + 1)]);
    return declarations !== undefined && steps.some(repeats);
  }

  private depthOf({ steps: [step] }: Field, ancestors: readonly Step[]): number {
    const namesakes = ancestors.flatMap(({ local }, depth) =>
      local === step!.local ? [depth] : [],
    );
    const depth = namesakes.at(-(step!.nth ?? 1)) ?? -1;
    const isOurs = depth >= 0 && (!this.plan.table || ancestors[depth]!.uri === step!.uri);
    return isOurs && this.plan.lends(ancestors.slice(0, depth + 1)) ? depth : -1;
  }
}

function valueCount({ attributes, content }: Wrapper): number {
  const own = attributes.filter(({ value }) => value.trim() !== '').length;
  if (content.some((item) => typeof item === 'string' && item.trim() !== '')) return own + 1;
  const others = content.filter((item) => item instanceof Wrapper).filter((it) => !it.holdsRecords);
  return others.reduce((sum, item) => sum + valueCount(item), own);
}

function shown(level: Level | undefined, field: number): string | null {
  const found = level?.found[field];
  return found && found.at < level.at ? found.value : null;
}

function valueAt(wrapper: Wrapper, [step, ...rest]: readonly Step[]): string | null {
  if (!step) return wrapper.content.some((item) => typeof item === 'string') ? wrapper.text : null;
  if (step.axis === 'attribute') return wrapper.attribute(step) ?? null;
  const [child, second] = occurrences(wrapper, step);
  return child && !(step.key && second) ? valueAt(child.element, rest) : null;
}
