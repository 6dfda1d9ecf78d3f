import { counted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import type { LatestPreview } from '../jobs/use-answer.js';

const MOST_TAGS = 3;

interface Props {
  readonly latest: LatestPreview;
  readonly columnCount: number;
}

/** The size of the table and what a row is. A screen reader hears each change. */
export function TableTitle({ latest: { result, input, isDraft }, columnCount }: Props): VNode {
  const { tables, rowPaths } = result;
  if (input.choices.tables) {
    return (
      <div role="status">
        <h2>{`${isDraft ? 'The first rows of ' : ''}${counted(tables.length, 'linked table')}`}</h2>
        <p>
          A row’s <b>_parent_id</b> is the <b>_id</b> of the row that it belongs to.
        </p>
      </div>
    );
  }
  const rows = counted(tables[0]!.rowCount, 'row');
  const tags = [...new Set(rowPaths.map(lastTag))];
  return (
    <div role="status">
      <h2>{isDraft ? `The first ${rows}` : `${rows}, ${counted(columnCount, 'column')}`}</h2>
      <p>
        One row for each{' '}
        <b>{tags.length > MOST_TAGS ? `element, of ${tags.length} kinds` : tags.join(' or ')}</b>
      </p>
    </div>
  );
}

function lastTag(path: string): string {
  return path.replace(/\[.*?\]/g, '').replace(/.*\//, '');
}
