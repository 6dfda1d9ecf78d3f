/* An original that is only a sample of what the receiver wants, rather than the table's source. */
import type { Mapping } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import type { Header } from '../plan/headers.js';
import { columnFinder } from '../plan/columns.js';
import { isContext, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { readRows } from './read.js';
import { asWritten } from './rows.js';

/** A column that the table lacks, and that has one value in all of the sample's records. */
export interface Constant extends Header {
  readonly value: string;
}

export function* constantsOf(
  run: Run,
  mapping: Mapping,
  headers: readonly string[],
): Task<Constant[]> {
  const table = mapping.tables[0]!;
  const present = new Set(headers.map(columnFinder(table)));
  const values = new Map<number, string | undefined>();
  table.columns.forEach((column, at) => {
    if (!column.role && !present.has(column)) values.set(at, undefined);
  });
  const { options } = mapping;
  yield* readRows(run, { ...asWritten(mapping, undefined), options }, (row) => {
    for (const [at, value] of values) {
      const cell = row.cell(row.layout.columns[at]!);
      if (typeof cell === 'string' && cell === (value ?? cell)) values.set(at, cell);
      else values.delete(at);
    }
  });
  const constants = [...values].flatMap(([at, value]) =>
    value === undefined ? [] : [{ name: table.columns[at]!.name, index: -1, value }],
  );
  for (const { name, value } of constants)
    run.notices.add('CONSTANTS_KEPT', name, () => `${name} (${quoted(value)})`);
  for (const [at, column] of table.columns.entries()) {
    const isLost = !column.role && !present.has(column) && values.get(at) === undefined;
    if (isLost) run.notices.add('COLUMNS_ABSENT', column.name);
  }
  return constants;
}

/** Gives every row the constants, and lets the innermost ancestor that the table describes repeat. */
export function planForSample(plan: RecordPlan, constants: readonly Constant[]): RecordPlan {
  const fills = plan.fields.flatMap(({ header }, at) => {
    const constant = constants.find((each) => each === header);
    return constant ? [[at, constant.value] as const] : [];
  });
  const described = plan.fields
    .filter((field) => isContext(field) && field.header.index >= 0)
    .map(({ steps }) => steps[0]!.local);
  const ancestors = plan.routes[0]!.slice(0, -1);
  const depth = ancestors.findLastIndex(({ local }) => described.includes(local));
  return {
    ...plan,
    mayRepeat: (steps) =>
      plan.mayRepeat(steps) ||
      (depth > 0 && steps.length === depth + 1 && steps[depth]!.local === ancestors[depth]!.local),
    complete(values) {
      for (const [at, value] of fills) values[at] = value;
    },
  };
}
