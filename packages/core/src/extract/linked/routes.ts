import type { Mapping } from '../../mapping.js';
import type { LayoutColumn } from '../../schema/layout.js';
import type { ElementType } from '../../schema/linked/element-type.js';
import { typesFromMapping, type MappedTypes } from '../../schema/linked/types-from-mapping.js';
import { PathPrinter } from '../../schema/path-printer.js';
import { innerNamespace, stepsFromPath } from '../../schema/step.js';
import type { ValueStats } from '../../types/value-stats.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { stepKey } from '../../xml/tape/step.js';
import type { CellBatch } from '../batch.js';
import type { TableRows } from './table-rows.js';

/** Where the values at one path go, and the state of its open occurrence: it has at most one. */
export class Route {
  /** For an element that the mapping has. */
  type: ElementType | undefined = undefined;
  /** For an element that is a row. */
  rows: TableRows | undefined = undefined;
  /** The element whose row holds its values: for a row, itself. */
  row: Route = this;
  column: LayoutColumn | undefined = undefined;
  /** Its path from the row around it. */
  label = '';
  /** The same as `stepKey`s after the name of that row's table, and whether it is left out on purpose. */
  identity = '';
  isExcluded = false;
  /** Among siblings that change places, its place in their usual order. Otherwise -1. */
  rank = -1;
  /** Whether its values must be checked against the column's type. */
  isChecked = false;
  /** Whether its cell is inner XML, and the namespace of the unprefixed names in it or in `xsi:type`. */
  isXml = false;
  innerNamespace = '';
  /** Whether it is an attribute that says more than its value. */
  isSpecial = false;

  serial = 0;
  parentSerial = -1;
  hasChildren = false;
  hasAttributes = false;
  isNil = false;
  trims = true;
  /** The highest rank among its children so far. */
  lastRank = -1;
  /** For a row. */
  batch: CellBatch | undefined = undefined;
  id = 0;
  empties = '';
  /** Where its single elements have stood, and whether the usual order would put any elsewhere. */
  order = '';
  isShuffled = false;
  isBroken = false;

  constructor(
    readonly path: PathNode,
    readonly parent: Route | undefined,
  ) {}
}

/** Finds the route of each path of a document in a linked mapping, once. */
export class Routes {
  readonly top: Route;
  private byPath: (Route | undefined)[] = [];
  /** A path can be that of a record and lie inside another, so each path of records has its own routes. */
  private readonly byRecord = new Map<PathNode, (Route | undefined)[]>();
  private readonly excluded: ReadonlySet<string>;
  private readonly ranks = new Map<ElementType, ReadonlyMap<string, number>>();
  private readonly types: MappedTypes;
  private readonly printer: PathPrinter;

  /** With `isOwnMapping`, the mapping was made from this input, and only forced types can fail to fit. */
  constructor(
    document: PathNode,
    private readonly mapping: Mapping,
    private readonly tables: readonly TableRows[],
    readonly isOwnMapping: boolean,
  ) {
    this.types = typesFromMapping(mapping);
    this.top = new Route(document, undefined);
    this.top.type = this.types.document;
    this.printer = PathPrinter.continuing(mapping);
    const identities = mapping.tables.flatMap(({ name, excluded = [] }) =>
      excluded.flatMap(({ role, path }) =>
        role ? [] : [[name, ...stepsFromPath(path, mapping).map(stepKey)].join('/')],
      ),
    );
    this.excluded = new Set(identities);
  }

  /** The paths that have been met and whose elements are rows. */
  rowPaths(): PathNode[] {
    const routes = [this.byPath, ...this.byRecord.values()].flat();
    return routes.flatMap((route) => (route?.rows ? [route.path] : []));
  }

  /** A route to the first table, for a row that no element stands for. */
  firstRoot(): Route {
    const route = new Route(this.top.path, this.top);
    route.rows = this.tables[0];
    return route;
  }

  /** Takes the next element for a root. `trims` says whether its text is trimmed. */
  startRecord(path: PathNode, trims: boolean): void {
    if (!this.byRecord.has(path)) this.byRecord.set(path, []);
    this.byPath = this.byRecord.get(path)!;
    this.top.trims = trims;
  }

  of(path: PathNode, parent: Route): Route {
    return (path.id < this.byPath.length && this.byPath[path.id]) || this.add(path, parent);
  }

  private add(path: PathNode, parent: Route): Route {
    // Arrays with holes are slow.
    while (this.byPath.length <= path.id) this.byPath.push(undefined);
    const route = (this.byPath[path.id] = new Route(path, parent));
    const lead = parent.rows || parent === this.top ? '' : `${parent.label}/`;
    const key = stepKey(path.step);
    route.row = parent.row;
    route.identity = `${parent.identity}/${key}`;
    // What lies in a column of XML that was left out has no column of its own.
    const isInExcluded = parent.isExcluded && !path.isAttribute && !parent.type?.children().length;
    route.isExcluded = isInExcluded || this.excluded.has(route.identity);
    if (path.isAttribute) {
      const attribute = parent.type?.attributes.get(key);
      route.isSpecial =
        path.role !== 'data' || (path.uri === XSI_NAMESPACE && path.local === 'type');
      if (attribute) route.label = lead + this.printer.path([attribute.name]);
      if (attribute) this.setColumn(route, attribute.values);
      return route;
    }
    const type = (route.type = parent.type?.find(key));
    if (!type) return route;
    route.label = lead + this.printer.path([type.name]);
    if (parent.row.rows?.fields.order) route.rank = this.ranksIn(parent.type!).get(key) ?? -1;
    route.rows = this.tables[this.types.tables.get(type) ?? -1];
    if (route.rows) {
      route.row = route;
      route.identity = route.rows.table.name;
      route.isExcluded = this.excluded.has(route.identity);
    }
    this.setColumn(route, type.text);
    route.isXml = type.isMixed;
    route.innerNamespace = innerNamespace(type.name, this.mapping);
    return route;
  }

  private ranksIn(type: ElementType): ReadonlyMap<string, number> {
    if (!this.ranks.has(type)) {
      const shuffled = type.siblings.order().filter((item) => typeof item !== 'string');
      this.ranks.set(type, new Map(shuffled.flat().map((key, rank) => [key, rank])));
    }
    return this.ranks.get(type)!;
  }

  private setColumn(route: Route, values: ValueStats): void {
    const column = route.row.rows!.layout.columns[this.types.columns.get(values) ?? -1];
    route.column = column;
    route.isChecked =
      !!column && column.type !== 'string' && (!this.isOwnMapping || column.isForced);
  }
}

/** The indexes of the tables whose rows may lie inside their own. */
export function nestingTables({ tables }: Mapping): Set<number> {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const nests = tables.flatMap(({ name, parents = [] }, index) => {
    const above = new Set(parents.map(({ table }) => table));
    for (const each of above)
      for (const { table } of byName.get(each)!.parents ?? []) above.add(table);
    return above.has(name) ? [index] : [];
  });
  return new Set(nests);
}
