import type { Mapping } from '../../mapping.js';
import { countNotices, listNotices, notice, type Notice } from '../../notice.js';
import { phrase, set, unset, type Words } from '../../remedy.js';
import { placeholderNotices } from '../../types/placeholders.js';
import { counted } from '../../wording.js';
import { leftOutNotices } from '../extractor.js';
import { unmappedNotices } from '../mismatch.js';
import type { Splitter } from './splitter.js';

interface OtherCounts {
  /** By name, the values from outside the documents that had no column. */
  readonly unmapped: ReadonlyMap<string, number>;
  readonly droppedMarkup: number;
}

/** What was left out, altered or decided in making linked tables. */
export function linkedNotices(
  counts: Splitter['counts'],
  { tables }: Mapping,
  { unmapped, droppedMarkup }: OtherCounts,
): Notice[] {
  const about = (
    name: keyof typeof counts,
    code: string,
    kind: Notice['kind'],
    lead: (count: number) => string,
    hint?: Words,
  ): Notice[] => countNotices(code, kind, lead, counts[name].counts(), { hint });
  const filled = counts.markup.counts();
  const mixed = tables.flatMap(({ name, columns }) =>
    columns.map((column) => `${name}.${column.name}`).filter((label) => filled.has(label)),
  );
  return [
    ...unmappedNotices([...counts.unmapped.counts(), ...unmapped]),
    ...about('excluded', 'COLUMNS_EXCLUDED', 'info', () => 'Left out as asked'),
    ...leftOutNotices(
      'VALUES_OUTSIDE_RECORDS',
      'outside the records',
      counts.outside,
      phrase`Leave out ${unset('records')} to keep everything.`,
    ),
    ...about(
      'strayTexts',
      'STRAY_TEXT',
      'left-out',
      (count) => `Left out ${counted(count, 'text')} between elements, with no column to go in`,
    ),
    ...about(
      'skipped',
      'RECORDS_SKIPPED',
      'left-out',
      (count) => `Skipped ${counted(count, 'broken row')}`,
    ),
    ...about(
      'incomplete',
      'ROWS_INCOMPLETE',
      'altered',
      (count) =>
        `Kept ${counted(count, 'row')} with a broken part, for the sake of the rows beneath`,
    ),
    ...about(
      'reboundTypes',
      'PREFIXES_REBOUND',
      'altered',
      (count) =>
        `The prefix in ${counted(count, 'xsi:type value')} stands for another namespace in the mapping than in the document`,
    ),
    ...about(
      'movedKeys',
      'KEYS_MERGED',
      'altered',
      (count) =>
        `The tables do not tell ${counted(count, 'key')} from those in another attribute or child of that name`,
      phrase`Leave out ${unset('fieldNames')} to keep them apart.`,
    ),
    ...about(
      'trimmed',
      'SPACES_TRIMMED',
      'altered',
      (count) => `Trimmed the spaces around ${counted(count, 'value')}`,
      phrase`Use ${set({ trim: false })} to keep them.`,
    ),
    ...placeholderNotices(counts.placeholders.counts()),
    ...markupNotices(droppedMarkup),
    ...listNotices(
      'MIXED_AS_XML',
      'info',
      'Elements with text among their children are kept as inner XML in',
      mixed,
      {
        hint: phrase`Use ${set({ nested: 'flatten' })} to split them too, and leave that text out.`,
      },
    ),
  ];
}

function markupNotices(count: number): Notice[] {
  const what = counted(
    count,
    'comment or processing instruction',
    'comments or processing instructions',
  );
  const message = `Left out ${what}, which tables have no place for.`;
  return count === 0 ? [] : [notice('COMMENTS_DROPPED', 'left-out', message, { count })];
}
