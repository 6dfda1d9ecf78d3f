// Cells that go to a database as text, without becoming strings on the way.
import {
  CellSlot,
  Item,
  type ByteBuffer,
  type CellValues,
  type LayoutColumn,
} from '@xmltab/core/internal';
import type { JsonCells } from '../writing/json-cells.js';
import type { SqlTable } from './table.js';

/** Copies the bytes of a text cell, if it has any. */
export function copyText(
  { cursor, batch }: CellValues,
  { field }: LayoutColumn,
  out: ByteBuffer,
): boolean {
  const at = cursor.cell(field);
  if (at === Item.Absent) return false;
  const start = batch.cells[at + CellSlot.Start]!;
  const end = batch.cells[at + CellSlot.End]!;
  if (start < 0 || start >= end) return false;
  out.addRange(batch.values.view, start, end);
  return true;
}

/** Writes the overflow columns of the cursor's row as a JSON object, without those that are null. */
export function writeOverflow({ overflow }: SqlTable, json: JsonCells, out: ByteBuffer): void {
  out.addText('{');
  const first = out.size;
  for (const column of overflow) {
    const start = out.size;
    out.addText(`${start > first ? ',' : ''}${JSON.stringify(column.name)}:`);
    if (!writeJson(column, json, out)) out.size = start;
  }
  out.addText('}');
}

/** Writes a cell of the cursor's row as JSON. For null it writes nothing, and gives `false`. */
export function writeJson(column: LayoutColumn, json: JsonCells, out: ByteBuffer): boolean {
  const start = out.size;
  json.write(column, out);
  if (out.bytes[start] === 0x6e /* n */) out.size = start;
  return out.size > start;
}
