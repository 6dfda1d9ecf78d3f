import type { Cell, Mapping, MappingTable } from '@xmltab/core';
import { entryOf, quoted, stepsFromPath, type Step } from '@xmltab/core/internal';
import { toText } from '@xmltab/core/xml';
import { sheetFault, type Sheet } from '../input/sheet.js';
import { columnFinder, fieldsFromMatches, matchColumns, tableName } from '../plan/columns.js';
import { pickLinkedHeaders, type Header } from '../plan/headers.js';
import { SiblingOrders } from '../plan/order.js';
import { pathKey, type Field } from '../plan/plan.js';
import type { Run } from '../run.js';

/** A place in the rows of one table for the rows of another. */
export interface Port {
  readonly path: string;
  readonly steps: readonly Step[];
  /** For each step: what identifies its element, and that one's group among its siblings. */
  readonly keys: readonly string[];
  readonly groups: readonly number[];
}

/** A table of the mapping. */
export class Kind {
  readonly steps: readonly Step[];
  /** Where its rows may go, by their parent's table. */
  readonly parents = new Map<Kind, Port[]>();
  readonly ports: Port[] = [];

  constructor(
    readonly table: MappingTable,
    mapping: Mapping,
  ) {
    this.steps = stepsFromPath(table.path, mapping);
  }

  /** Whether all its rows lie at `steps`: it has one place, and so has each table around it. */
  hasOnePath(seen: readonly Kind[] = []): boolean {
    const places = (this.table.parents?.length ?? 0) + Number(this.mayBeRoot);
    if (places !== 1 || seen.includes(this)) return false;
    return [...this.parents.keys()].every((parent) => parent.hasOnePath([...seen, this]));
  }

  get mayBeRoot(): boolean {
    return this.steps.length === 1 || this.table.isRecord === true;
  }
}

interface LinkHeader extends Header {
  /** The text that stands for an absent cell. */
  readonly blank?: string | undefined;
}

/** A sheet or file with rows of one table. */
export interface Part {
  readonly kind: Kind;
  readonly sheet: Sheet;
  readonly fields: readonly Field[];
  /** The columns that tie the tables together. */
  readonly id: Header | undefined;
  readonly parent: Header | undefined;
  readonly place: Header | undefined;
  readonly empty: Header | undefined;
  readonly order: Header | undefined;
}

/** A row and its place in the document. They are handed on in document order. */
export interface Link {
  readonly part: Part;
  readonly row: readonly Cell[];
  readonly number: number;
  /** How many rows lie around it. */
  readonly depth: number;
  /** Where it goes in its parent. A root has none. */
  readonly port: Port | undefined;
}

/** The text of a cell that ties tables together. Blank is `''`, and `7.0` is `7`. */
export function linkText(row: readonly Cell[], header: LinkHeader | undefined): string {
  const cell = (header && row[header.index]) ?? '';
  const text = typeof cell === 'number' ? toText(cell) : String(cell).trim();
  if (text === header?.blank) return '';
  return text.includes('.') ? text.replace(/^(\d+)\.0*$/, '$1') : text;
}

/** Where a row goes in a row of `parent`, if its `_place` says so or need not. */
export function portOf(part: Part, row: readonly Cell[], parent: Kind): Port | undefined {
  const ports = part.kind.parents.get(parent);
  if (ports?.length === 1) return ports[0];
  const place = linkText(row, part.place);
  return ports?.find(({ path }) => path === place);
}

export function partsOf(run: Run, sheets: readonly Sheet[], mapping: Mapping): Part[] {
  const kinds = kindsOf(mapping);
  const named = sheets.map(({ name }) => kindNamed(kinds, name));
  const free = kinds.filter((kind) => !named.includes(kind));
  const found = sheets.flatMap((sheet, at) => {
    const kind = named[at] ?? takeByHeader(free, sheet);
    if (!kind) run.notices.add('TABLES_UNKNOWN', sheet.name);
    return kind ? [{ sheet, kind }] : [];
  });
  for (const { table } of free) run.notices.add('TABLES_ABSENT', table.name);
  const picked = pickLinkedHeaders(
    run,
    found.map(({ sheet: { header }, kind: { table } }) => {
      const links = table.columns.flatMap(({ role, name }) =>
        role && role !== 'file' ? [name] : [],
      );
      return { name: table.name, header, links };
    }),
  );
  return found.map(({ sheet, kind }, at) => partOf(run, sheet, picked[at]!, kind, mapping));
}

function kindsOf(mapping: Mapping): Kind[] {
  const kinds = new Map(mapping.tables.map((table) => [table.name, new Kind(table, mapping)]));
  const orders = new Map(
    mapping.tables.map((table) => [table.name, new SiblingOrders(table, mapping)]),
  );
  for (const kind of kinds.values()) {
    for (const { table, path } of kind.table.parents ?? []) {
      const parent = kinds.get(table)!;
      const steps = stepsFromPath(path, mapping);
      const port: Port = {
        path,
        steps,
        keys: steps.map((_, at) => pathKey(steps.slice(0, at + 1), true)),
        groups: steps.map((step, at) => orders.get(table)!.within(steps.slice(0, at))(step).group),
      };
      parent.ports.push(port);
      entryOf(kind.parents, parent, () => []).push(port);
    }
  }
  return [...kinds.values()];
}

function kindNamed(kinds: readonly Kind[], name: string): Kind | undefined {
  const stored = ({ table }: Kind): string => (table.storedAs ?? table.name).toLowerCase();
  return (
    kinds.find((kind) => stored(kind) === name.toLowerCase()) ??
    kinds.find(({ table }) => table.name === name)
  );
}

/** A sheet that was renamed is known by its header, if only one missing table has that. */
function takeByHeader(free: Kind[], { header }: Sheet): Kind | undefined {
  const fits = ({ table }: Kind): boolean =>
    header.length >= table.columns.length - (table.excluded?.length ?? 0) &&
    header.every(columnFinder(table));
  const [kind, other] = free.filter(fits);
  return kind && !other ? free.splice(free.indexOf(kind), 1)[0] : undefined;
}

function partOf(
  run: Run,
  sheet: Sheet,
  headers: readonly Header[],
  kind: Kind,
  mapping: Mapping,
): Part {
  const { table } = kind;
  const matches = matchColumns(run, sheet, headers, table, `${table.name}.`);
  const blank = (
    run.settings.options.missing ??
    mapping.options?.missing ??
    mapping.options?.empty
  )?.trim();
  const withRole = (role: string, isNeeded = false): LinkHeader | undefined => {
    const column = table.columns.find((each) => each.role === role);
    const header = column && matches.get(column);
    if (header) return role === 'id' ? header : { ...header, blank };
    if (!column || !isNeeded || sheet.header.length === 0) return undefined;
    const reason = `${tableName(sheet)} lacks the column ${quoted(column.name)}, which ties it to the others.`;
    throw sheetFault('MALFORMED_TABLE', sheet, reason);
  };
  return {
    kind,
    sheet,
    fields: fieldsFromMatches(run, mapping, table, matches),
    id: withRole('id', true),
    parent: withRole('parent', true),
    place: withRole('place', true),
    empty: withRole('empty'),
    order: withRole('order'),
  };
}
