import type { TableFault } from '@xmltab/reverse';
import type { Form } from '../../jobs/receiver.js';
import { fieldAt, isGiven, type Filling } from './filling.js';
import { lastStepOf } from './options.js';

/** Whether it only says that a field has no value yet. */
export function isMissingValue(
  { row, columns, places }: TableFault,
  { supplies }: Filling,
): boolean {
  const isOfField = row === undefined && columns.length === 0 && places.length > 0;
  return isOfField && !places.some((place) => isGiven(supplies.get(place)));
}

export function nameAt(form: Form, path: string): string {
  return fieldAt(form, path)?.name ?? lastStepOf(path);
}
