import type { Field } from '../../schema/field.js';
import type { Layout, LayoutColumn } from '../../schema/layout.js';
import { locationToText } from '../../error.js';
import type { Notice, NoticeItem } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import type { LeftOut } from '../path-counts.js';
import type { RowReader } from './extractor.js';
import { counted, grouped, listed } from '../../wording.js';
import { listHint, outsideHint } from './hints.js';

/** What was left out, altered or decided in making a table. */
export function tableNotices(reader: RowReader, layout: Layout, settings: Settings): Notice[] {
  const named = (test: (field: Field, column: LayoutColumn) => boolean): string[] =>
    layout.columns
      .filter((column) => test(reader.fields.all[column.field]!, column))
      .map(({ name }) => name);
  const findsTypes = settings.options.types !== false;
  const forced = new Set(settings.type.map(([name]) => name));
  return [
    loadedNotice(reader),
    skippedNotice(reader),
    leftOutNotice(
      reader.outside,
      'VALUES_OUTSIDE_RECORDS',
      'outside the records',
      outsideHint(reader),
    ),
    droppedNotice(reader.dropped, settings),
    about(
      named((field) => field.hasProse),
      'PROSE_AS_TEXT',
      'altered',
      'Markup inside text was removed in',
      'Keep it with --nested xml.',
    ),
    about(
      named((field) => field.isContext),
      'CONTEXT_ADDED',
      'info',
      reader.plan.context === 'repeating' && 'Added from the elements around the records:',
      'Use --no-context to leave them out.',
    ),
    about(
      reader.plan.keyed.map(([path]) => path),
      'FIELDS_NAMED_BY_KEY',
      'info',
      'Columns are named by the name attribute of',
      'Use --no-field-names to get lists instead.',
    ),
    about(
      named((_, { listDepth }) => listDepth > 0),
      'LIST_COLUMNS',
      'info',
      'Fields that repeat became lists:',
      listHint(reader, layout),
    ),
    about(
      named(
        (field, { name, isForced }) =>
          findsTypes && field.tally.isAmbiguous && !isForced && !forced.has(name),
      ),
      'AMBIGUOUS_NUMBERS',
      'info',
      'Kept as text, as a comma may mark decimals or thousands:',
      'Say which with --decimal , or --thousands , to get numbers.',
    ),
    about(layout.dropped, 'COLUMNS_EXCLUDED', 'info', 'Left out as asked:'),
    about(layout.unknownExcludes, 'UNKNOWN_EXCLUDE', 'info', 'No column matches --exclude'),
    limitNotice(reader, settings),
  ].filter((notice) => notice !== undefined);
}

/** A notice that lists names after `lead`, if there are both. */
function about(
  names: readonly string[],
  code: string,
  kind: Notice['kind'],
  lead: string | false,
  hint?: string,
): Notice | undefined {
  if (names.length === 0 || lead === false) return undefined;
  const items = names.map((name) => ({ name }));
  return { code, kind, message: `${lead} ${listed(names)}.`, ...(hint && { hint }), items };
}

function loadedNotice({ loadsDocument }: RowReader): Notice | undefined {
  if (!loadsDocument) return undefined;
  return {
    code: 'DOCUMENT_LOADED',
    kind: 'info',
    message: 'An XPath looks beyond its own record, so each document was loaded into memory whole.',
    hint: "Child and descendant steps stream, as do tests on attributes, position and the record's own content.",
  };
}

function limitNotice({ rowCount }: RowReader, { limit }: Settings): Notice | undefined {
  if (rowCount < limit) return undefined;
  return {
    code: 'LIMIT_REACHED',
    kind: 'info',
    message: `Reading stopped after ${counted(limit, 'row')}, as --limit asks.`,
  };
}

function skippedNotice({ skipped, skippedCount: count }: RowReader): Notice | undefined {
  if (count === 0) return undefined;
  const places = skipped.map(locationToText);
  return {
    code: 'RECORDS_SKIPPED',
    kind: 'left-out',
    message: `Skipped ${counted(count, 'broken record')}: ${listed(places)}.`,
    count,
    items: places.map((name) => ({ name })),
  };
}

function droppedNotice(dropped: LeftOut, { fields, nested }: Settings): Notice | undefined {
  let hint = 'Use --nested xml to keep the attributes inside a cell.';
  if (fields !== 'all') hint = 'Leave out --fields to keep both tags and attributes.';
  else if (nested === 'skip') hint = 'Use --nested flatten to keep them.';
  return leftOutNotice(dropped, 'VALUES_DROPPED', 'inside the records', hint);
}

function leftOutNotice(
  leftOut: LeftOut,
  code: string,
  where: string,
  hint: string,
): Notice | undefined {
  // The order in which paths were counted depends on how the input was shared among threads.
  const items = [...leftOut.counts()]
    .map(([name, count]): Required<NoticeItem> => ({ name, count }))
    .sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1));
  if (items.length === 0) return undefined;
  const count = items.reduce((sum, item) => sum + item.count, 0);
  const names = items.map((item) =>
    item.count > 1 ? `${item.name} (${grouped(item.count)})` : item.name,
  );
  return {
    code,
    kind: 'left-out',
    message: `Left out ${counted(count, 'value')} ${where}: ${listed(names)}.`,
    hint,
    count,
    items,
  };
}
