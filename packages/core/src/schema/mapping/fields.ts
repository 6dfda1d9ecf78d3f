/* Between the paths of a single table's mapping and the fields of the engine. */
import type { FieldTree } from '../field-tree.js';
import type { Field, FieldStep } from '../field.js';
import type { Plan } from '../../detect/plan.js';
import type { Mapping } from '../../mapping.js';
import { stepsFromPath, stepsFromTablePath, type Step } from '../step.js';

/** The plan that the run which made a single table's mapping had. */
export function planFromMapping(
  mapping: Mapping,
  records: readonly string[],
  severalInputs = false,
): Plan {
  const { options = {}, detected = {}, tables } = mapping;
  return {
    records,
    detected: false,
    severalInputs: severalInputs || tables[0]!.columns.some(({ role }) => role === 'file'),
    context: options.context ? 'all' : detected.context ? 'repeating' : 'none',
    repeating: detected.repeating ?? [],
    keyed: Object.entries(detected.keyed ?? {}),
  };
}

/** Makes the fields of a single table's mapping in `tree`, and returns that of each column. */
export function fieldsFromMapping(mapping: Mapping, tree: FieldTree): Field[] {
  const table = mapping.tables[0]!;
  const { root } = tree;
  const record = stepsFromTablePath(table.path, mapping)[0]?.at(-1)?.local ?? '';
  const valueNames = new Set(Object.values(mapping.detected?.keyed ?? {}));
  const given = mapping.options?.fieldValues?.replace(/^@?(.*:)?/, '');
  if (given) valueNames.add(given);
  const taken = new Set<Field>();
  const fields = table.columns.map(({ role, name, path, listDepth }) => {
    if (role === 'file') return tree.child(root, { kind: 'file', local: '_file' });
    if (role === 'record') return tree.child(root, { kind: 'tag', local: '_record' });
    if (role === 'computed') {
      const field = tree.child(root, { kind: 'computed', local: name });
      field.repeats ||= listDepth > 0;
      return field;
    }
    const steps = stepsFromPath(path, mapping);
    const last = steps.at(-1);
    if (!last || last.axis === 'self') {
      return tree.child(root, { kind: 'text', local: last?.local ?? record });
    }
    // The member that holds a keyed element's value is that element's own field.
    const holder =
      steps.at(-2)?.key && valueNames.has(last.local) && fieldAt(tree, steps.slice(0, -1));
    const field = holder && !taken.has(holder) ? holder : fieldAt(tree, steps);
    taken.add(field);
    return field;
  });
  for (const path of table.repeats ?? [])
    fieldAt(tree, stepsFromPath(path, mapping)).repeats = true;
  return fields;
}

function fieldAt(tree: FieldTree, steps: readonly Step[]): Field {
  return steps.reduce((parent, step) => tree.child(parent, fieldStepOf(step)), tree.root);
}

function fieldStepOf({ axis, uri, local, prefix, nth, key }: Step): FieldStep {
  const kind = axis === 'attribute' || axis === 'ancestor' ? axis : 'element';
  if (!key) return { kind, uri, local, prefix, nth };
  const from = (key.step.axis === 'attribute' ? '@' : '') + key.step.local;
  return { kind, uri, local, prefix, key: { from, value: key.value } };
}
