import { grouped } from '@xmltab/core/engine';
import type { VNode } from 'preact';
import type { PreviewTable } from '../jobs/protocol.js';
import { Segments } from '../parts/segments.js';

interface Props {
  readonly tables: readonly PreviewTable[];
  readonly index: number;
  readonly onChoose: (index: number) => void;
}

/** Several tables, as the sheets of a workbook. */
export function SheetTabs({ tables, index, onChoose }: Props): VNode {
  return (
    <div class="sheets">
      <Segments
        label="Table to show"
        options={tables.map(({ name, rowCount }, at) => [String(at), name, grouped(rowCount)])}
        value={String(index)}
        onChange={(at) => onChoose(Number(at))}
      />
    </div>
  );
}
