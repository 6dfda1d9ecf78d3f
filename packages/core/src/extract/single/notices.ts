import { locationToText } from '../../error.js';
import { listNotices, notice, type Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import { phrase, set, unset, type Phrase } from '../../remedy.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { Layout, LayoutColumn } from '../../schema/layout.js';
import { columnPath } from '../../schema/names.js';
import { selectionNotices } from '../../schema/select.js';
import { placeholderNotices } from '../../types/placeholders.js';
import { counted, listed } from '../../wording.js';
import { leftOutNotices, limitNotice, loadedNotices } from '../extractor.js';
import { idlePivotNotices } from '../pivots/member.js';
import type { RecordExtractor } from './extractor.js';
import { listHint, outsideHint } from './hints.js';
import { shapeNotices, untidyNotices } from './tidy-notices.js';

/** What was left out, altered or decided in making a single table. */
export function tableNotices(
  extractor: RecordExtractor,
  layout: Layout,
  isMapped: boolean,
): Notice[] {
  const { plan, fields, rowCount, settings } = extractor;
  const { options } = settings;
  const named = (test: (field: Field, column: LayoutColumn) => boolean): string[] =>
    layout.columns
      .filter((column) => test(fields.all[column.field]!, column))
      .map(({ name }) => name);
  const forced = new Set(settings.type.map(([name]) => name));
  const ambiguous = named(
    ({ tally }, { name, isForced }) =>
      options.types !== false && tally.isAmbiguous && !isForced && !forced.has(name),
  );
  const keys = fields.all.filter(({ seen }) => seen).flatMap(({ step }) => step.key ?? []);
  const hasValueKey =
    keys.some(({ valueStep }) => valueStep) ||
    layout.columns.some(({ path }) => /\]\/[^/]*$/.test(path));
  return [
    ...loadedNotices(extractor.loadsDocument),
    ...skippedNotices(extractor),
    ...(isMapped ? [] : shapeNotices(extractor, layout)),
    ...leftOutNotices(
      'VALUES_OUTSIDE_RECORDS',
      'outside the records',
      extractor.outside,
      isMapped
        ? phrase`Use ${set({ tables: true })} in place of ${unset('mapping')} to keep everything.`
        : outsideHint(extractor),
    ),
    ...leftOutNotices(
      'VALUES_DROPPED',
      'inside the records',
      extractor.dropped,
      plan.grid
        ? phrase`Use ${set({ fieldNames: false })} to keep the attributes of cells, in lists.`
        : droppedHint(settings),
    ),
    ...placeholderNotices(placeholderCounts(fields, layout)),
    ...unevenNotices(extractor),
    ...listNotices(
      'PROSE_AS_TEXT',
      'altered',
      'Markup inside text was removed in',
      named(({ hasProse }) => hasProse),
      {
        hint: phrase`Keep it with ${set({ nested: 'xml' })}.`,
      },
    ),
    ...listNotices(
      'CONTEXT_ADDED',
      'info',
      'Added from the elements around the records:',
      named(({ isContext }) => isContext && plan.context === 'repeating'),
      { hint: phrase`Use ${set({ context: false })} to leave them out.` },
    ),
    ...listNotices(
      'FIELDS_NAMED_BY_KEY',
      'info',
      'Columns are named by the name attribute of',
      plan.keyed.map(([path]) => path),
      {
        hint: phrase`Use ${set({ fieldNames: false })} to get lists instead.`,
      },
    ),
    ...(rowCount > 0 ? idlePivotNotices(options, keys.length > 0, hasValueKey) : []),
    ...listNotices(
      'LIST_COLUMNS',
      'info',
      'Fields that repeat became lists:',
      named((_, { listDepth }) => listDepth > 0),
      {
        hint: isMapped ? undefined : listHint(extractor, layout),
      },
    ),
    ...listNotices(
      'AMBIGUOUS_NUMBERS',
      'info',
      'Kept as text, as a comma may mark decimals or thousands:',
      ambiguous,
      {
        hint: phrase`Say which with ${set({ decimal: ',' })} or ${set({ thousands: ',' })} to get numbers.`,
      },
    ),
    ...(isMapped ? [] : untidyNotices(extractor, layout)),
    ...selectionNotices(layout),
    ...(extractor.isFull ? [limitNotice(settings.limit, 'row')] : []),
  ];
}

function skippedNotices({ skipped, skippedCount: count }: RecordExtractor): Notice[] {
  const lead = `Skipped ${counted(count, 'broken record')}:`;
  return listNotices('RECORDS_SKIPPED', 'left-out', lead, skipped.map(locationToText), { count });
}

function placeholderCounts({ all }: FieldTree, { columns }: Layout): [string, number][] {
  const names = new Map(columns.map(({ field, name }) => [field, name]));
  return all
    .filter(({ nulls }) => nulls > 0)
    .map((field) => [names.get(field.id) ?? (columnPath(field) || field.step.local), field.nulls]);
}

function unevenNotices({ unevenRecords: count, settings }: RecordExtractor): Notice[] {
  if (count === 0) return [];
  const message = `The paired lists ${listed(settings.branches)} differ in length in ${counted(count, 'record')}. The shorter ones have no value in the last rows.`;
  return [notice('ZIP_UNEVEN', 'altered', message, { count })];
}

function droppedHint({ fields, nested }: Settings): Phrase {
  if (fields !== 'all')
    return phrase`Leave out ${unset('fields')} to keep both tags and attributes.`;
  if (nested === 'skip') return phrase`Use ${set({ nested: 'flatten' })} to keep them.`;
  return phrase`Use ${set({ nested: 'xml' })} to keep the attributes inside a cell.`;
}
