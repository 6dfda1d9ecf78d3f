/* Chooses the tables and the mapping to go by, and so the way to write them. */
import { parseMapping, XmltabError, type Cell, type Mapping } from '@xmltab/core';
import { grouped, option, phrase, stepsFromTablePath } from '@xmltab/core/internal';
import { declarationToText } from '@xmltab/core/xml';
import type { Xsd } from '@xmltab/core/xsd';
import { finished } from './finish/finish.js';
import { noteStaleInMapping } from './grid/derived-values.js';
import { rowsOutsideGrid } from './grid/outside-rows.js';
import { held, started } from './held.js';
import type { Feed } from './input/cursor.js';
import type { Sheets } from './input/inputs.js';
import { sheetFault, type Sheet } from './input/sheet.js';
import { writeLinked } from './linked/write-linked.js';
import { OWN_LAYOUT, refuseBeside } from './options.js';
import {
  linkedMappingOfOriginal,
  mappingOfOriginal,
  sampleMappingOfOriginal,
} from './original/mapping.js';
import { outlineOf } from './original/read.js';
import { constantsOf, planForSample } from './original/sample.js';
import { columnFinder, withExcluded } from './plan/columns.js';
import { planFromHeaders } from './plan/from-headers.js';
import { noteOutsideRecords, planFromMapping } from './plan/from-mapping.js';
import { pickHeaders } from './plan/headers.js';
import type { RecordPlan } from './plan/plan.js';
import { withFullNames } from './plan/short-headers.js';
import { checkWritable, refuseOneWay } from './plan/writable.js';
import type { Run } from './run.js';
import { planFromSchema, type SchemaPlan } from './schema/plan.js';
import { writeSingle } from './single/write-single.js';
import type { Task } from './task.js';

export function rebuild(run: Run, inputs: Sheets, encoding: string): Task {
  return finished(run, written(run, inputs, encoding));
}

/** Returns the plan, if that is a schema's. */
function* written(run: Run, inputs: Sheets, encoding: string): Task<SchemaPlan | undefined> {
  const { options } = run.settings;
  const { sheets } = inputs;
  if (options.declaration !== false) run.writer.markup(declarationToText('1.0', encoding));
  if (options.xsd) return yield* bySchema(run, sheets, options.xsd);
  const saved = run.settings.mapping ?? carriedMapping(run, inputs);
  const mapping = saved && withExcluded(saved);
  if (mapping) checkWritable(mapping);
  const isLinked = mapping ? mapping.kind === 'linked' : yield* looksLinked(run, sheets);
  const used = isLinked ? sheets : [yield* started(run, yield* chosenSheet(run, sheets, mapping))];
  if (isLinked) yield* linked(run, sheets, mapping);
  else yield* single(run, used[0]!, mapping);
  for (const { notices } of used) run.notices.ofInputs.push(...notices);
  yield `${run.take()}\n`;
  return undefined;
}

function* bySchema(run: Run, sheets: readonly Sheet[], xsd: Xsd): Task<SchemaPlan> {
  const sheet = yield* held(run, yield* chosenSheet(run, sheets, undefined));
  const plan = planFromSchema(run, sheet, pickHeaders(run, sheet), xsd);
  yield* writeSingle(run, sheet, () => plan);
  if (run.rowCount === 0) throw sheetFault('EMPTY_INPUT', sheet, 'The table has no rows.');
  run.notices.ofInputs.push(...xsd.notices, ...sheet.notices);
  yield `${run.take()}\n`;
  return plan;
}

/** One sheet out of linked tables is a table like any other, and so is one that gets a layout. */
function carriedMapping(run: Run, { sheets, mapping: carried }: Sheets): Mapping | undefined {
  if (carried === undefined) return undefined;
  const { options } = run.settings;
  const file = sheets[0]?.file;
  const mapping = parseMapping(
    carried,
    file?.replace(/[^/\\]*\.(?!xls[xm]$)\w+$/i, 'mapping.json'),
  );
  if (options.like !== undefined) return mapping;
  if (sheets.length > 1) refuseBeside('linked tables', options, OWN_LAYOUT);
  const hasLayout = OWN_LAYOUT.some((name) => options[name] !== undefined);
  return hasLayout || (sheets.length === 1 && mapping.tables.length > 1) ? undefined : mapping;
}

function* looksLinked(run: Run, sheets: readonly Sheet[]): Task<boolean> {
  const has = (name: string): boolean => sheets.some(({ header }) => header.includes(name));
  if (!has('_id')) return false;
  if (sheets.length > 1 && has('_parent_id')) return true;
  // The tables of records may have no children. A single table gets `_id` only from the original.
  if (!run.original || !sheets.every(({ header }) => header.includes('_id'))) return false;
  const { picking } = run.settings;
  if (picking.exclude.includes('_id') || picking.only.length + picking.rename.length > 0)
    return false;
  return !columnFinder((yield* sampleMappingOfOriginal(run)).tables[0]!)('_id');
}

