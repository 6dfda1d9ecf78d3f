import { counted, grouped, worded } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { viewName } from '../../file-names.js';
import type { Format, PreviewTable } from '../../jobs/protocol.js';
import type { Question, View } from '../../jobs/questions.js';
import { useAnswer, type LatestPreview } from '../../jobs/use-answer.js';
import { Chip } from '../../parts/chip.js';
import { Progress } from '../../parts/progress.js';
import type { EditedColumn } from '../column-edits.js';
import { MakingStatus } from '../making-status.js';
import type { TableView } from './use-view.js';

interface Props {
  readonly latest: LatestPreview;
  readonly table: PreviewTable;
  readonly columns: readonly EditedColumn[];
  readonly tableView: TableView;
  readonly format: Format;
}

/** The filters and the sort, each a button that takes it back. */
export function QueryChips({
  columns,
  tableView: { query, ask },
}: Pick<Props, 'columns' | 'tableView'>): VNode {
  const { filters, sort } = query;
  const titleOf = (name: string): string => columns.find((column) => column.name === name)!.title;
  return (
    <>
      {filters.map((filter, index) => (
        <Chip
          key={index}
          text={`${titleOf(filter.column)} ${filter.comparison} ${filter.value}`.trim()}
          onUndo={() => ask({ filters: filters.toSpliced(index, 1) })}
        />
      ))}
      {sort && (
        <Chip text={`Sorted by ${titleOf(sort.column)}`} onUndo={() => ask({ sort: undefined })} />
      )}
    </>
  );
}

/** Says how many rows a query has left, and that the download does not follow it. It can save those rows. */
export function ViewBar({ latest, table, columns, tableView, format }: Props): VNode {
  const { query, view, asking, cancel } = tableView;
  const [request, setRequest] = useState<{
    readonly view: View;
    readonly question: Question<'save'>;
  }>();
  const current = request?.view === view ? request?.question : undefined;
  const saving = useAnswer(latest, 'save', current);
  if (asking.isPending && asking.fraction !== undefined) {
    const isSifting = query.search !== '' || query.filters.length > 0;
    return (
      <Progress
        label={isSifting ? 'Searching' : 'Sorting'}
        fraction={asking.fraction}
        onCancel={cancel}
      />
    );
  }
  const save = (shown: View): void => {
    const visible = columns.filter(({ isHidden }) => !isHidden);
    const name = viewName(latest.input.files, format);
    setRequest({ view: shown, question: { table: shown.id, columns: visible, format, name } });
  };
  const isPart = latest.isDraft || table.keptCount < table.rowCount;
  return (
    <>
      <div class="view-bar" role="status">
        {asking.problem && <p>{worded(asking.problem.phrases.reason)}</p>}
        {view && (
          <p>
            <b>
              {grouped(view.keptCount)} of {isPart && 'the first '}
              {counted(table.keptCount, 'row')}.
            </b>{' '}
            Download still gives every row, in the file’s order.{' '}
            {view.keptCount > 0 && (
              <button type="button" class="link" onClick={() => save(view)}>
                Save the rows as shown
              </button>
            )}
          </p>
        )}
      </div>
      {current && (
        <MakingStatus
          name={current.name}
          fraction={saving.fraction}
          problem={saving.problem}
          made={saving.isPending ? undefined : saving.latest?.answer}
          onCancel={() => setRequest(undefined)}
        />
      )}
    </>
  );
}
