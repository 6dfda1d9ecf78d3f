/* Matches a table's headers with a mapping's columns. */
import type { Mapping, MappingColumn, MappingTable, XmltabError } from '@xmltab/core';
import {
  closest,
  grouped,
  isDateType,
  isNumberType,
  listed,
  option,
  phrase,
  quoted,
  set,
  stepsFromPath,
  type Step,
} from '@xmltab/core/internal';
import { sheetFault, type Sheet } from '../input/sheet.js';
import { lines } from '../remedies.js';
import type { Run } from '../run.js';
import type { Header } from './headers.js';
import { plainSteps, type Field } from './plan.js';

/** Finds a table's columns by name or by path, in spite of a header's case or the blank space around it. */
export function columnFinder({
  columns,
}: MappingTable): (header: string) => MappingColumn | undefined {
  const known = new Map([
    ...columns.flatMap((column) => (column.role ? [] : [[column.path, column] as const])),
    ...columns.map((column) => [column.name, column] as const),
  ]);
  const folded = new Map<string, MappingColumn | undefined>();
  for (const column of columns) {
    const name = column.name.toLowerCase();
    folded.set(name, folded.has(name) ? undefined : column);
  }
  return (header) =>
    known.get(header) ?? known.get(header.trim()) ?? folded.get(header.trim().toLowerCase());
}

/** A mapping with the columns that it left out, so that a table may bring them, or be told it lacks them. */
export function withExcluded(mapping: Mapping): Mapping {
  const tables = mapping.tables.map((table) => {
    const { columns, excluded = [], repeats = [] } = table;
    const more = excluded
      .filter(({ name, role }) => !role && !columns.some((column) => column.name === name))
      .map(({ name, path }): MappingColumn => {
        const listDepth = repeats.filter((each) => `${path}/`.startsWith(`${each}/`)).length;
        return { name, path, type: 'string', listDepth };
      });
    return { ...table, columns: [...columns, ...more] };
  });
  return { ...mapping, tables };
}

/**
 * The header of each column that the sheet has. One that the mapping lacks is an error, whose hint
 * names it for an option with `lead` before it.
 */
export function matchColumns(
  run: Run,
  sheet: Sheet,
  headers: readonly Header[],
  table: MappingTable,
  lead = '',
): Map<MappingColumn, Header> {
  const find = columnFinder(table);
  const matches = new Map<MappingColumn, Header>();
  for (const header of headers) {
    const column = find(header.fullName ?? header.name);
    if (!column) throw unknownColumn(run, sheet, headers, header, table, lead);
    if (matches.has(column)) {
      const reason = `${tableName(sheet)} has the column ${quoted(header.name)} twice.`;
      const hint = 'Remove one, or give it the name of another column.';
      throw sheetFault('MALFORMED_TABLE', sheet, reason, hint);
    }
    matches.set(column, header);
  }
  return matches;
}

/** The columns that hold values, in the mapping's order, whatever the sheet's. */
export function fieldsFromMatches(
  run: Run,
  mapping: Mapping,
  table: MappingTable,
  matches: ReadonlyMap<MappingColumn, Header>,
  keepsMarkup = false,
): Field[] {
  const { notices, settings } = run;
  const label = (name: string): string =>
    mapping.kind === 'linked' ? `${table.name}.${name}` : name;
  return table.columns.flatMap((column): Field[] => {
    const { name, role, content, path } = column;
    const header = matches.get(column);
    if (!header) {
      const isMissed = (!role || role === 'empty') && !path.startsWith('ancestor::');
      if (isMissed && matches.size > 0) notices.add('COLUMNS_ABSENT', label(name));
      return [];
    }
    if (role === 'record' && path)
      return [{ header, steps: stepsFromPath(path, mapping), column, isTag: true }];
    const steps = role ? stepsFromComputed(column, mapping) : stepsFromPath(path, mapping);
    if (!steps && (role === 'file' || role === 'lead' || role === 'computed'))
      notices.add('COLUMNS_UNPLACED', label(name));
    if (!steps) return [];
    // The text of a record's own prose is never markup.
    const isNested = content !== undefined && steps.some(({ axis }) => axis === 'child');
    const isXml = content === 'xml' || (isNested && settings.options.nested === 'xml');
    if (isNested && !isXml && !keepsMarkup) notices.add('MARKUP_NOT_RESTORED', name);
    if (isRespelled(column, mapping)) notices.add('SPELLING_NOT_RESTORED', label(name));
    const markup = mapping.kind === 'linked' ? 'always' : 'with-tags';
    return [{ header, steps, column, ...(isXml && { markup }) }];
  });
}

/** A column given as an XPath has a place only if that is a plain path to one value. */
function stepsFromComputed(
  { role, path, listDepth }: MappingColumn,
  mapping: Mapping,
): Step[] | undefined {
  return role === 'computed' && listDepth === 0 ? plainSteps(path, mapping) : undefined;
}

function isRespelled({ type }: MappingColumn, { options }: Mapping): boolean {
  if (isDateType(type)) return (options?.dateFormat?.length ?? 0) > 0;
  return isNumberType(type) && Boolean(options?.thousands);
}

export function tableName({ name }: Sheet): string {
  return name === '' ? 'The table' : `The table ${quoted(name)}`;
}

function unknownColumn(
  { settings }: Run,
  sheet: Sheet,
  headers: readonly Header[],
  { name, index }: Header,
  table: MappingTable,
  lead: string,
): XmltabError {
  const find = columnFinder(table);
  const used = new Set(headers.map((header) => find(header.fullName ?? header.name)));
  const free = table.columns.filter((column) => !used.has(column)).map((column) => column.name);
  const near = closest(name, free);
  const hints = [
    near !== undefined &&
      phrase`Did you mean ${quoted(near)}? Say so with ${set({ rename: { [lead + name]: near } })}.`,
    near === undefined &&
      free.length > 0 &&
      phrase`It does have ${listed(free, 12)}: use ${option('rename', 'OLD=NEW')} for one of those.`,
    name.trim() === ''
      ? `Name column ${grouped(index + 1)}, or remove it.`
      : phrase`Leave the column out with ${set({ exclude: lead + name })}.`,
    near === undefined &&
      settings.options.like !== undefined &&
      phrase`If the table was made with ${option('records')}, ${option('tidySkip')}, ${option('fieldNames')} or ${option('nested')}, give the same here.`,
  ];
  const source = settings.options.like === undefined ? 'mapping' : 'original';
  const reason = `${tableName(sheet)} has the column ${quoted(name)}, which the ${source} lacks.`;
  return sheetFault('UNKNOWN_COLUMN', sheet, reason, lines(...hints));
}
