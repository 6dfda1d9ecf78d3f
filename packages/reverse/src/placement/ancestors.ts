import { grouped, nameKey, quoted, type Step } from '@xmltab/core/engine';
import { rowFault, type Sheet } from '../input/sheet.js';
import type { RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { qualified } from '../write/scope.js';
import type { Context } from './context.js';
import type { Frame } from '../single/frame.js';
import { sizeOf, type Group } from './groups.js';
import { Namesakes } from './namesakes.js';
import type { Gap, Wrapper } from '../single/wrapper.js';

/** Finds, edits or makes the ancestors of rows whose context no gap of the original has. */
export class Ancestors {
  /** Those that have rows, whose values therefore stand. */
  private readonly claimed = new Set<Wrapper>();
  private readonly namesakes = new Map<Wrapper, Map<string, Namesakes>>();

  constructor(
    private readonly run: Run,
    private readonly sheet: Sheet,
    private readonly plan: RecordPlan,
    private readonly context: Context,
    private readonly frame: Frame,
  ) {}

  claim({ parent }: Gap): void {
    for (const wrapper of parent.chain) this.claimed.add(wrapper);
  }

  /** Notes where the table has got to, which tells an edited ancestor from a new one. */
  visit({ parent }: Gap): void {
    for (const wrapper of parent.chain) this.among(wrapper.parent!, wrapper.step).visit(wrapper);
  }

  /** The elements that a group's rows may go in, and the rows' own name. */
  parentsOf(group: Group): { parents: Wrapper[]; step: Step } {
    const route = this.routeOf(group);
    const depths = this.context.depthsIn(route.slice(0, -1));
    let parents = [this.frame.document];
    for (let depth = 0; depth < route.length - 1; depth++) {
      const own = depths.flatMap((each, field) => (each === depth ? [field] : []));
      const families = parents.map((parent) => this.among(parent, route[depth]!));
      const found = this.plan.mayRepeat(route.slice(0, depth + 1))
        ? this.amongMany(families, group, own)
        : families.flatMap(({ all }) => all.map((each) => this.sole(each, group, own)));
      parents = found.length > 0 ? found : [this.added(parents.at(-1)!, route[depth]!, group, own)];
      for (const wrapper of parents) this.claimed.add(wrapper);
    }
    return { parents, step: route.at(-1)! };
  }

  /** The shortest route that has an ancestor for each of the group's values. */
  private routeOf({ tag, cells, number }: Group): readonly Step[] {
    const routes = this.plan.routes
      .filter((route) => route.at(-1)!.local === tag)
      .map((route) => ({ route, depths: this.context.depthsIn(route.slice(0, -1)) }))
      .sort((a, b) => a.route.length - b.route.length);
    const strayIn = (depths: number[]): number =>
      depths.findIndex((each, at) => each < 0 && cells[at]);
    const [best, ...others] = routes.filter(({ depths }) => strayIn(depths) < 0);
    if (!best) {
      const { name } = this.context.fields[strayIn(routes[0]!.depths)]!.header;
      const rest = `has a value in the column ${quoted(name)}, but no ${quoted(tag)} lies in such an element.`;
      throw rowFault('MALFORMED_TABLE', this.sheet, number, rest, 'Clear the cell.');
    }
    const isAlike = ({ depths }: typeof best): boolean =>
      depths.every((depth, at) => depth < 0 === best.depths[at]! < 0);
    if (others.some(isAlike)) this.run.notices.add('PARENTS_NOT_RESTORED', tag);
    return best.route;
  }

  private amongMany(
    families: readonly Namesakes[],
    group: Group,
    own: readonly number[],
  ): Wrapper[] {
    const { cells } = group;
    const same = families.flatMap((family) => family.find(cells, own));
    if (same.length > 0 || !this.plan.original) return same;
    const filled = own.filter((field) => cells[field]);
    const near =
      filled.length < own.length && families.flatMap((family) => family.find(cells, filled)).at(-1);
    if (near && (this.claimed.has(near) || filled.length === 0)) {
      const name = qualified(near.step);
      this.run.notices.add(
        'ANCESTORS_UNSURE',
        name,
        () => `${name} (row ${grouped(group.number)})`,
      );
      return [near];
    }
    const edited =
      near || families.map((family) => this.editedIn(family, group, own)).find(Boolean);
    if (edited) this.edit(edited, group, own);
    return edited ? [edited] : [];
  }

  /** The next one, if it has no rows and keeps half its values, or differs in one and has as many records. */
  private editedIn(family: Namesakes, group: Group, own: readonly number[]): Wrapper | undefined {
    const next = family.all[family.latest + 1];
    if (!next?.holdsRecords || this.claimed.has(next)) return undefined;
    const changed = this.changesTo(next, group, own);
    const size = next.gaps()[0]!.kinds.get(group.tag)?.ordinals.length;
    const kept = own.filter((field) => group.cells[field] && !changed.includes(field));
    const isAlike =
      kept.length >= changed.length || (changed.length === 1 && size === sizeOf(group));
    return isAlike ? next : undefined;
  }

  /** An element that cannot repeat takes the first rows' values, and later rows must agree. */
  private sole(wrapper: Wrapper, group: Group, own: readonly number[]): Wrapper {
    const shown = this.context.cellsIn(wrapper, own);
    const filled = own.filter((field) => group.cells[field] !== null);
    const clash = this.changesTo(wrapper, group, filled).find(
      (field) => shown[field] && group.cells[field],
    );
    if (clash !== undefined && this.claimed.has(wrapper)) {
      const { name } = this.context.fields[clash]!.header;
      const rest = `has ${quoted(group.cells[clash]!)} in the column ${quoted(name)}, where other rows have ${quoted(shown[clash]!.trim())}.`;
      const hint = `There is only one ${quoted(qualified(wrapper.step))}: give every row the same value.`;
      throw rowFault('MALFORMED_TABLE', this.sheet, group.number, rest, hint);
    }
    this.edit(
      wrapper,
      group,
      this.claimed.has(wrapper) ? filled.filter((field) => !shown[field]) : own,
    );
    return wrapper;
  }

  private added(parent: Wrapper, step: Step, group: Group, own: readonly number[]): Wrapper {
    const wrapper = this.frame.addWrapper(parent, step);
    for (const field of own) if (group.cells[field] !== null) this.set(wrapper, field, group);
    this.among(parent, step).update(wrapper);
    if (this.plan.original) this.run.notices.count('ANCESTORS_ADDED', qualified(step));
    return wrapper;
  }

  private edit(wrapper: Wrapper, group: Group, fields: readonly number[]): void {
    const changed = this.changesTo(wrapper, group, fields);
    for (const field of changed) {
      this.set(wrapper, field, group);
      const { name } = this.context.fields[field]!.header;
      if (wrapper.declarations) this.run.notices.count('ANCESTORS_EDITED', name);
    }
    if (changed.length > 0) this.among(wrapper.parent!, wrapper.step).update(wrapper);
  }

  private changesTo(wrapper: Wrapper, { cells }: Group, fields: readonly number[]): number[] {
    const { context } = this;
    const shown = context.cellsIn(wrapper, fields);
    return fields.filter(
      (field) => context.keyOf(shown, [field]) !== context.keyOf(cells, [field]),
    );
  }

  private set(wrapper: Wrapper, field: number, { cells }: Group): void {
    this.frame.setValue(wrapper, this.context.fields[field]!.steps.slice(1), cells[field]!);
  }

  private among(parent: Wrapper, step: Step): Namesakes {
    let families = this.namesakes.get(parent);
    if (!families) this.namesakes.set(parent, (families = new Map<string, Namesakes>()));
    let family = families.get(nameKey(step));
    if (!family) {
      families.set(nameKey(step), (family = new Namesakes(this.context, parent.children(step))));
    }
    return family;
  }
}
