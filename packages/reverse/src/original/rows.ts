import type { Cell, Mapping, MappingColumn } from '@xmltab/core';
import { stepsFromPath, type CellValues, type LateValue } from '@xmltab/core/internal';
import { toText } from '@xmltab/core/xml';
import { explodedPath, isExploded } from '../cells/implode.js';
import { twinsAmong } from '../cells/reader.js';
import { unsplitter } from '../cells/unsplit.js';
import type { Value, Values } from '../value.js';
import { isContext, pathKey, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { readOriginal, readRows, rowPass } from './read.js';

/** The mapping by which each record of the original gives one row, and that row as `plan` has it. */
export function recordReading(
  plan: RecordPlan,
  mapping: Mapping,
): { mapping: Mapping; valuesOf: (row: CellValues) => Values } {
  const { columns } = mapping.tables[0]!;
  const tag = columns.findIndex(({ role, path }) => role === 'record' && path === '');
  const places = plan.fields.map(({ column }) => (column ? columns.indexOf(column) : tag));
  const twins = twinsAmong(plan.fields);
  const unsplit = unsplitter(plan);
  return {
    mapping: asWritten(mapping, explodedPath(plan)),
    valuesOf(row) {
      const values = places.map((at) => valueOf(row.cell(row.layout.columns[at]!)));
      unsplit?.(values);
      for (const [first, second] of twins) values[first] ??= values[second]!;
      return values;
    },
  };
}

/** Converts the original again, and gives each record as the values of an unedited row. */
export function* readRecords(
  run: Run,
  plan: RecordPlan,
  mapping: Mapping,
  visit: (values: Values, ordinal: number) => void,
  late: readonly LateValue[],
): Task {
  const reading = recordReading(plan, mapping);
  let ordinal = 0;
  yield* readRows(run, reading.mapping, (row) => visit(reading.valuesOf(row), ordinal++), late);
}

/** The context that comes too long after its records to be on their rows as those are first read. */
export function* lateValues(
  run: Run,
  plan: RecordPlan,
  mapping: Mapping,
): Task<readonly LateValue[]> {
  if (!mapping.detected?.around || !plan.fields.some(isContext)) return [];
  const pass = rowPass(run, recordReading(plan, mapping).mapping, () => undefined);
  yield* readOriginal(run, pass.driver);
  return pass.tables()[0]!.layout.late ?? [];
}

/** The mapping that gives one row for each record, with its text as it stands. */
export function asWritten(mapping: Mapping, exploded: string | undefined): Mapping {
  const table = mapping.tables[0]!;
  const { dateFormat, thousands } = mapping.options ?? {};
  const repeats = new Map(
    table.repeats?.map((path) => [pathKey(stepsFromPath(path, mapping), true), path]),
  );
  const columns = table.columns.map((column): MappingColumn => {
    // A table does not have the spellings that these options read.
    const isRespelled = column.type.startsWith('date') ? dateFormat?.length : thousands;
    const type = isRespelled ? column.type : 'string';
    if ((column.role && column.role !== 'record') || column.path === '' || exploded === undefined)
      return { ...column, type };
    const steps = stepsFromPath(column.path, mapping);
    const parts = column.path.match(/(?:'[^']*'|"[^"]*"|[^/])+/g)!;
    const levels = steps.filter((_, at) => {
      const above = steps.slice(0, at + 1);
      if (isExploded(above, exploded))
        repeats.set(pathKey(above, true), parts.slice(0, at + 1).join('/'));
      return repeats.has(pathKey(above, true));
    });
    return { ...column, type, listDepth: levels.length };
  });
  const options = { ...mapping.options, explode: undefined };
  return {
    ...mapping,
    options,
    tables: [{ ...table, columns, excluded: undefined, repeats: [...repeats.values()] }],
  };
}

function valueOf(cell: Cell): Value {
  if (cell === null || typeof cell === 'string') return cell;
  return Array.isArray(cell) ? cell.map(valueOf) : toText(cell);
}
