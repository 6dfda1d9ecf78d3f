import { counted } from '@xmltab/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Grid } from '../grid/grid.js';
import type { Marks } from '../grid/marks.js';
import { SheetTabs } from '../grid/sheet-tabs.js';
import type { JobState } from '../jobs/use-job.js';

interface Props {
  readonly latest: NonNullable<JobState<'tables'>['latest']>;
  readonly index: number;
  readonly marks?: Marks;
  readonly onChoose: (index: number) => void;
  /** What stands beside the title. */
  readonly children?: ComponentChildren;
}

/** The user's table, as it was read. */
export function SheetPanel({ latest, index, marks, onChoose, children }: Props): VNode {
  const { result, job, isDraft } = latest;
  const table = result[index] ?? result[0]!;
  const columns = useMemo(() => [...table.columns.keys()], [table]);
  const rows = counted(table.rowCount, 'row');
  return (
    <section class="card table-panel" aria-label="Your table">
      <div class="table-top">
        <div role="status">
          <h2>Your table</h2>
          <p>{isDraft ? `The first ${rows}` : `${rows}, ${counted(columns.length, 'column')}`}</p>
        </div>
        {children}
      </div>
      {result.length > 1 && <SheetTabs tables={result} index={index} onChoose={onChoose} />}
      <Grid
        key={index}
        table={table}
        columns={columns}
        marks={marks}
        loadPage={(page) => job.page(result.indexOf(table), page)}
      />
    </section>
  );
}
