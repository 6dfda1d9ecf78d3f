import type { Mapping, MappingTable } from '../../mapping.js';
import { nameKey, stepsFromPath, type Step } from '../step.js';
import { Shape } from './element-type.js';
import type { Values } from '../../types/value-stats.js';

/** A linked mapping as a graph of shapes, and the way from those back to its tables and columns. */
export interface MappedShapes {
  readonly document: Shape;
  /** The index of each table, by the shape of its rows. */
  readonly tables: ReadonlyMap<Shape, number>;
  /** The index of each column in its table. */
  readonly columns: ReadonlyMap<Values, number>;
}

export function shapesFromMapping(mapping: Mapping): MappedShapes {
  const document = Shape.document();
  const rows = new Map<string, Shape>();
  const columns = new Map<Values, number>();
  for (const table of mapping.tables) {
    const steps = stepsFromPath(table.path, mapping);
    const row = new Shape(steps.at(-1)!);
    rows.set(table.name, row);
    if (steps.length === 1) document.adopt(row);
    else row.repeats = true;
    addContent(row, table, mapping, columns);
  }
  for (const { name, parents = [] } of mapping.tables) {
    for (const { table, path } of parents) {
      descend(rows.get(table)!, stepsFromPath(path, mapping).slice(0, -1)).adopt(rows.get(name)!);
    }
  }
  for (const table of mapping.tables) addOrder(rows.get(table.name)!, table, mapping);
  const tables = new Map([...rows.values()].map((row, index) => [row, index]));
  return { document, tables, columns };
}

function addContent(
  row: Shape,
  table: MappingTable,
  mapping: Mapping,
  columns: Map<Values, number>,
): void {
  const valuesAt = (path: string): [Values, Shape] => {
    const steps = stepsFromPath(path, mapping);
    const attribute = steps.at(-1)?.axis === 'attribute' ? steps.pop() : undefined;
    const shape = descend(row, steps);
    return [attribute ? shape.attribute(attribute) : shape.text, shape];
  };
  table.columns.forEach((column, index) => {
    if (column.role) return;
    const [values, shape] = valuesAt(column.path);
    values.addColumn(column);
    columns.set(values, index);
    if (column.content === 'xml' && values === shape.text) shape.isMixed = true;
  });
  for (const path of table.empty ?? []) valuesAt(path)[0].hasEmpty = true;
}

/** Comes last, as it takes every child to tell which mixed elements are prose. */
function addOrder(row: Shape, table: MappingTable, mapping: Mapping): void {
  const find = (path: string): Shape | undefined =>
    stepsFromPath(path, mapping).reduce<Shape | undefined>(
      (shape, step) => shape?.find(nameKey(step)),
      row,
    );
  for (const [path, order] of Object.entries(table.order)) {
    find(path)?.siblings.addOrder(order, (name) => nameKey(stepsFromPath(name, mapping)[0]!));
  }
  for (const { content, path } of table.columns) {
    const shape = content === 'xml' ? find(path) : undefined;
    if (shape) shape.isProse = shape.children().length === 0;
  }
}

function descend(shape: Shape, steps: readonly Step[]): Shape {
  return steps.reduce((parent, step) => parent.child(step), shape);
}
