import { isContext, type Field } from '../plan/plan.js';
import { NO_FIELD } from '../template/slot.js';
import { isList, type Values } from '../value.js';
import type { SchemaFaults } from './faults.js';
import type { UsedPlace } from './place-tree.js';

/** What a computed place holds until the document is finished. */
const NOT_YET_COMPUTED = '0';

/**
 * Adds to a row what the schema and the options supply. A required value that nothing supplies is a
 * fault, and is written empty, so that a validator goes on to the values after it.
 */
export class RowCompleter {
  private readonly constants = new Map<UsedPlace, string | null>();
  /** The places that have both a column and a constant, which then serves for its blank cells. */
  private readonly defaulted: readonly UsedPlace[];
  /** The places that only constants fill. */
  private readonly constantOnly: ReadonlySet<UsedPlace>;
  /** The elements that must hold one of several, with none that is always there. */
  private readonly choosing: ReadonlySet<UsedPlace>;

  /** The columns of what lies around the records, where a list has no room. */
  private readonly outside: readonly UsedPlace[];

  constructor(
    private readonly root: UsedPlace,
    fields: readonly Field[],
    private readonly faults: SchemaFaults,
  ) {
    const all = root.all();
    for (const used of all) {
      if (!used.given) continue;
      const { option, text } = used.given;
      const spell = fields[used.field]!.spell ?? String;
      this.constants.set(used, option === 'set' ? spell(text) : NOT_YET_COMPUTED);
    }
    const given = [...this.constants.keys()];
    this.defaulted = given.filter(({ header }) => header);
    this.constantOnly = new Set(
      given.flatMap((used) => used.chain()).filter(({ cellFields }) => cellFields.length === 0),
    );
    this.outside = all.filter(({ header, field }) => header && isContext(fields[field]!));
    this.choosing = new Set(
      all.filter(({ place }) => place.children.some(({ isAlternative }) => isAlternative)),
    );
  }

  complete(values: Values, number: number): void {
    for (const used of this.defaulted) values[used.field] ??= this.constants.get(used)!;
    for (const used of this.outside) {
      const value = values[used.field];
      if (isList(value) && value.length > 1) this.faults.addList(used, number);
    }
    this.fill(this.root, values, number);
  }

  /** For a place that the row has. */
  private fill(used: UsedPlace, values: Values, number: number): void {
    let hasChild = false;
    let hasChosen = false;
    for (const child of used.children) {
      if (!this.isPresent(child, values)) continue;
      this.fill(child, values, number);
      hasChild = true;
      hasChosen ||= child.place.isAlternative;
    }
    const [first] = used.children;
    if (first?.chooser) values[first.field] ??= this.chosenType(first, values, number);
    if (!hasChosen && this.choosing.has(used)) this.faults.addUnchosen(used, number);
    if (used.field !== NO_FIELD && values[used.field] === null) {
      const constant = this.constants.get(used) ?? null;
      if (used.place.valueType)
        values[used.field] = constant ?? this.supplied(used, values, number);
      else values[used.field] = constant ?? (hasChild ? null : '');
    }
    if (used.place.max > 1 && !used.isOnRoute) repeatForEachItem(used, values);
  }

  /** The `xsi:type` that an element's values call for, or null if its declared type will do. */
  private chosenType(type: UsedPlace, values: Values, number: number): string | null {
    const chooser = type.chooser!;
    const members = type.parent!.children.filter((it) => it !== type && this.isPresent(it, values));
    const fitting = chooser.fitting(members.map(({ place }) => place));
    if (fitting.some((each) => chooser.isDeclared(each))) return null;
    const names = fitting.map((each) => chooser.names.get(each)!);
    if (names.length !== 1) this.faults.addUntyped(type, members, names, number);
    return names[0] ?? null;
  }

  private isPresent(used: UsedPlace, values: Values): boolean {
    if (used.isOnRoute || this.constantOnly.has(used) || hasCells(used, values)) return true;
    const { nth, place, parent } = used;
    if (nth === undefined) return place.min > 0;
    // Of a repeated group's blank occurrences, only as many are needed as the others fall short.
    const others = parent!.children.filter(
      (each) => each.place === place && (each.nth! < nth || hasCells(each, values)),
    );
    return others.length < place.min;
  }

  private supplied(used: UsedPlace, values: Values, number: number): string | null {
    const { fixed, default: usual } = used.place.declaration;
    const value = fixed ?? usual;
    if (value !== undefined) return value;
    if (used.nilField === NO_FIELD) {
      this.faults.addMissing(used, number);
      return '';
    }
    values[used.nilField] = 'true';
    return null;
  }
}

function hasCells({ cellFields }: UsedPlace, values: Values): boolean {
  return cellFields.some((field) => values[field] !== null);
}

/** Where lists in the cells make several elements, each gets the values that no cell gave. */
function repeatForEachItem({ cellFields, otherFields }: UsedPlace, values: Values): void {
  let count = 0;
  for (const field of cellFields) {
    const value = values[field];
    if (isList(value)) count = Math.max(count, value.length);
  }
  if (count < 2) return;
  for (const field of otherFields) {
    const value = values[field];
    if (typeof value === 'string') values[field] = new Array<string>(count).fill(value);
  }
}
