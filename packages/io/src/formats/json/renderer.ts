import {
  Ascii,
  ByteBuffer,
  CellValues,
  type CellBatch,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import { JsonCells } from '../writing/json-cells.js';
import type { TextRenderer } from '../writing/text-renderer.js';

/** An array of flat objects, one to a line; or with `asLines`, just those lines. */
export class JsonRenderer implements TextRenderer {
  guarded = 0;
  private readonly values: CellValues;
  private readonly cells: JsonCells;
  /** What precedes each value, such as `,"name":`, and where each of those starts. */
  private readonly keys = new ByteBuffer();
  private readonly keyStarts = [0];
  private isFirstRow = false;

  constructor(
    private readonly layout: Layout,
    settings: Settings,
    private readonly asLines: boolean,
  ) {
    this.values = new CellValues(layout, settings);
    this.cells = new JsonCells(this.values, settings);
    layout.columns.forEach(({ name }, index) => {
      this.keys.addText(`${index > 0 ? ',' : ''}${JSON.stringify(name)}:`);
      this.keyStarts.push(this.keys.size);
    });
  }

  header(out: ByteBuffer): void {
    if (!this.asLines) out.addText('[');
  }

  open(batch: CellBatch, firstRow: number): void {
    this.values.open(batch);
    this.isFirstRow = firstRow === 0;
  }

  render(out: ByteBuffer, size: number): boolean {
    const { keys, keyStarts, cells, asLines } = this;
    const { columns } = this.layout;
    while (this.values.cursor.next()) {
      if (!asLines) out.addText(this.isFirstRow ? '\n' : ',\n');
      this.isFirstRow = false;
      out.addByte(Ascii.OpenBrace);
      for (let index = 0; index < columns.length; index++) {
        out.addRange(keys.view, keyStarts[index]!, keyStarts[index + 1]!);
        cells.write(columns[index]!, out);
      }
      out.addByte(Ascii.CloseBrace);
      if (asLines) out.addByte(Ascii.LineFeed);
      if (out.size >= size) return false;
    }
    return true;
  }

  footer(out: ByteBuffer): void {
    if (!this.asLines) out.addText('\n]\n');
  }
}
