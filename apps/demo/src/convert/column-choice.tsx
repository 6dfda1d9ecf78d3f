import { grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { folded } from '../folded-text.js';
import { Icon } from '../parts/icon.js';
import { typeName } from '../wording.js';
import { NO_EDITS, withHidden, type ColumnEdits, type EditedColumn } from './column-edits.js';

const MOST_LISTED = 200;
const SEARCH_FROM = 12;

interface Props {
  readonly columns: readonly EditedColumn[];
  readonly edits: ColumnEdits;
  readonly onEdit: (edits: ColumnEdits) => void;
}

/** Which columns to keep. The browser's own popover handles Escape, the focus and outside clicks. */
export function ColumnChoice({ columns: all, edits, onEdit }: Props): VNode {
  const id = useId();
  const [search, setSearch] = useState('');
  const columns = all.filter(({ isLink }) => !isLink);
  const found = columns.filter(({ title }) => folded(title).includes(folded(search)));
  const keptCount = all.filter(({ isHidden }) => !isHidden).length;
  const tick = (some: readonly EditedColumn[], isTicked: boolean): void =>
    onEdit(withHidden(edits, some, !isTicked));
  const isArranged = edits.titles.length + edits.order.length > 0;
  return (
    <>
      <button type="button" class="button column-button" popovertarget={id}>
        <Icon name="columns" /> Columns{' '}
        {keptCount < all.length && (
          <small>
            {grouped(keptCount)} of {grouped(all.length)}
          </small>
        )}
      </button>
      <div
        id={id}
        class="popover column-choice"
        popover="auto"
        role="group"
        aria-label="Columns to keep"
      >
        <div class="column-top">
          <b>Columns to keep</b>
          <button type="button" class="link" onClick={() => tick(found, true)}>
            All
          </button>
          <button type="button" class="link" onClick={() => tick(found, false)}>
            None
          </button>
        </div>
        {(columns.length >= SEARCH_FROM || search !== '') && (
          <input
            type="search"
            placeholder="Find a column"
            aria-label="Find a column"
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
        <div class="column-list">
          {found.slice(0, MOST_LISTED).map((column) => (
            <label key={column.key}>
              <input
                type="checkbox"
                checked={!column.isHidden}
                onChange={({ currentTarget }) => tick([column], currentTarget.checked)}
              />
              <span>{column.title}</span> <small>{typeName(column)}</small>
            </label>
          ))}
          {found.length > MOST_LISTED && (
            <p class="hint">Search to find the other {grouped(found.length - MOST_LISTED)}.</p>
          )}
          {found.length === 0 && <p class="hint">No column has that name.</p>}
        </div>
        {isArranged && (
          <button
            type="button"
            class="link"
            onClick={() => onEdit({ ...NO_EDITS, hidden: edits.hidden })}
          >
            Restore names and order
          </button>
        )}
      </div>
    </>
  );
}
