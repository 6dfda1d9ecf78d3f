import type { Grid } from '../../mapping.js';
import type { CellTemplate, GridTemplate } from '../../schema/grid-template.js';
import { listed } from '../../wording.js';
import { ByteBuffer } from '../../xml/bytes/byte-buffer.js';
import { attributeTokens, childTokens } from '../../xml/tape/navigate.js';
import type { Step } from '../../xml/tape/step.js';
import type { Tape } from '../../xml/tape/tape.js';
import { escapeAttribute } from '../../xml/tree/escape.js';
import { innerXml } from '../../xml/tree/inner-xml.js';
import { hasOwnText } from '../subtree-text.js';
import type { FoundGrid } from './cell-rule.js';
import { RowLayout } from './row-layout.js';

export function gridTemplate(tape: Tape, [found, ...others]: readonly FoundGrid[]): GridTemplate {
  const { grid, rows, headerRows } = found!;
  const layout = new RowLayout(tape, grid);
  const cells: (CellTemplate | undefined)[] = [];
  for (const row of rows) {
    for (const { column, text, open } of layout.cellsOf(row)) {
      if (text !== '' && open !== 0) cells[column] ??= cellTemplate(tape, grid, open, column);
    }
  }
  const xml = new ByteBuffer();
  for (const row of headerRows) {
    const { name } = tape.tagAt(row);
    const attributes = attributeTokens(tape, row).map(
      (at) => ` ${tape.tagAt(at).name}="${escapeAttribute(tape.textAt(at))}"`,
    );
    xml.addText(`<${name}${attributes.join('')}>`);
    innerXml(tape, row, xml, false);
    xml.addText(`</${name}>`);
  }
  return {
    headerXml: xml.text(0, xml.size),
    cells,
    others: others.map(({ grid: { names }, rowCount }) => [
      `(${listed(names.filter(Boolean), 3)})`,
      rowCount,
    ]),
  };
}

function cellTemplate(tape: Tape, grid: Grid, open: number, column: number): CellTemplate {
  const steps: Step[] = [];
  const attributes: [Step[], string][] = [];
  for (
    let at: number | undefined = open;
    at !== undefined;
    at = hasOwnText(tape, at) ? undefined : childTokens(tape, at)[0]
  ) {
    steps.push({ ...tape.pathAt(at).step, ...(at === open && { nth: column + 1 }) });
    for (const attribute of attributeTokens(tape, at)) {
      const { step } = tape.pathAt(attribute);
      if (step.local === grid.valueAttribute) return { steps: [...steps, step], attributes };
      // What describes the value is needed to read it. What the cell itself has is its place or its look.
      if (at !== open) attributes.push([[...steps, step], tape.textAt(attribute)]);
    }
  }
  return { steps, attributes };
}
