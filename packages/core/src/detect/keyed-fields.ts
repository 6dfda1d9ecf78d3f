import { isNameAttribute } from '../profile/collectors.js';
import type { Profile } from '../profile/profile.js';
import type { ValueSample } from '../profile/value-sample.js';
import type { PathNode } from '../xml/tape/path-tree.js';

export interface KeyedField {
  /** The local name of the attribute or sole child that holds the value, if the text does not. */
  readonly valueFrom?: string;
}

/** Beyond this many names, a record must use a fair part of them for them to be columns. */
const FEW_NAMES = 100;
const LEAST_DENSITY = 0.05;

/** The elements inside records that are named by their `name` attribute without being asked. */
export function findKeyedFields(
  profile: Profile,
  isRecord: (path: PathNode) => boolean,
): Map<PathNode, KeyedField> {
  const keyed = new Map<PathNode, KeyedField>();
  // The record that each path's children are fields of. Parents come before their children.
  const records = new Map<PathNode | undefined, PathNode>();
  for (const { path, count, mixed } of profile.all) {
    if (path.isAttribute || !path.parent || count === 0) continue;
    const record = records.get(path.parent);
    if (isRecord(path)) {
      records.set(path, path);
    } else if (record) {
      // The inline children of prose feed no columns.
      if (mixed === 0) records.set(path, record);
      const field = profile.of(record).count > 1 && keyedField(profile, path);
      if (field) keyed.set(path, field);
    }
  }
  return keyed;
}

/** How `path` holds its value, if it repeats, holds one value and has names that act as keys. */
export function keyedField(profile: Profile, path: PathNode): KeyedField | undefined {
  const name = profile.repeats(path) ? path.attributes.find(isNameAttribute) : undefined;
  const names = name && profile.of(name).sample;
  if (!names || names.clashes > 0 || !recurs(names)) return undefined;
  const density = names.size / names.lists / names.distinct;
  if (names.distinct > FEW_NAMES && density < LEAST_DENSITY) return undefined;
  return soleValue(profile, path, name);
}

/** Whether the lists after the first mostly use values that came before. */
export function recurs(sample: ValueSample): boolean {
  const later = sample.size - sample.firstListSize - sample.clashes;
  return sample.recurrences > 0 && sample.recurrences * 2 >= later;
}

function soleValue(profile: Profile, path: PathNode, name: PathNode): KeyedField | undefined {
  const { count, filled, mixed } = profile.of(path);
  const isField = (field: PathNode): boolean =>
    field !== name && field.role === 'data' && profile.of(field).count > 0;
  const children = path.children.filter(isField);
  // Attributes beside text, such as a unit or a type, describe that one value.
  if (filled > 0) return children.length === 0 || mixed > 0 ? {} : undefined;
  if (children.some((child) => profile.repeats(child) || child.children.some(isField))) {
    return undefined;
  }
  const holders = [...path.attributes.filter(isField), ...children];
  if (holders.length === 1) return { valueFrom: holders[0]!.local };
  // Each occurrence may choose among several holders, as in `<uri>` or `<literal>`.
  const values = holders.reduce((sum, holder) => sum + profile.of(holder).count, 0);
  return values > 0 && values <= count ? {} : undefined;
}
