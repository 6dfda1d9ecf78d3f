/* Whether the parts of a mapping that has the right structure agree with each other. */
import { XmltabError } from '../../error.js';
import type { ColumnRole, Mapping, MappingColumn, MappingTable } from '../../mapping.js';
import { settingsFromOptions } from '../../options/settings.js';
import { phrase } from '../../remedy.js';
import { quoted } from '../../wording.js';
import { declarationFault } from '../../xml/namespaces.js';
import { stepKey, type Step } from '../../xml/tape/step.js';
import { isLocalName } from '../../xml/tree/characters.js';
import { parseXPath } from '../../xml/xpath/parse.js';
import { isTyped } from '../field.js';
import { stepsFromPath, stepsFromTablePath } from '../step.js';
import { faultAt } from './check-structure.js';

const ROLES: Readonly<Record<Mapping['kind'], readonly ColumnRole[]>> = {
  single: ['file', 'lead', 'record', 'computed'],
  linked: ['id', 'parent', 'place', 'empty', 'order', 'file', 'lead'],
};

export function checkSemantics(mapping: Mapping): void {
  const { kind, tables, options = {} } = mapping;
  checkNamespaces(mapping);
  within('options', () => settingsFromOptions(options));
  if (kind === 'single') {
    if (tables.length !== 1) throw faultAt('tables', 'must hold one table, as "kind" is "single"');
    if (!options.records?.length) throw faultAt('options.records', 'must name the records');
  }
  for (const records of options.records ?? []) within('options.records', () => parseXPath(records));
  for (const cell of mapping.detected?.grid?.template.cells ?? []) {
    for (const path of cell ? [cell.path, ...Object.keys(cell.attributes)] : [])
      within('detected.grid', () => stepsFromPath(path, mapping));
  }
  checkDistinct(tables, 'tables', 'name', ({ name }) => name);
  const names = new Set(tables.map(({ name }) => name));
  tables.forEach((table, index) => {
    checkTable(mapping, table, `tables[${index}]`);
    if (kind === 'linked') checkLinks(mapping, table, `tables[${index}]`, names);
  });
}

function checkNamespaces({ namespaces, unprefixed = [] }: Mapping): void {
  for (const [prefix, uri] of Object.entries(namespaces)) {
    const place = `namespaces[${quoted(prefix)}]`;
    if (prefix !== '' && !isLocalName(prefix)) throw faultAt(place, 'is no prefix');
    const fault = declarationFault({ prefix: unprefixed.includes(prefix) ? '' : prefix, uri });
    if (fault) throw faultAt(place, `is wrong. ${fault.slice(0, -1)}`);
  }
}

function checkTable(mapping: Mapping, table: MappingTable, place: string): void {
  const steps = (path: string, member: string): Step[] =>
    within(`${place}.${member}`, () => stepsFromPath(path, mapping));
  const paths = within(`${place}.path`, () => stepsFromTablePath(table.path, mapping));
  const leadsToElement = (steps: readonly Step[]): boolean => steps.length > 0 && isPlain(steps);
  if (!paths.every(leadsToElement) || (mapping.kind === 'linked' && paths.length !== 1)) {
    throw faultAt(`${place}.path`, `must lead to an element, but is ${quoted(table.path)}`);
  }
  const repeats = new Set(table.repeats?.map((path) => identityOf(steps(path, 'repeats'))));
  for (const path of table.empty ?? []) steps(path, 'empty');
  for (const { path, role } of table.excluded ?? []) if (!role) steps(path, 'excluded');
  for (const path of Object.keys(table.constants ?? {})) steps(path, 'constants');
  for (const path of Object.keys(table.folded ?? {})) steps(path, 'folded');
  for (const path of Object.entries(table.tags ?? {}).flat()) steps(path, 'tags');
  for (const [path, order] of Object.entries(table.order)) {
    steps(path, 'order');
    const stray = order.flat().find((name) => steps(name, 'order').length !== 1);
    if (stray === undefined) continue;
    throw faultAt(`${place}.order`, `must list the names of children, but has ${quoted(stray)}`);
  }
  table.columns.forEach((column, index) => {
    checkColumn(mapping, column, `${place}.columns[${index}]`, repeats);
    checkFacts(column, `${place}.columns[${index}]`);
  });
  checkDistinct(table.columns, `${place}.columns`, 'name', ({ name }) => name);
  checkDistinct(table.columns, `${place}.columns`, 'source', (column, index) => {
    // The value of a keyed element and an attribute of it may have one path.
    if (isTyped(column.role) || column.path.includes('=')) return String(index);
    if (column.role === 'record') return `record ${column.path}`;
    return column.role ?? `/${identityOf(stepsFromPath(column.path, mapping))}`;
  });
}

