import { badOption, ColumnPicker } from '@xmltab/core/internal';
import type { Sheet } from '../input/sheet.js';
import type { Run } from '../run.js';

/** A column that is to be written. */
export interface Header {
  /** Its name, after `rename`. */
  readonly name: string;
  /** Its place in the sheet's rows. */
  readonly index: number;
  /** The name of the mapping's column, if `name` is short for it. */
  readonly fullName?: string;
}

/** The columns that `only`, `exclude` and `rename` leave. */
export function pickHeaders(run: Run, { header }: Sheet): Header[] {
  const columns = Array.from(new Set(header), (name) => ({ name, path: name, dotted: name }));
  const picker = new ColumnPicker(columns, run.settings.picking, header.length > 0);
  const kept = new Map(
    picker.kept().map((column, rank) => [column.name, { rank, name: picker.nameOf(column) }]),
  );
  for (const name of picker.unknownExcludes) run.notices.add('UNKNOWN_EXCLUDE', name);
  const picked = header.flatMap((old, index) => {
    const column = kept.get(old);
    return column ? [{ ...column, index }] : [];
  });
  const { cdata, booleans } = run.settings;
  for (const [option, names] of Object.entries({ cdata, boolean: booleans })) {
    const unknown = [...names].find((name) => !picked.some((each) => each.name === name));
    if (header.length > 0 && unknown !== undefined)
      throw badOption(option, 'must name a column', unknown);
  }
  return run.settings.picking.only.length > 0 ? picked.sort((a, b) => a.rank - b.rank) : picked;
}

/** The same for linked tables, whose columns the options name as `line.qty`, or as `qty` in any. Links always stay. */
export function pickLinkedHeaders(
  run: Run,
  tables: readonly { name: string; header: readonly string[]; links: readonly string[] }[],
): Header[][] {
  const names = new Set(
    tables.flatMap(({ name, header }) => header.map((column) => `${name}.${column}`)),
  );
  const columns = new Map(Array.from(names, (name) => [name, { name, path: name, dotted: name }]));
  const { picking } = run.settings;
  const inFull = (short: string): string[] => {
    const owners = names.has(short) ? [] : tables.filter(({ header }) => header.includes(short));
    return owners.length > 0 ? owners.map(({ name }) => `${name}.${short}`) : [short];
  };
  // Two tables may each have a column of one name, which the picker would refuse.
  const rename = picking.rename
    .flatMap(([old, name]) => inFull(old).map((each) => [each, name] as const))
    .map(([old, name], at) => [old, `${at}\0${name}`] as const);
  const [only, exclude] = [picking.only.flatMap(inFull), picking.exclude.flatMap(inFull)];
  const picker = new ColumnPicker(
    [...columns.values()],
    { ...picking, only, exclude, rename },
    true,
  );
  const kept = new Set(picker.kept());
  for (const name of picker.unknownExcludes) run.notices.add('UNKNOWN_EXCLUDE', name);
  return tables.map(({ name: table, header, links }) =>
    header.flatMap((old, index) => {
      const column = columns.get(`${table}.${old}`)!;
      const name = picker.nameOf(column).split('\0')[1] ?? old;
      return kept.has(column) || links.includes(name) ? [{ name, index }] : [];
    }),
  );
}
