// What detection and `tidy` made of a table's shape, and what `tidy` would make of it.
import { countNotices, listNotices, notice, type Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import { phrase, set, type Phrase } from '../../remedy.js';
import type { Field } from '../../schema/field.js';
import type { Layout, LayoutColumn } from '../../schema/layout.js';
import { columnNames, columnPath } from '../../schema/names.js';
import { holdersOf, tidyColumns } from '../../schema/tidy-columns.js';
import { tidyNames } from '../../schema/tidy-names.js';
import { ALL_TIDY_STEPS, TIDY_STEPS, type TidyStep } from '../../tidy-steps.js';
import { counted } from '../../wording.js';
import type { Pivot } from '../pivots/pivot.js';
import { PIVOTS } from '../pivots/pivots.js';
import type { RecordExtractor } from './extractor.js';

/** What was done to the shape of a table, step by step, and how to turn each off. */
export function shapeNotices(extractor: RecordExtractor, layout: Layout): Notice[] {
  const { plan, settings, fields } = extractor;
  const off = (step: TidyStep): Phrase =>
    settings.tidy.has(step)
      ? phrase`Turn it off with ${set({ tidySkip: [...[settings.options.tidySkip ?? []].flat(), step] })}.`
      : phrase`Use ${set({ fieldNames: false })} to get lists instead.`;
  const did = (
    step: TidyStep,
    lead: string,
    names: readonly string[],
    kind: Notice['kind'] = 'info',
  ): Notice[] => listNotices(`TIDY_${step.toUpperCase()}`, kind, lead, names, { hint: off(step) });
  const named = (test: (column: LayoutColumn, field: Field) => unknown): string[] =>
    layout.columns
      .filter((column) => test(column, fields.all[column.field]!))
      .map(({ name }) => name);
  const folded = (layout.folded ?? []).map((id) => fields.all[id]!);
  const constants = folded
    .filter(({ filled }) => filled > 0)
    .map((field) => [columnPath(field), field.filled] as const);
  const places = (pivot: Pivot): string[] =>
    Object.entries(plan.pivots ?? {}).flatMap(([place, { kind }]) =>
      kind === pivot.kind ? place : [],
    );
  const { explode, sharesText, around } = plan;
  return [
    ...did(
      'rows',
      'Took other rows than a plain table has:',
      plan.hasOtherRows ? plan.records : [],
    ),
    ...gridNotices(extractor, layout),
    ...PIVOTS.flatMap((pivot) =>
      pivot.isCorrection && plan.detected
        ? listNotices('FIELDS_NAMED_BY_SIBLING', 'info', pivot.did, places(pivot), {
            hint: phrase`Use ${set({ fieldNames: false })} to get lists instead.`,
          })
        : did(pivot.step, pivot.did, places(pivot)),
    ),
    ...did('explode', 'Gave a row to each', explode ? [explode] : []),
    ...did(
      'variants',
      'Let records with different tags share the column',
      named((_, field) => sharesText && field.isOwnText),
    ),
    ...did(
      'context',
      'Added from around the records:',
      named((_, field) => around && field.isContext),
    ),
    ...did(
      'flags',
      'An element that is there and empty is true in',
      named(({ flag }) => flag),
    ),
    ...did(
      'dates',
      'Read as dates, and spelled as ISO 8601:',
      named(({ dateExample }) => dateExample),
    ),
    ...did(
      'repeats',
      'Kept one value of a repeat that is always equal in',
      named(({ copies }) => copies),
    ),
    ...countNotices(
      'TIDY_FOLD',
      'info',
      (count) => `Folded away ${counted(count, 'attribute')} of markup that never change`,
      constants,
      { hint: off('fold') },
    ),
    ...did(
      'blanks',
      'Left out as blank throughout:',
      folded.filter(({ filled }) => filled === 0).map(columnPath),
    ),
    ...did(
      'names',
      'Shortened the names',
      settings.tidy.has('names')
        ? shortenedNames(
            layout.columns.map(({ field }) => fields.all[field]!),
            settings,
          )
        : [],
    ),
    ...rivalNotices(extractor),
  ];
}

/** What a table that was made without `tidy` hides, and what `tidy` would do to it. */
export function untidyNotices(extractor: RecordExtractor, { columns }: Layout): Notice[] {
  const { plan, fields, settings, rowCount, outside } = extractor;
  if (!plan.wouldTidy) return [];
  const tidySettings = { ...settings, tidy: ALL_TIDY_STEPS };
  const own = columns.map(({ field }) => fields.all[field]!);
  const { flags, dates, copies, folded, blanks } = tidyColumns(own, tidySettings, rowCount);
  const found = { flags, dates, repeats: copies, fold: folded, blanks };
  const steps = new Set<string>([
    ...plan.wouldTidy,
    ...Object.entries(found).flatMap(([step, { size }]) => (size > 0 ? step : [])),
  ]);
  const singles = [plan.singles?.before ?? [], plan.singles?.after ?? []].flat();
  if (
    settings.options.context === undefined &&
    singles.some((label) => outside.counts().has(label))
  )
    steps.add('context');
  if (
    plan.context === 'repeating' &&
    own.some(({ isContext }) => isContext) &&
    !own.at(-1)!.isContext
  )
    steps.add('context');
  if (shortenedNames(own, tidySettings).length > 0) steps.add('names');
  const changes = Object.entries(TIDY_STEPS).flatMap(([step, does]) =>
    steps.has(step) ? does : [],
  );
  const tidy = set({ tidy: true });
  const hidden =
    settings.empty !== settings.missing
      ? []
      : columns.filter(
          (_, at) => flags.has(own[at]!) && own[at]!.empties < holdersOf(own[at]!, rowCount),
        );
  const lead = 'A spreadsheet cannot show whether these empty elements are there or absent:';
  const message = `A tidier table would ${changes.slice(0, -1).join(', ')}${changes.length > 1 ? ' and ' : ''}${changes.at(-1)}.`;
  return [
    ...listNotices(
      'EMPTY_FLAGS',
      'info',
      lead,
      hidden.map(({ name }) => name),
      { hint: phrase`Use ${tidy} to have true where they are there.` },
    ),
    ...(changes.length > 0
      ? [notice('TIDY_AVAILABLE', 'info', message, { hint: phrase`Use ${tidy} to get it.` })]
      : []),
  ];
}

function shortenedNames(fields: readonly Field[], settings: Settings): string[] {
  if (fields.every(({ depth, step }) => depth === 1 && !step.key)) return [];
  const full = columnNames(fields, settings.names);
  return tidyNames(fields, settings.names, settings).flatMap((name, at) =>
    name === full[at] ? [] : `${full[at]!} to ${name}`,
  );
}

function gridNotices({ plan, otherRows }: RecordExtractor, { columns }: Layout): Notice[] {
  const { grid, gridTemplate, detected } = plan;
  if (!grid) return [];
  const cells = columns.filter(({ path }) => path.startsWith('*[')).map(({ name }) => name);
  const lead = `Cells became columns by their position, named by ${grid.header ? 'the header' : 'the list before them'}:`;
  const hint = phrase`Use ${set(detected ? { fieldNames: false } : { tidySkip: 'pairs' })} to read them as any other elements.`;
  const others = gridTemplate!.others.map(([names]) => names);
  const rest = `Left out ${counted(otherRows, 'row')} above the header or under another`;
  const details = { count: otherRows, hint: phrase`Use ${set({ tables: true })} to keep them.` };
  return [
    ...listNotices('CELLS_BY_POSITION', 'info', lead, cells, { hint }),
    ...(otherRows === 0
      ? []
      : others.length > 0
        ? listNotices('OTHER_GRIDS', 'left-out', `${rest}:`, others, details)
        : [notice('OTHER_GRIDS', 'left-out', `${rest}.`, details)]),
  ];
}

function rivalNotices({ plan: { rival } }: RecordExtractor): Notice[] {
  if (!rival) return [];
  const hint = phrase`Use ${set({ records: rival })} for its rows.`;
  return [
    notice('OTHER_RECORDS', 'info', 'Another list came close to being the records.', { hint }),
  ];
}
