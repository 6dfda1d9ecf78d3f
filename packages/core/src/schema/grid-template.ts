import type { MappingGridTemplate } from '../mapping.js';
import type { Step } from '../xml/tape/step.js';
import type { PathPrinter } from './path-printer.js';

/** What the way back needs to write a grid, as its first rows show it. Plain data. */
export interface GridTemplate {
  /** The header's rows as XML. */
  readonly headerXml: string;
  /** For each column, its first cell with a value: the steps from the row to that value, and its attributes. */
  readonly cells: readonly (CellTemplate | undefined)[];
  /** The other grids: their first names, and how many rows each has in the sample. */
  readonly others: readonly (readonly [names: string, rows: number])[];
}

export interface CellTemplate {
  readonly steps: readonly Step[];
  readonly attributes: readonly (readonly [steps: readonly Step[], value: string])[];
}

/** A template as a mapping keeps it. */
export function printedTemplate(
  { headerXml, cells }: GridTemplate,
  printer: PathPrinter,
): MappingGridTemplate {
  const printed = ({ steps, attributes }: CellTemplate): MappingGridTemplate['cells'][number] => ({
    path: printer.path(steps),
    attributes: Object.fromEntries(attributes.map(([path, value]) => [printer.path(path), value])),
  });
  return { header: headerXml, cells: Array.from(cells, (cell) => (cell ? printed(cell) : null)) };
}
