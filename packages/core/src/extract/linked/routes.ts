import type { LayoutColumn } from '../../schema/layout.js';
import type { Mapping } from '../../mapping.js';
import { innerNamespace, nameKey } from '../../schema/step.js';
import type { Shape } from '../../schema/linked/element-type.js';
import { PathSpeller } from '../../schema/path-printer.js';
import type { Values } from '../../types/value-stats.js';
import type { CellBatch } from '../batch.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { shapesFromMapping, type MappedShapes } from '../../schema/linked/types-from-mapping.js';
import type { TableRows } from './table-rows.js';

/** Where the values at one path go, and the state of its open occurrence: it has at most one. */
export class Route {
  /** For an element that the mapping has. */
  shape: Shape | undefined = undefined;
  /** For an element that is a row. */
  rows: TableRows | undefined = undefined;
  /** The element whose row holds its values: for a row, itself. */
  row: Route = this;
  column: LayoutColumn | undefined = undefined;
  /** Its path from the row around it. */
  label = '';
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
  /** For a row. */
  batch: CellBatch | undefined = undefined;
  id = 0;
  idText = '';
  empties = '';
  isBroken = false;

  constructor(
    readonly path: PathNode,
    readonly parent: Route | undefined,
  ) {}
}

/** Finds the route of each path of a document in a linked mapping, once. */
export class Routes {
  readonly top: Route;
  private readonly byPath: (Route | undefined)[] = [];
  private readonly shapes: MappedShapes;
  private readonly speller: PathSpeller;

  /** Unless `checksAll`, the mapping was made from this input, and only forced types can misfit. */
  constructor(
    document: PathNode,
    private readonly mapping: Mapping,
    private readonly tables: readonly TableRows[],
    private readonly checksAll: boolean,
  ) {
    this.shapes = shapesFromMapping(mapping);
    this.top = new Route(document, undefined);
    this.top.shape = this.shapes.document;
    this.speller = PathSpeller.continuing(mapping);
  }

  of(path: PathNode, parent: Route): Route {
    return (path.id < this.byPath.length && this.byPath[path.id]) || this.add(path, parent);
  }

  private add(path: PathNode, parent: Route): Route {
    // Arrays with holes are slow.
    while (this.byPath.length <= path.id) this.byPath.push(undefined);
    const route = (this.byPath[path.id] = new Route(path, parent));
    const lead = parent.rows || parent === this.top ? '' : `${parent.label}/`;
    route.row = parent.row;
    if (path.isAttribute) {
      const attribute = parent.shape?.attributes.get(nameKey(path));
      route.isSpecial =
        path.role !== 'data' || (path.uri === XSI_NAMESPACE && path.local === 'type');
      if (attribute) route.label = lead + this.speller.attribute(attribute.name);
      if (attribute) this.setColumn(route, attribute.values);
      return route;
    }
    const shape = (route.shape = parent.shape?.find(nameKey(path)));
    if (!shape) return route;
    route.label = lead + this.speller.element(shape.name);
    route.rows = this.tables[this.shapes.tables.get(shape) ?? -1];
    if (route.rows) route.row = route;
    this.setColumn(route, shape.text);
    route.isXml = shape.isMixed;
    route.innerNamespace = innerNamespace(shape.name, this.mapping);
    return route;
  }

  private setColumn(route: Route, values: Values): void {
    const column = route.row.rows!.layout.columns[this.shapes.columns.get(values) ?? -1];
    route.column = column;
    route.isChecked = !!column && column.type !== 'string' && (this.checksAll || column.isForced);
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
