import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Grid } from '../grid/grid.js';
import { SheetTabs } from '../grid/sheet-tabs.js';
import type { Choices, PreviewTable } from '../jobs/protocol.js';
import type { JobState } from '../jobs/use-job.js';
import { Caution } from '../parts/caution.js';
import { Applied } from './applied.js';
import { ColumnChoice } from './column-choice.js';
import { ShapeChoice } from './shape-choice.js';
import { TableTitle } from './table-title.js';

interface Props {
  readonly latest: NonNullable<JobState<'preview'>['latest']>;
  /** Whether the table is from before the latest choice, whose own is on its way. */
  readonly isStale: boolean;
  readonly choices: Choices;
  readonly unticked: ReadonlySet<string>;
  readonly onChange: (change: Choices) => void;
  readonly onUntick: (names: ReadonlySet<string>) => void;
}

/** The table, or one of the linked tables, under the controls that shape it. */
export function TablePanel(props: Props): VNode {
  const { latest, isStale, choices, unticked, onChange, onUntick } = props;
  const { result: preview, job, input } = latest;
  const isLinked = input.choices.tables === true;
  const [tableName, setTableName] = useState<string>();
  const table = preview.tables.find(({ name }) => name === tableName) ?? fullestOf(preview.tables);
  const index = preview.tables.indexOf(table);
  const columns = useMemo(
    () => table.columns.flatMap(({ name }, at) => (isLinked || !unticked.has(name) ? [at] : [])),
    [table, isLinked, unticked],
  );

  return (
    <section class="card table-panel" aria-label="Table" aria-busy={isStale}>
      <div class="table-top">
        <TableTitle latest={latest} columnCount={columns.length} />
        <Caution notices={preview.notices} summaryId="summary" />
      </div>
      <div class="toolbar">
        <ShapeChoice
          choices={choices}
          repeats={isLinked || input.choices.explode ? undefined : preview.repeats}
          onChange={onChange}
        />
        {!isLinked && (
          <ColumnChoice columns={table.columns} unticked={unticked} onChange={onUntick} />
        )}
        <Applied choices={choices} onChange={onChange} />
      </div>
      {isLinked && (
        <SheetTabs
          tables={preview.tables}
          index={index}
          onChoose={(at) => setTableName(preview.tables[at]!.name)}
        />
      )}
      {columns.length > 0 ? (
        <Grid
          key={`${table.name} ${JSON.stringify(input.choices)}`}
          table={table}
          columns={columns}
          loadPage={(page) => job.page(index, page)}
        />
      ) : (
        <p class="blank">There are no columns to show. Tick at least one under “Columns”.</p>
      )}
    </section>
  );
}

/** The root's table comes first, but it has one row and often nothing in it. */
function fullestOf(tables: readonly PreviewTable[]): PreviewTable {
  const cellsOf = ({ rowCount, columns }: PreviewTable): number => rowCount * columns.length;
  return tables.reduce((fullest, table) => (cellsOf(table) > cellsOf(fullest) ? table : fullest));
}
