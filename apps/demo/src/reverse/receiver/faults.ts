import type { TableFault } from '@xmltab/reverse';
import type { Form } from '../../jobs/receiver.js';
import { fieldAt, isGiven, type Filling } from './filling.js';
import { lastStepOf } from './options.js';

/** A sum of cells that are no numbers is none either, and is put right with them. */
export function withoutSpoiltSums(
  faults: readonly TableFault[],
  { supplies }: Filling,
): TableFault[] {
  const spoilt = new Set(faults.flatMap(({ row, places }) => (row === undefined ? [] : places)));
  return faults.filter(({ places: [place = ''] }) => {
    const supply = supplies.get(place);
    return supply?.kind !== 'sum' || !spoilt.has(supply.of);
  });
}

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
