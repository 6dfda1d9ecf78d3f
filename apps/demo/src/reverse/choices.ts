// From the user's files and choices to what the worker is asked for.
import { toLocalName } from '@xmltab/core/xml';
import type { Input, Layout, StoredPreview } from '../jobs/protocol.js';

/** All that the user has chosen. Some of it waits while the structure comes from elsewhere. */
export interface XmlChoices extends Layout {
  readonly original?: File;
  readonly encoding?: string;
  readonly decimal?: string;
  readonly thousands?: string;
}

/** Files that were handed over together. */
export interface Roles {
  readonly tables: readonly File[];
  readonly mapping?: File;
  readonly original?: File;
}

export function isXmlName({ name }: File): boolean {
  return /\.xml(\.\w+)?$/i.test(name);
}

export function rolesOf(files: readonly File[]): Roles {
  const mapping = files.find(({ name }) => /mapping\.json$/i.test(name));
  const original = files.find(isXmlName);
  const tables = files.filter((file) => file !== mapping && file !== original);
  return tables.length > 0 ? { tables, mapping, original } : { tables: files };
}

/** Whether the tables belong together, and so make one document. */
export function isLinked(tables: readonly StoredPreview[], { mapping }: Roles): boolean {
  const hasParents = tables.some(({ columns }) =>
    columns.some(({ name }) => name === '_parent_id'),
  );
  return mapping !== undefined || tables[0]!.hasMapping || (tables.length > 1 && hasParents);
}

/** How headings such as `address.city` or `address/@zip` would nest, if there are any. */
export function nestingOf({ columns }: StoredPreview): Layout['names'] {
  if (columns.some(({ name }) => /^@|\w\/[@\w]/.test(name))) return 'path';
  return columns.some(({ name }) => /\w\.\D/.test(name)) ? 'dots' : undefined;
}

/** Only a heading with `@` is surely a path: `price/kg` is not. */
export function firstNesting({ columns }: StoredPreview): Layout['names'] {
  return columns.some(({ name }) => /(^|\/)@\w/.test(name)) ? 'path' : undefined;
}

/** `only` is the one table to use. Without it they are all joined. */
export function rebuildingOf(
  tables: readonly StoredPreview[],
  only: StoredPreview | undefined,
  roles: Roles,
  choices: XmlChoices,
): Input<'rebuild'> {
  const { original, root, record, fields, names, explode, encoding, decimal, thousands, ...rest } =
    choices;
  const hasSheets = only && tables.filter(({ file }) => file === only.file).length > 1;
  const own = { root: xmlNameOf(root), record: xmlNameOf(record), fields, names };
  return {
    files: only ? [roles.tables[only.file]!] : roles.tables,
    readOptions: { encoding, decimal, thousands, sheet: hasSheets ? only.name : undefined },
    mapping: roles.mapping,
    original,
    layout: { ...(original ? { explode } : only && own), ...rest },
    rowCount: only?.rowCount ?? tables.reduce((sum, { rowCount }) => sum + rowCount, 0),
  };
}

/** People type `my plants`. The XML on the page shows them what became of it. */
function xmlNameOf(typed = ''): string | undefined {
  return typed.trim() === '' ? undefined : toLocalName(typed.trim());
}
