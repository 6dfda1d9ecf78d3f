/* The plan for a single table whose columns a mapping describes. */
import { XmltabError, type Mapping } from '@xmltab/core';
import {
  nameKey,
  qualifiedName,
  stepsFromPath,
  stepsFromTablePath,
  type Step,
} from '@xmltab/core/internal';
import type { Sheet } from '../input/sheet.js';
import type { Run } from '../run.js';
import { columnFinder, fieldsFromMatches, matchColumns } from './columns.js';
import type { Header } from './headers.js';
import type { OriginalPath } from './original-paths.js';
import { isContext, labelField, pathKey, type RecordPlan } from './plan.js';

export function planFromMapping(
  run: Run,
  sheet: Sheet,
  headers: readonly Header[],
  mapping: Mapping,
  original: OriginalPath | undefined,
): RecordPlan {
  const table = mapping.tables[0]!;
  // An original is one file, so its mapping knows nothing of a table made from several.
  const file = headers.find(({ name }) => name === '_file' && !columnFinder(table)(name));
  if (file) run.notices.add('COLUMNS_UNPLACED', file.name);
  const matches = matchColumns(
    run,
    sheet,
    headers.filter((header) => header !== file),
    table,
  );
  const withRole = (wanted: string): Header | undefined =>
    [...matches].find(([{ role, path }]) => role === wanted && path === '')?.[1];
  const repeating = new Set(mapping.detected?.repeating);
  const repeats = (steps: readonly Step[]): boolean =>
    repeating.has(steps.map(({ local }) => `/${local}`).join(''));
  const { routes, passed } = routesOf(run, mapping);
  const { options, detected } = mapping;
  const isReshaped = Boolean(options?.tidy ?? detected?.grid ?? detected?.pivots ?? options?.null);
  // `fill` adds to every record, so none is written as it was.
  const patches = isReshaped && original !== undefined && run.settings.fill === undefined;
  const absent = table.columns
    .filter(
      (column) => !column.role && !matches.has(column) && !column.path.startsWith('ancestor::'),
    )
    .map(({ path }) => stepsFromPath(path, mapping));
  const fields = fieldsFromMatches(run, mapping, table, matches, patches).filter((field) => {
    const isUnsure = isContext(field) && passed.has(field.steps[0]!.local);
    if (isUnsure) run.notices.add('COLUMNS_UNPLACED', field.header.name);
    return !isUnsure;
  });
  const tag = withRole('record');
  const hasFiles = (file ?? withRole('file')) !== undefined;
  return {
    names: mapping,
    fields: tag ? [...fields, labelField(tag)] : fields,
    table,
    options,
    detected,
    patches,
    absent,
    routes,
    tag: tag ? fields.length : -1,
    original,
    mayRepeat: (steps) =>
      (hasFiles && steps.length === 1) ||
      repeats(steps) ||
      (original?.follow(steps)?.counts.most ?? 0) > 1,
    lends: (steps) =>
      mapping.detected?.context !== true || steps.some((_, at) => repeats(steps.slice(0, at + 1))),
  };
}

/** Says so if the document had more around its records than a mapping can give back. */
export function noteOutsideRecords(run: Run, mapping: Mapping): void {
  const { path, order, columns } = mapping.tables[0]!;
  const known = [
    ...stepsFromTablePath(path, mapping).flat(),
    ...columns.flatMap((it) =>
      it.path.startsWith('ancestor::') && !it.role ? stepsFromPath(it.path, mapping) : [],
    ),
  ].map(nameKey);
  const siblings = Object.entries(order).flatMap(([parent, names]) =>
    parent.startsWith('/') ? names.flat() : [],
  );
  for (const name of siblings) {
    if (!known.includes(nameKey(stepsFromPath(name, mapping)[0]!)))
      run.notices.add('SURROUNDINGS_NOT_RESTORED', name);
  }
}

/**
 * A table does not say which record lay inside which, so an inner one takes the outer one's parent.
 * `passed` has the names of the elements that it thereby leaves.
 */
function routesOf(run: Run, mapping: Mapping): { routes: Step[][]; passed: Set<string> } {
  const paths = stepsFromTablePath(mapping.tables[0]!.path, mapping);
  if (paths.length === 0) {
    throw new XmltabError('INVALID_MAPPING', 'The mapping does not say where its records lie.', {
      hint: 'Save it again from a document that has records.',
    });
  }
  const records = new Set(paths.map((steps) => pathKey(steps)));
  const passed = new Set<string>();
  const routes = paths.map((steps) => {
    const outer = steps.findIndex((_, at) => records.has(pathKey(steps.slice(0, at + 1))));
    if (outer < steps.length - 1)
      run.notices.add('NESTING_NOT_RESTORED', qualifiedName(steps.at(-1)!));
    for (const { local } of steps.slice(outer, -1)) passed.add(local);
    return [...steps.slice(0, outer), steps.at(-1)!];
  });
  return { routes: [...new Map(routes.map((route) => [pathKey(route), route])).values()], passed };
}
