// What is said when the input does not fit the columns that a mapping or a user has fixed.
import { XmltabError, type Location } from '../error.js';
import { countNotices, type Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import { command, option, phrase, sentences, set, type Phrase } from '../remedy.js';
import type { Layout, LayoutColumn } from '../schema/layout.js';
import type { ColumnFacts, ColumnType } from '../table.js';
import { hasZone, isZonedDate } from '../types/date.js';
import { DECIMAL, decimalFromBytes, hasRoomFor } from '../types/decimal.js';
import type { TypeRules } from '../types/type-rules.js';
import { fillersOf } from '../types/value-stats.js';
import { isDateType, valueType, widenings } from '../types/value-types.js';
import { counted, grouped, quoted } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import type { CellBatch } from './batch.js';
import { CellSlot, NoText } from './cell.js';

/** Whether a value that is not empty can go in a column. */
export function fitsColumn(
  column: Pick<LayoutColumn, 'type' | 'isForced'> & ColumnFacts,
  rules: TypeRules,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  const { type, isForced, instant, scale } = column;
  if (!rules.fits(bytes, start, end, valueType(type), isForced))
    return isDateType(type) && isZonedDate(bytes, start, end);
  if (instant) return hasZone(bytes, start, end, rules);
  return (
    scale === undefined || hasRoomFor(decimalFromBytes(bytes, start, end, rules.numbers)!, column)
  );
}

/** The narrowest type that has all that `type` has, and a value that a column of it has no room for. */
function widerType(type: ColumnType, bytes: Uint8Array, rules: TypeRules): ColumnType {
  const wider = [...(rules.isExact && type === 'integer' ? [DECIMAL] : []), ...widenings(type)];
  return wider.find((each) => each.fits(bytes, 0, bytes.length, rules))!.name;
}

/** The error for a value of the wrong type. `row` is such as `Row 7`, and `table` names a linked one. */
export function typeMismatch(
  row: string,
  value: string,
  { name, type, isForced, precision, scale, instant }: LayoutColumn,
  rules: TypeRules,
  { file, table }: { readonly file?: string | undefined; readonly table?: string } = {},
): XmltabError {
  const wider = widerType(type, bytesFromText(value), rules);
  const widen = set({ type: { [table === undefined ? name : `${table}.${name}`]: wider } });
  const [first, second] = valueType(type).spelledBy.map((each) => option(each));
  const hint = sentences(
    !isForced && 'The mapping fixes its type.',
    phrase`Widen it with ${widen}${isForced ? '' : ', or edit the mapping'}.`,
    isForced &&
      first &&
      phrase`Or say how it is spelled with ${first}${second ? phrase` and ${second}` : ''}.`,
    isForced && type === 'boolean' && 'Booleans are true, false, 1 and 0.',
  );
  const bounds = scale === undefined ? '' : `(${precision!}, ${scale})`;
  const wanted = instant ? 'datetime with a zone' : type + bounds;
  const reason = `${row} has ${quoted(value)} in the column ${quoted(name)}, which is no ${wanted}.`;
  return new XmltabError('TYPE_MISMATCH', reason, {
    hint,
    ...(file !== undefined && { location: { file } }),
  });
}

/** Throws at the first value in a batch that does not fit a forced type. `firstRow` counts from 0. */
export function checkForcedTypes(
  batch: CellBatch,
  firstRow: number,
  layout: Layout,
  { rules }: Settings,
): void {
  const forced = new Map(
    layout.columns.filter(({ isForced }) => isForced).map((column) => [column.field, column]),
  );
  if (forced.size === 0) return;
  const { cells, values } = batch;
  let row = firstRow;
  for (let at = 0; at < batch.length; at += CellSlot.Size) {
    if (cells[at] === 0) row++;
    const column = forced.get(cells[at]!);
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (
      !column ||
      start < 0 ||
      start === end ||
      fitsColumn(column, rules, values.bytes, start, end)
    )
      continue;
    throw typeMismatch(`Row ${grouped(row)}`, values.text(start, end), column, rules);
  }
}

/** Throws if a batch needs the text of `empty` or `missing` in a column whose type it does not fit. */
export function checkFillers(
  { cells, length, rowCount }: CellBatch,
  { columns }: Layout,
  settings: Settings,
  table?: string,
): void {
  if (settings.missing === undefined) return;
  for (const column of columns) {
    const clashes = (text: string): boolean => {
      const bytes = bytesFromText(text);
      return text !== '' && !fitsColumn(column, settings.rules, bytes, 0, bytes.length);
    };
    if (!fillersOf(settings, true, true).some(clashes)) continue;
    let present = 0;
    let hasEmpty = false;
    for (let at = 0; at < length; at += CellSlot.Size) {
      const start = cells[at + CellSlot.Start]!;
      if (cells[at] !== column.field || start === NoText.Container) continue;
      present++;
      hasEmpty ||= start === NoText.Nil || start === cells[at + CellSlot.End];
    }
    const text = fillersOf(settings, hasEmpty, column.listDepth === 0 && present < rowCount).find(
      clashes,
    );
    if (text !== undefined)
      throw typeMismatch('A row with no value', text, column, settings.rules, { table });
  }
}

/** The error for a second occurrence of what the mapping has room for once. */
export function unexpectedRepeat(row: string, path: string, location: Location): XmltabError {
  const reason = `${row} has ${quoted(path)} more than once, and the mapping has room for one.`;
  return new XmltabError('TYPE_MISMATCH', reason, { location, hint: phrase`Save ${remapping()}.` });
}

/** The notice for values that had no column, from their counts by path. */
export function unmappedNotices(counts: Iterable<readonly [string, number]>): Notice[] {
  const lead = (count: number): string =>
    `Left out ${counted(count, 'value')} that the mapping has no column for`;
  const hint = phrase`To keep them, save ${remapping()}.`;
  return countNotices('VALUES_NOT_MAPPED', 'left-out', lead, counts, { hint });
}

function remapping(): Phrase {
  return phrase`a mapping of this input with ${option('saveMapping')}, and join the two with ${command('merge-mappings', 'mergeMappings')}`;
}
