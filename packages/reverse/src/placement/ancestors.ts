import { entryOf, nameKey, qualifiedName, quoted, type Step } from '@xmltab/core/internal';
import { inDocumentSpelling } from '../cells/spelling.js';
import { rowFault, type Sheet } from '../input/sheet.js';
import type { RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { Wrapper, type Gap } from '../wrapper.js';
import type { Context } from './context.js';
import type { Frame } from './frame.js';
import { rowsOf, type Group } from './groups.js';
import { Namesakes } from './namesakes.js';
import type { Origins } from './origins.js';
import { unknownParent } from './unknown-parent.js';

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
    private readonly origins: Origins | undefined,
  ) {}

  claim({ parent }: Gap): void {
    for (const wrapper of parent.chain) this.claimed.add(wrapper);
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
    if (same.length > 0 || !this.plan.original || this.run.settings.options.asSample) return same;
    const filled = own.filter((field) => cells[field]);
    const near =
      filled.length < own.length && families.flatMap((family) => family.find(cells, filled)).at(-1);
    if (near && (this.claimed.has(near) || filled.length === 0)) {
      this.run.notices.addAtRow('ANCESTORS_UNSURE', qualifiedName(near.step), group.number);
      return [near];
    }
    const edited = near || this.editedIn(families, group, own);
    if (edited) this.edit(edited, group, own);
    else this.noteSplit(families, group, own);
    return edited ? [edited] : [];
  }

  /**
   * The one with no rows that the group's rows came from, or else that shares a value with them and
   * with no sibling. It must keep half its values, or have had these rows and differ in one value.
   */
  private editedIn(
    families: readonly Namesakes[],
    group: Group,
    own: readonly number[],
  ): Wrapper | undefined {
    const { origins } = this;
    const rows = rowsOf(group);
    const isFree = (each: Wrapper | undefined): each is Wrapper =>
      each !== undefined &&
      each.holdsRecords &&
      !this.claimed.has(each) &&
      families.some((family) => family.has(each));
    const around = (gaps: readonly (Gap | undefined)[]): Wrapper[] =>
      [...new Set(gaps)].flatMap((gap) => gap?.parent.chain.filter(isFree) ?? []);
    const sure = around(rows.map((row) => origins?.gapOf(row)));
    const owners = families.flatMap((family) =>
      own.map((field) => family.ownerOf(group.cells, field)),
    );
    const isAlike = (wrapper: Wrapper, hadRows: boolean): boolean => {
      const changed = this.changesTo(wrapper, group, own);
      const kept = own.filter((field) => group.cells[field] && !changed.includes(field));
      return kept.length >= changed.length || (changed.length === 1 && hadRows);
    };
    const [found, other] = new Set(
      (sure.length > 0 ? sure : owners.filter(isFree)).filter((each) =>
        isAlike(each, sure.length > 0),
      ),
    );
    const likely = sure.length > 0 ? [] : around(rows.map((row) => origins?.likelyGapOf(row)));
    const doubt = found ? other : likely.find((each) => isAlike(each, true));
    // Where the table shows all that an ancestor holds, a new one is as good as the old one.
    if (doubt && this.context.shownValues(doubt) < 0)
      throw unknownParent(this.sheet, this.plan, group.number, doubt);
    return other ? undefined : found;
  }

  /** A new ancestor that has the key of one with rows is most likely half of it. */
  private noteSplit(
    families: readonly Namesakes[],
    { cells, number }: Group,
    [key]: readonly number[],
  ): void {
    if (key === undefined) return;
    const owner = families.find((family) => family.hasKey(key))?.ownerOf(cells, key);
    if (!owner || !this.claimed.has(owner)) return;
    const name = `${this.context.fields[key]!.header.name} ${quoted(cells[key]!)}`;
    this.run.notices.addAtRow('RECORDS_SPLIT', name, number);
  }

  /** An element that cannot repeat takes the first rows' values, and later rows must agree. */
  private sole(wrapper: Wrapper, group: Group, own: readonly number[]): Wrapper {
    const shown = this.context.cellsIn(wrapper, own);
    const filled = own.filter((field) => group.cells[field] !== null);
    const changed = this.claimed.has(wrapper) ? this.changesTo(wrapper, group, filled) : [];
    for (const at of changed.filter((field) => shown[field] && group.cells[field])) {
      const field = this.context.fields[at]!;
      const [value, earlier] = [group.cells[at]!, shown[at]!.trim()];
      if (this.plan.onClash) {
        this.plan.onClash(field, group.number, value, earlier);
        continue;
      }
      const rest = `has ${quoted(value)} in the column ${quoted(field.header.name)}, where other rows have ${quoted(earlier)}.`;
      const hint = `There is only one ${quoted(qualifiedName(wrapper.step))}: give every row the same value.`;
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
    const model = this.run.settings.options.asSample && this.among(parent, step).all[0];
    const wrapper = this.frame.addWrapper(parent, step);
    if (model) copyEmptyElements(model, wrapper);
    for (const field of own) if (group.cells[field] !== null) this.set(wrapper, field, group);
    this.among(parent, step).update(wrapper);
    if (this.plan.original) this.run.notices.count('ANCESTORS_ADDED', qualifiedName(step));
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
    const { steps, column } = this.context.fields[field]!;
    const cell = cells[field]!;
    this.frame.setValue(wrapper, steps.slice(1), cell && inDocumentSpelling(cell, column));
  }

  private among(parent: Wrapper, step: Step): Namesakes {
    const families = entryOf(this.namesakes, parent, () => new Map());
    return entryOf(
      families,
      nameKey(step),
      () => new Namesakes(this.context, parent.children(step)),
    );
  }
}

/** A sample's elements that hold no value have no column, though the receiver may require them. */
function copyEmptyElements(from: Wrapper, to: Wrapper): void {
  const isEmpty = (each: Wrapper): boolean =>
    each.attributes.length === 0 && each.text.trim() === '' && each.elements.every(isEmpty);
  for (const child of from.elements.filter((each) => !each.holdsRecords && isEmpty(each))) {
    const copy = new Wrapper(child.step, to);
    to.content.push(copy);
    copyEmptyElements(child, copy);
  }
}
