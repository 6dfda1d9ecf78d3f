// What the pickers list, with the likeliest first.
import type { Field, Form } from '../../jobs/receiver.js';
import type { Match } from './filling.js';
import { likeness } from './likeness.js';
import type { Option } from './picker.js';

export const NEEDS = { required: 'Required', alternative: 'Alternative', optional: undefined };

/** What a field gains over an optional one that is a little more like the header. */
const NEEDED_BONUS = 0.75;

export function recordOptions({ recordPaths }: Form): Option[] {
  return recordPaths.map((path) => ({ name: lastStepOf(path), path }));
}

export function lastStepOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The fields, with those that have no column yet before those that have. */
export function fieldOptions(form: Form, matches: readonly Match[], header = ''): Option[] {
  const columns = new Map(matches.map((match) => [match.field, match.header]));
  const named = form.named.get(header) ?? [];
  const scoreOf = (field: Field): number => {
    if (columns.has(field)) return columns.get(field) === header ? Infinity : -1;
    const bonus = field.need && field.need !== 'optional' ? NEEDED_BONUS : 0;
    return likeness(header, field) + bonus + (named.includes(field.path) ? 10 : 0);
  };
  return form.fields
    .map((field) => ({ field, score: scoreOf(field) }))
    .sort((a, b) => b.score - a.score)
    .map(({ field }) => ({
      ...field,
      tag: columns.has(field) ? `From “${columns.get(field)}”` : field.need && NEEDS[field.need],
    }));
}
