/*
 * An `_order` cell lists, in document order, a row's single elements whose place among their
 * siblings varies. `note+2` came after two of the rows inside that row, at any depth.
 */
import type { Mapping, MappingTable } from '@xmltab/core';
import { stepsFromPath } from '@xmltab/core/internal';
import type { Slot } from '../template/slot.js';

/** For each element that a cell lists, in its order, how many rows came before it. */
export type Positions = ReadonlyMap<Slot, number>;

/** The slots that a cell may list, by their path. */
export function slotsByPath(
  root: Slot,
  { order }: MappingTable,
  mapping: Mapping,
): Map<string, Slot> {
  const slots = new Map<string, Slot>();
  for (const [parent, children] of Object.entries(order)) {
    for (const child of children.flat()) {
      const path = parent === '.' ? child : `${parent}/${child}`;
      const slot = stepsFromPath(path, mapping).reduce<Slot | undefined>(
        (outer, step) => outer?.find(step),
        root,
      );
      if (slot) slots.set(path, slot);
    }
  }
  return slots;
}

/** The items of an `_order` or `_empty` cell. A key in quotes may hold spaces. */
export function pathsIn(cell: string): string[] {
  return cell.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? [];
}

/** An element whose column was left out has no slot, and so needs no position. */
export function positionsFromCell(cell: string, slots: ReadonlyMap<string, Slot>): Positions {
  const positions = new Map<Slot, number>();
  for (const item of pathsIn(cell)) {
    const [, path = '', rows = 0] = /^(.*?)(?:\+(\d+))?$/s.exec(item)!;
    const slot = slots.get(path);
    if (slot) positions.set(slot, Number(rows));
  }
  return positions;
}
