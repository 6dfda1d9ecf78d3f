import { grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { PreviewTable } from '../jobs/protocol.js';
import { Segments } from '../parts/segments.js';

interface Props {
  readonly tables: readonly PreviewTable[];
  readonly index: number;
  readonly onChoose: (index: number) => void;
}

/** Several tables, as the sheets of a workbook. */
export function SheetTabs({ tables, index, onChoose }: Props): VNode {
  const bar = useRef<HTMLDivElement>(null);
  // The table that is shown first may be far along the row. `scrollIntoView` would move the page too.
  useEffect(() => {
    const tab = bar.current!.querySelector(':checked')!.parentElement!;
    const row = tab.parentElement!;
    row.scrollLeft = tab.getBoundingClientRect().right - row.getBoundingClientRect().right + 80;
  }, []);
  return (
    <div ref={bar} class="sheets">
      <Segments
        label="Table to show"
        options={tables.map(({ name, rowCount }, at) => [String(at), name, grouped(rowCount)])}
        value={String(index)}
        onChange={(at) => onChoose(Number(at))}
      />
    </div>
  );
}
