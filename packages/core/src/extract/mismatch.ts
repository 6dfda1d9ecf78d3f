import type { LayoutColumn } from '../schema/layout.js';
import { XmltabError, type Location } from '../error.js';
import type { Notice } from '../notice.js';
import { KIND_OF, type TypeRules } from '../types/type-rules.js';
import { Kind } from '../types/kind.js';
import { counted, grouped, listed, quoted, shellWord } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';

/** Whether a value that is not empty can go in a column. */
export function fitsColumn(
  { type, isForced }: Pick<LayoutColumn, 'type' | 'isForced'>,
  rules: TypeRules,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  if (type === 'string') return true;
  if (isForced) return rules.fitsForced(bytes, start, end, type);
  const wanted = type === 'integer' || type === 'number' ? Kind.Number : Kind.Any;
  return (rules.kinds(bytes, start, end, wanted) & KIND_OF[type]) !== 0;
}

/**
 * The error for a value of the wrong type. `row` is such as `Row 7`, and `pattern` names the column
 * for `--type`.
 */
export function misfit(
  row: string,
  value: string,
  { name, type, isForced }: LayoutColumn,
  rules: TypeRules,
  location: Location,
  pattern: string = name,
): XmltabError {
  const bytes = bytesFromText(value);
  const next = type === 'integer' ? 'number' : type === 'date' ? 'datetime' : 'string';
  const fits = fitsColumn({ type: next, isForced: false }, rules, bytes, 0, bytes.length);
  const wider = `Widen it with --type ${shellWord(`${pattern}=${fits ? next : 'string'}`)}`;
  return new XmltabError(
    'TYPE_MISMATCH',
    `${row} has ${quoted(value)} in the column ${quoted(name)}, which is no ${type}.`,
    {
      location,
      hint: isForced ? `${wider}.` : `The mapping fixes its type. ${wider}, or edit the mapping.`,
    },
  );
}

/** The error for a second occurrence of what the mapping has room for once. */
export function unexpectedRepeat(row: string, path: string, location: Location): XmltabError {
  return new XmltabError(
    'TYPE_MISMATCH',
    `${row} has ${quoted(path)} more than once, and the mapping has room for one.`,
    {
      location,
      hint: 'Save a mapping of this input with --save-mapping, and join the two with xmltab merge-mappings.',
    },
  );
}

/** The notice for values that had no column, from their counts by path. */
export function unmappedNotices(
  counts: Iterable<readonly [string, number]>,
  hint: string,
): Notice[] {
  const items = [...counts].map(([name, count]) => ({ name, count }));
  if (items.length === 0) return [];
  items.sort((a, b) => b.count - a.count || (a.name < b.name ? -1 : 1));
  const count = items.reduce((sum, item) => sum + item.count, 0);
  const names = items.map(
    (item) => item.name + (item.count > 1 ? ` (${grouped(item.count)})` : ''),
  );
  const message = `Left out ${counted(count, 'value')} that the mapping has no column for: ${listed(names)}.`;
  return [{ code: 'VALUES_NOT_MAPPED', kind: 'left-out', message, hint, count, items }];
}

export const REMAP_HINT =
  'To keep them, save a mapping of this input with --save-mapping and join the two with xmltab merge-mappings.';
