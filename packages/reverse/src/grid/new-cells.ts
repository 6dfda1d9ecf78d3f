import type { MappingDetected } from '@xmltab/core';
import { qualifiedName, stepsFromPath, type Namespaces, type Step } from '@xmltab/core/internal';
import { NONE, type Element } from '../element.js';

export type MappedGrid = NonNullable<MappingDetected['grid']>;

/** The way from a row to the value of a cell, and the attributes of each element on it. */
interface CellShape {
  readonly steps: readonly Step[];
  readonly attributes: readonly (readonly string[])[];
}

/** Makes the cells of a grid, each after the first of its column that had a value. */
export class NewCells {
  /** The attribute by which a cell skips columns, unless the grid has none or it holds addresses. */
  readonly index: Step | undefined;
  private readonly shapes: readonly (CellShape | undefined)[];
  private readonly usual: CellShape;

  constructor(
    private readonly grid: MappedGrid,
    names: Namespaces,
  ) {
    const { cells, header } = grid.template;
    this.shapes = cells.map((cell) => (cell ? shapeOf(cell, names) : undefined));
    this.usual =
      this.shapes.find(Boolean) ?? shapeOf({ path: grid.cells[0]!, attributes: {} }, names);
    const name = grid.index?.name;
    // The mapping has only its local name. It is taken to have the prefix of the cells' other attributes.
    const [other] = cells.flatMap((cell) => Object.keys(cell?.attributes ?? {}));
    const { uri = '', prefix = '' } = other ? stepsFromPath(other, names).at(-1)! : {};
    const isAddress = header.includes(`${name}="A`);
    this.index = name && !isAddress ? { axis: 'attribute', uri, prefix, local: name } : undefined;
  }

  /** Where a cell of this column keeps its value, if that is one of its own attributes. */
  valueAttribute(column: number): Step | undefined {
    const [, second] = (this.shapes[column] ?? this.usual).steps;
    return second?.axis === 'attribute' ? second : undefined;
  }

  indexValue(column: number): string {
    return String(column + this.grid.index!.first);
  }

  /** With `isPlaced`, it says which column it is in. */
  cell(column: number, text: string, isPlaced = false): Element {
    const element = nested(this.shapes[column] ?? this.usual, 0, text);
    if (!isPlaced) return element;
    const place = [qualifiedName(this.index!), this.indexValue(column)];
    return { ...element, attributes: [...place, ...element.attributes] };
  }
}

function shapeOf(
  cell: NonNullable<MappedGrid['template']['cells'][number]>,
  names: Namespaces,
): CellShape {
  const steps = stepsFromPath(cell.path, names);
  const attributes = steps.map((): string[] => []);
  for (const [path, value] of Object.entries(cell.attributes)) {
    const way = stepsFromPath(path, names);
    attributes[way.length - 2]?.push(qualifiedName(way.at(-1)!), value);
  }
  return { steps, attributes };
}

function nested(shape: CellShape, depth: number, text: string): Element {
  const next = shape.steps[depth + 1];
  const name = qualifiedName(shape.steps[depth]!);
  const bare = {
    name,
    attributes: shape.attributes[depth]!,
    text: '',
    isXml: false,
    children: NONE,
  };
  if (text === '' || !next) return { ...bare, text };
  if (next.axis === 'attribute')
    return { ...bare, attributes: [...bare.attributes, qualifiedName(next), text] };
  return { ...bare, children: [nested(shape, depth + 1, text)] };
}