function checkColumn(
  mapping: Mapping,
  { role, path, listDepth, split }: MappingColumn,
  place: string,
  repeats: ReadonlySet<string>,
): void {
  if (role && !ROLES[mapping.kind].includes(role)) {
    throw faultAt(`${place}.role`, `cannot be "${role}" in a ${mapping.kind} mapping`);
  }
  if (role === 'computed') within(`${place}.path`, () => parseXPath(path));
  const steps =
    role && !(role === 'record' && path)
      ? []
      : within(`${place}.path`, () => stepsFromPath(path, mapping));
  const elements = steps.filter(({ axis }) => axis !== 'attribute');
  if (!role && (path.startsWith('/') || (mapping.kind === 'linked' && !isPlain(elements)))) {
    throw faultAt(`${place}.path`, `must lead down from the row, but is ${quoted(path)}`);
  }
  const levels =
    role === 'computed'
      ? Math.min(1, listDepth)
      : steps.filter((_, index) => repeats.has(identityOf(steps.slice(0, index + 1)))).length;
  if (split !== undefined && (mapping.kind === 'linked' || (role && !isTyped(role))))
    throw faultAt(`${place}.split`, 'is only for the values of a single table');
  if (listDepth !== levels && !(split !== undefined && listDepth === levels + 1)) {
    throw faultAt(`${place}.listDepth`, `is ${listDepth}, but "repeats" makes it ${levels}`);
  }
}

function checkFacts({ type, precision, scale, instant }: MappingColumn, place: string): void {
  if (instant && type !== 'datetime') throw faultAt(`${place}.instant`, 'is only for a datetime');
  if (precision === undefined && scale === undefined) return;
  if (type !== 'decimal') throw faultAt(place, 'has a precision or scale, but is no decimal');
  if (precision === undefined || scale === undefined)
    throw faultAt(place, 'must have both "precision" and "scale", or neither');
  if (precision < Math.max(1, scale))
    throw faultAt(`${place}.precision`, 'must be at least 1, and no less than "scale"');
}

function checkLinks(
  mapping: Mapping,
  { parents = [], columns, repeats }: MappingTable,
  place: string,
  names: ReadonlySet<string>,
): void {
  if (repeats?.length) throw faultAt(`${place}.repeats`, 'has no place in a linked mapping');
  parents.forEach(({ table, path }, index) => {
    const at = `${place}.parents[${index}]`;
    if (!names.has(table))
      throw faultAt(`${at}.table`, `names ${quoted(table)}, which is no table`);
    const steps = within(`${at}.path`, () => stepsFromPath(path, mapping));
    if (steps.length === 0 || !isPlain(steps)) throw faultAt(`${at}.path`, 'must lead to a child');
  });
  for (const role of parents.length > 0 ? ['id', 'parent'] : ['id']) {
    if (columns.some((column) => column.role === role)) continue;
    throw faultAt(`${place}.columns`, `must have a column with the role "${role}"`);
  }
}

function checkDistinct<Item>(
  items: readonly Item[],
  place: string,
  what: string,
  keyOf: (item: Item, index: number) => string,
): void {
  const first = new Map<string, number>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    const earlier = first.get(key);
    if (earlier === undefined) first.set(key, index);
    else throw faultAt(`${place}[${index}]`, `has the same ${what} as ${place}[${earlier}]`);
  });
}

function isPlain(steps: readonly Step[]): boolean {
  return steps.every(({ axis, local, nth }) => axis === 'child' && local !== '*' && !nth);
}

function identityOf(steps: readonly Step[]): string {
  return JSON.stringify(steps.map(stepKey));
}

/** Says where in the mapping the fault that `check` finds lies. */
function within<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    const reason = phrase`In the mapping, ${place} is wrong: ${error.phrases.reason}`;
    throw new XmltabError('INVALID_MAPPING', reason);
  }
}