/** The first, or the one with most of the mapping's or the original's columns. */
function* chosenSheet(run: Run, sheets: readonly Sheet[], given: Mapping | undefined): Task<Sheet> {
  const mayAsk = sheets.length > 1 && run.settings.options.like !== undefined;
  const mapping = given ?? (mayAsk ? yield* sampleMappingOfOriginal(run) : undefined);
  const known = ({ header }: Sheet): number =>
    mapping ? header.filter(columnFinder(mapping.tables[0]!)).length : 0;
  const [chosen, ...others] = sheets.toSorted((a, b) => known(b) - known(a));
  if (!chosen) throw new XmltabError('EMPTY_INPUT', 'There are no tables.');
  for (const { name } of others) run.notices.add('TABLES_SKIPPED', name);
  return chosen;
}

function* linked(run: Run, sheets: readonly Sheet[], given: Mapping | undefined): Task {
  const { options } = run.settings;
  refuseBeside(
    'linked tables',
    options,
    options.like === undefined
      ? ['fieldNames', 'explode']
      : ['explode', 'tidy', 'tidySkip', 'asSample', 'split', 'null'],
  );
  if (options.like === undefined && !given) {
    const reason = 'These are linked tables, but their mapping is missing.';
    const hint = phrase`Name it with ${option('mapping')} or the original with ${option('like')}, or convert one table with ${option('sheet')}.`;
    throw sheetFault('INVALID_MAPPING', sheets[0]!, reason, hint);
  }
  const mapping = given ?? (yield* linkedMappingOfOriginal(run));
  noteStaleInMapping(run.notices, mapping);
  yield* writeLinked(run, sheets, mapping, run.original && (yield* outlineOf(run, mapping)));
}

function* single(run: Run, sheet: Sheet, given: Mapping | undefined): Task {
  refuseBeside('a single table', run.settings.options, ['limit']);
  const headersOf = (each: Sheet) => pickHeaders(run, each);
  const fullHeadersOf = (each: Sheet, mapping: Mapping) =>
    withFullNames(run, each, headersOf(each), mapping);
  if (run.settings.options.like === undefined) {
    if (given) refuseBeside('a table with a mapping', run.settings.options, ['explode']);
    if (given) noteOutsideRecords(run, given);
    if (given) noteStaleInMapping(run.notices, given);
    return yield* writeSingle(run, sheet, (each) =>
      given
        ? planFromMapping(run, each, fullHeadersOf(each, given), given, undefined)
        : planFromHeaders(run, each, headersOf(each)),
    );
  }
  const headers = headersOf(sheet);
  function* openRows(): Task<Feed<readonly Cell[]>> {
    sheet = yield* held(run, sheet);
    const feed = run.read(sheet);
    const picked = (row: readonly Cell[]): Cell[] => headers.map(({ index }) => row[index] ?? null);
    return function* () {
      const batch = yield* feed();
      return batch && { ...batch, rows: batch.rows.map(picked) };
    };
  }
  const names = headers.map(({ name }) => name);
  const { mapping, survey } = given
    ? { mapping: given, survey: undefined }
    : yield* mappingOfOriginal(run, names, openRows);
  refuseOneWay(mapping.options);
  const notRecords = yield* rowsOutsideGrid(run, mapping);
  const { document, stats, recordCount } = yield* outlineOf(run, mapping, survey, notRecords);
  const fullNames = fullHeadersOf(sheet, mapping).map((each) => each.fullName ?? each.name);
  const constants = run.settings.options.asSample && (yield* constantsOf(run, mapping, fullNames));
  const planOf = (each: Sheet): RecordPlan => {
    const all = [...fullHeadersOf(each, mapping), ...(constants || [])];
    const plan = planFromMapping(run, each, all, mapping, stats);
    return constants ? planForSample(plan, constants) : plan;
  };
  yield* writeSingle(run, sheet, planOf, { document, mapping });
  if (constants || run.rowCount === recordCount) return;
  const routes = stepsFromTablePath(mapping.tables[0]!.path, mapping);
  const blank = routes.find((route) => stats.follow(route)?.leastValues === 0);
  if (blank && sheet.listsAsText) run.notices.add('BLANK_RECORDS_LOST', blank.at(-1)!.local);
  run.notices.add(
    'RECORD_COUNT_CHANGED',
    `${grouped(run.rowCount)} against ${grouped(recordCount)}`,
  );
}
