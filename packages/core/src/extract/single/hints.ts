// The options that would give a user what a table lacks.
import { phrase, sentences, set, type Phrase } from '../../remedy.js';
import { tagPath, type Field } from '../../schema/field.js';
import type { Layout } from '../../schema/layout.js';
import { pathLabel } from '../../xml/tape/path-tree.js';
import type { RecordExtractor } from './extractor.js';

/** How to get the values that lie outside the records. */
export function outsideHint({ outside, plan, selector }: RecordExtractor): Phrase {
  const tables = set({ tables: true });
  if (plan.context === 'all') return phrase`Use ${tables} to keep everything.`;
  const [record] = selector.matchedPaths;
  const steps = record?.parent!.steps() ?? [];
  const labels = [...outside.counts().keys()];
  // Context took what it could from a group around the records, so the rest is in lists or comes later.
  const group = steps.find((step) => {
    if (plan.grid) return false;
    const label = pathLabel(step);
    return plan.repeating.includes(label) && labels.some((left) => left.startsWith(`${label}/`));
  });
  if (!record || !group || group.depth === 1) {
    const isLent = plan.singles?.before.some((label) => labels.includes(label));
    const context = isLent
      ? phrase`${set({ context: true })} to add those before the records to each row, or `
      : '';
    return phrase`Use ${context}${tables} to keep everything.`;
  }
  const explode = record
    .steps()
    .slice(group.depth)
    .map(({ local }) => local)
    .join('/');
  const regrouped = set({ records: group.local, explode });
  return phrase`Use ${regrouped} to have those of each ${group.local} on its rows, or ${tables} to keep everything.`;
}

/** What else can be made of the fields that repeat. */
export function listHint(
  { fields, settings }: RecordExtractor,
  { columns }: Layout,
): Phrase | undefined {
  const members = new Map<Field, Field[]>();
  for (const { field, groups } of columns.filter(({ listDepth }) => listDepth > 0)) {
    const group = fields.all[groups[0]!]!;
    if (group.step.axis !== 'child' || group.steps().some(({ key, local }) => key ?? local === '*'))
      continue;
    if (!members.has(group)) members.set(group, []);
    members.get(group)!.push(fields.all[field]!);
  }
  const texts = new Set(columns.filter(({ type }) => type === 'string').map(({ field }) => field));
  const weightOf = (group: Field): number =>
    members.get(group)!.reduce((sum, { filled }) => sum + filled, 0);
  const [heaviest] = [...members.keys()].sort((a, b) => weightOf(b) - weightOf(a));
  if (!heaviest) return undefined;
  // Two lists cannot both have rows.
  if (
    settings.options.explode !== undefined &&
    !settings.branches.some((path) => tagPath(heaviest).startsWith(`${path}.`))
  ) {
    return phrase`Use ${set({ tables: true })} for linked tables.`;
  }
  const explode = heaviest
    .steps()
    .map(({ local }) => local)
    .join('/');
  const hint = phrase`Use ${set({ explode })} for a row each, or ${set({ tables: true })} for linked tables.`;
  if (settings.tidy.has('pairs')) return hint;
  const naming = [...members]
    .map(([group, values]) => namingHint(group, values, texts))
    .find(Boolean);
  return sentences(hint, naming);
}

/** A repeating element with a name that is always there and one more value may be a list of pairs. */
function namingHint(
  group: Field,
  values: readonly Field[],
  texts: ReadonlySet<number>,
): Phrase | undefined {
  const [key, value] = values[0] === group ? values.toReversed() : values;
  if (!key || !value || values.length > 2 || key.parent !== group || key.repeats) return undefined;
  if (key.step.axis !== 'attribute' && !/^(name|key)$/i.test(key.step.local)) return undefined;
  if (!texts.has(key.id) || key.filled < value.filled) return undefined;
  if (value !== group && value.parent !== group) return undefined;
  const naming = set({
    fieldNames: key.step.local,
    ...(value !== group && { fieldValues: value.step.local }),
  });
  return phrase`For a column for each ${key.step.local}, use ${naming}.`;
}
