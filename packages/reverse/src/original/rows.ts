import type { Cell, Mapping, MappingColumn } from '@xmltab/core';
import { stepsFromPath } from '@xmltab/core/internal';
import { toText } from '@xmltab/core/xml';
import { explodedPath, isExploded } from '../cells/implode.js';
import { twinsAmong } from '../cells/reader.js';
import type { Value, Values } from '../cells/value.js';
import { pathKey, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { readRows } from './read.js';

/** Converts the original again, and gives each record as the values of an unedited row. */
export function* readRecords(
  run: Run,
  plan: RecordPlan,
  mapping: Mapping,
  visit: (values: Values, ordinal: number) => void,
): Task {
  const { columns } = mapping.tables[0]!;
  const places = plan.fields.map(({ column }) =>
    column ? columns.indexOf(column) : columns.findIndex(({ role }) => role === 'record'),
  );
  const twins = twinsAmong(plan.fields);
  let ordinal = 0;
  yield* readRows(run, asWritten(mapping, explodedPath(plan)), (row) => {
    const values = places.map((at) => valueOf(row.cell(row.layout.columns[at]!)));
    for (const [first, second] of twins) values[first] ??= values[second]!;
    visit(values, ordinal++);
  });
}

/** The mapping that gives one row for each record, with its text as it stands. */
function asWritten(mapping: Mapping, exploded: string | undefined): Mapping {
  const table = mapping.tables[0]!;
  const { dateFormat, thousands } = mapping.options ?? {};
  const repeats = new Map(
    table.repeats?.map((path) => [pathKey(stepsFromPath(path, mapping), true), path]),
  );
  const columns = table.columns.map((column): MappingColumn => {
    // A table does not have the spellings that these options read.
    const isRespelled = column.type.startsWith('date') ? dateFormat?.length : thousands;
    const type = isRespelled ? column.type : 'string';
    if (column.role || exploded === undefined) return { ...column, type };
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
