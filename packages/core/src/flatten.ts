import type { Cell, Scalar } from './table.js';

/** A value of JSON, of Parquet or of a program's rows, where objects may nest. */
export type Nested = Scalar | Nested[] | Map<string, Nested>;

/**
 * Gives each value of an object under its dotted name, as columns from XML are named. A list of
 * objects becomes one list for each of their fields, aligned with `null` for a missing member.
 */
export function flatten(
  name: string,
  value: Nested,
  put: (name: string, cell: Cell) => void,
): void {
  if (value instanceof Map) {
    if (value.size === 0) put(name, null);
    for (const [key, member] of value) flatten(`${name}.${key}`, member, put);
  } else if (!holdsObject(value)) {
    put(name, value as Cell);
  } else {
    const items = value as Nested[];
    const lists = new Map<string, Cell[]>();
    items.forEach((item, index) => {
      flatten(name, item, (inner, cell) => {
        if (!lists.has(inner)) lists.set(inner, new Array<Cell>(items.length).fill(null));
        lists.get(inner)![index] = cell;
      });
    });
    for (const [inner, list] of lists) put(inner, list);
  }
}

function holdsObject(value: Nested): boolean {
  return value instanceof Map || (Array.isArray(value) && value.some(holdsObject));
}
