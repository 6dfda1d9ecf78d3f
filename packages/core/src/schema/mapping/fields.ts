import type { ExcludedColumn, Mapping, MappingColumn } from '../../mapping.js';
import { explodedBranches } from '../../options/explode.js';
import type { FieldTree } from '../field-tree.js';
import { isExploded, isTyped, type Field } from '../field.js';
import { localOf, stepsFromPath, stepsFromTablePath } from '../step.js';

/** Makes the fields of a single table's mapping in `tree`, and returns that of each of `columns`. */
export function fieldsFromMapping(
  mapping: Mapping,
  tree: FieldTree,
  columns: readonly (ExcludedColumn & Partial<MappingColumn>)[] = mapping.tables[0]!.columns,
): Field[] {
  const table = mapping.tables[0]!;
  const record = stepsFromTablePath(table.path, mapping)[0]?.at(-1) ?? tree.root.step;
  const valueNames = new Set(Object.values(mapping.detected?.keyed ?? {}));
  const given = mapping.options?.fieldValues;
  if (given) valueNames.add(localOf(given));
  const grid = mapping.detected?.grid;
  const taken = new Set<Field>();
  const fields = columns.map(({ role, name, path, listDepth = 0, split }) => {
    if (role === 'record' && path) return tree.tagOf(tree.follow(stepsFromPath(path, mapping)));
    if (role === 'file' || role === 'record') return tree.withRole(role);
    if (isTyped(role)) {
      const field = tree.withRole(role, role === 'lead' ? path : name);
      field.repeats ||= listDepth > (split ? 1 : 0);
      return field;
    }
    const steps = stepsFromPath(path, mapping);
    const last = steps.at(-1);
    if (!last || last.axis === 'self') return tree.ownText(last ?? record);
    if (grid && last.axis === 'child' && last.nth) return tree.cell(grid, last.nth);
    // The member that holds a keyed element's value is that element's own field.
    const holder =
      steps.at(-2)?.key && valueNames.has(last.local) && tree.follow(steps.slice(0, -1));
    const field = holder && !taken.has(holder) ? holder : tree.follow(steps);
    taken.add(field);
    return field;
  });
  for (const path of table.repeats ?? []) tree.follow(stepsFromPath(path, mapping)).repeats = true;
  const branches = explodedBranches(mapping.options ?? {});
  return fields.map((field, index) => {
    const { split } = columns[index]!;
    const items = split ? tree.split(field, split) : field.items;
    if (items) items.repeats ||= !isExploded(items, branches);
    return items ?? field;
  });
}
