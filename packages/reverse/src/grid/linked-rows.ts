import type { MappingDetected } from '@xmltab/core';
import { columnTitles, spanDirection, spanLength } from '@xmltab/core/internal';
import { NONE, type Element } from '../element.js';
import type { Slot } from '../template/slot.js';
import type { Template } from '../template/template.js';

type LinkedGrid = NonNullable<MappingDetected['grids']>[number];

/** As in a sheet. */
const MOST_COLUMNS = 16_384;

/**
 * Makes the rows of a grid among linked tables. A cell's column is its position, so a blank cell
 * before others needs an element, unless a span covers its place or the next cell has an index.
 */
export class LinkedGridRows {
  private readonly titles: readonly string[];
  private rowCount = 0;
  /** By column, the first row that no cell from above covers. */
  private readonly freeFrom: number[] = [];

  constructor(private readonly grid: LinkedGrid) {
    this.titles = columnTitles(grid);
  }

  /** The element of the row that `template` is set to. */
  element(template: Template): Element {
    const row = this.rowCount++;
    const children: Element[] = [];
    let next = 0;
    for (const slot of template.childrenOf(template.root)) {
      const elements: Element[] = [];
      template.addAll(slot, elements);
      const [cell] = elements;
      const column = this.columnOf(slot);
      if (cell && column >= 0) {
        const isPlaced = attributesOf(cell).some(([name]) => name === this.grid.index?.name);
        for (; next < column && !isPlaced; next++)
          if ((this.freeFrom[next] ?? 0) <= row) children.push(emptyCell(slot));
        next = column + spanOf(cell, 'across');
        const down = spanOf(cell, 'down');
        for (let at = column; down > 1 && at < Math.min(next, MOST_COLUMNS); at++)
          this.freeFrom[at] = row + down;
      }
      children.push(...elements);
    }
    return template.around(template.root, children);
  }

  /** Whether a row that is written piece by piece lacks a cell before another. `later` get rows. */
  hasHole(template: Template, later: ReadonlySet<Slot>): boolean {
    const present = template.root.children
      .filter((slot) => this.columnOf(slot) >= 0)
      .map((slot) => later.has(slot) || slot.isRequired || template.countOf(slot) > 0);
    return present.slice(0, present.lastIndexOf(true) + 1).includes(false);
  }

  private columnOf({ step: { key } }: Slot): number {
    if (key?.step.axis !== 'self') return -1;
    const column = this.titles.indexOf(key.value);
    return column >= 0 ? column : Number(/^column_(\d{1,5})$/.exec(key.value)?.[1] ?? 0) - 1;
  }
}

function emptyCell({ name, declarations }: Slot): Element {
  return { name, attributes: declarations, text: '', isXml: false, children: NONE };
}

/** Local names and values. */
function attributesOf({ attributes }: Element): [string, string][] {
  return attributes.flatMap((name, at): [string, string][] =>
    at % 2 === 0 ? [[name.slice(name.indexOf(':') + 1), attributes[at + 1]!]] : [],
  );
}

function spanOf(cell: Element, direction: 'across' | 'down'): number {
  const span = attributesOf(cell).find(([name]) => spanDirection(name) === direction);
  return span ? spanLength(...span) : 1;
}
