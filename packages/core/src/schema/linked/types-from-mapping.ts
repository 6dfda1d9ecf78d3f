import type { Mapping, MappingTable } from '../../mapping.js';
import type { ValueStats } from '../../types/value-stats.js';
import { stepKey, type Step } from '../../xml/tape/step.js';
import { stepsFromPath } from '../step.js';
import { ElementType } from './element-type.js';

/** A linked mapping as a graph of types, and the way from those back to its tables and columns. */
export interface MappedTypes {
  readonly document: ElementType;
  /** The index of each table, by the type of its rows. */
  readonly tables: ReadonlyMap<ElementType, number>;
  /** The index of each column in its table. */
  readonly columns: ReadonlyMap<ValueStats, number>;
}

export function typesFromMapping(mapping: Mapping): MappedTypes {
  const document = ElementType.document();
  const rows = new Map<string, ElementType>();
  const columns = new Map<ValueStats, number>();
  for (const table of mapping.tables) {
    const steps = stepsFromPath(table.path, mapping);
    const row = new ElementType(steps.at(-1)!);
    rows.set(table.name, row);
    row.count = 1;
    if (table.isRecord) row.recordPath = steps;
    if (steps.length === 1 || table.isRecord) document.adopt(row);
    else row.repeats = true;
    addContent(row, table, mapping, columns);
    for (const column of table.columns)
      if (column.role === 'lead') document.lead(column.path).addColumn(column);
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
  row: ElementType,
  table: MappingTable,
  mapping: Mapping,
  columns: Map<ValueStats, number>,
): void {
  const valuesAt = (path: string): [ValueStats, ElementType] => {
    const steps = stepsFromPath(path, mapping);
    const attribute = steps.at(-1)?.axis === 'attribute' ? steps.pop() : undefined;
    const type = descend(row, steps);
    return [attribute ? type.attribute(attribute) : type.text, type];
  };
  table.columns.forEach((column, index) => {
    if (column.role) return;
    const [values, type] = valuesAt(column.path);
    values.addColumn(column);
    columns.set(values, index);
    if (column.content === 'xml' && values === type.text) type.isMixed = true;
  });
  for (const path of table.empty ?? []) {
    const [values, type] = valuesAt(path);
    if (values === type.text) type.hasBare = true;
    else values.empties ||= 1;
  }
}

/** Comes last, as it takes every child to tell which mixed elements are kept whole. */
function addOrder(row: ElementType, table: MappingTable, mapping: Mapping): void {
  const find = (path: string): ElementType | undefined =>
    stepsFromPath(path, mapping).reduce<ElementType | undefined>(
      (type, step) => type?.find(stepKey(step)),
      row,
    );
  for (const [path, order] of Object.entries(table.order)) {
    find(path)?.siblings.addOrder(order, (name) => stepKey(stepsFromPath(name, mapping)[0]!));
  }
  for (const { content, path } of table.columns) {
    const type = content === 'xml' ? find(path) : undefined;
    if (type) type.isKeptWhole = type.children().length === 0;
  }
}

function descend(type: ElementType, steps: readonly Step[]): ElementType {
  return steps.reduce((parent, step) => parent.child(step), type);
}
