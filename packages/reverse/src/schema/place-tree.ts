/* The part of a schema that a table needs: the places that it fills, and all that those require. */
import { set, type Step } from '@xmltab/core/internal';
import type { XsdHeaders, XsdPlace } from '@xmltab/core/xsd';
import type { Settings } from '../options.js';
import type { Header } from '../plan/headers.js';
import { NO_FIELD } from '../template/slot.js';
import { namedTwice, placedColumns, type PlacedColumn } from './columns.js';
import { isAbstract, typePlaceOf, type TypeChooser } from './type-chooser.js';

/** What an option gives a place in every row. */
export interface Given {
  readonly option: 'set' | 'compute';
  /** The place as the user named it. */
  readonly name: string;
  /** The constant, or the XPath. */
  readonly text: string;
}

export class UsedPlace {
  readonly children: UsedPlace[] = [];
  /** The field of its value, which for an element with no value says that it is there. */
  field: number = NO_FIELD;
  nilField: number = NO_FIELD;
  /** The fields in or beneath it that cells feed, and those that none does. */
  readonly cellFields: number[] = [];
  readonly otherFields: number[] = [];
  /** For an `xsi:type`, what chooses it. */
  chooser: TypeChooser | undefined = undefined;

  /**
   * `isOnRoute` says that it is the record, or one of its ancestors. `nth` tells apart the occurrences
   * of an element whose headers repeat.
   */
  constructor(
    readonly place: XsdPlace,
    readonly parent: UsedPlace | undefined,
    readonly isOnRoute: boolean,
    readonly header: Header | undefined,
    readonly given: Given | undefined,
    readonly nth: number | undefined,
  ) {}

  get step(): Step {
    return this.nth ? { ...this.place.step, nth: this.nth } : this.place.step;
  }

  /** Itself and all beneath it, in the schema's order. */
  all(): UsedPlace[] {
    return [this, ...this.children.flatMap((child) => child.all())];
  }

  /** Its ancestors and itself, from the root. */
  chain(): UsedPlace[] {
    return [...(this.parent?.chain() ?? []), this];
  }
}

/** The root of the used places. */
export function usedPlaces(
  record: XsdPlace,
  names: XsdHeaders,
  headers: readonly Header[],
  settings: Settings,
): UsedPlace {
  const all = placedColumns(record, names, headers);
  const givens = givenPlaces(names, settings, all);
  const route = new Set(record.chain());
  const always = new Set([record, ...givens.keys()].flatMap((place) => place.chain()));
  /** `columns` are those that lie in this occurrence of the place. */
  const build = (
    place: XsdPlace,
    columns: readonly PlacedColumn[],
    parent?: UsedPlace,
    nth?: number,
  ): UsedPlace => {
    const header = columns.find(({ chain }) => chain.at(-1) === place)?.header;
    const used = new UsedPlace(place, parent, route.has(place), header, givens.get(place), nth);
    const filled = new Set(columns.map(({ chain }) => chain[place.depth]));
    const isWanted = (child: XsdPlace): boolean => always.has(child) || filled.has(child);
    const needsType = isAbstract(place) || place.children.some((it) => it.xsiType && isWanted(it));
    const type = needsType ? typePlaceOf(place) : undefined;
    for (const child of place.children) {
      const isRequired = child.min > 0 && !child.recursesTo;
      if (!isRequired && child !== type && !isWanted(child)) continue;
      const inside = columns.filter(({ chain }) => chain[place.depth] === child);
      const positionOf = ({ positions }: PlacedColumn): number => positions.get(child) ?? 1;
      // In a record, a list or exploded rows may yet give as many as the schema asks for.
      const mayBeList = route.has(child) || child.chain().includes(record);
      const count = Math.max(1, mayBeList ? 0 : child.min, ...inside.map(positionOf));
      for (let position = 1; position <= count; position++) {
        const own = inside.filter((column) => positionOf(column) === position);
        used.children.push(build(child, own, used, count > 1 ? position : undefined));
      }
    }
    return used;
  };
  return build(record.chain()[0]!, all);
}

function givenPlaces(
  names: XsdHeaders,
  settings: Settings,
  columns: readonly PlacedColumn[],
): Map<XsdPlace, Given> {
  const givens = new Map<XsdPlace, Given>();
  for (const kind of ['set', 'compute'] as const) {
    for (const [name, text] of settings[kind]) {
      const place = names.find(name, (choice) => set({ [kind]: { [choice]: text } }));
      const column = columns.find(({ chain }) => chain.at(-1) === place);
      const other = givens.get(place) ?? (kind === 'compute' ? column?.header : undefined);
      if (other) throw namedTwice(other.name, name, place);
      givens.set(place, { option: kind, name, text });
    }
  }
  return givens;
}
