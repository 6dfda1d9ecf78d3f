import { grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { ShownColumn } from '../jobs/protocol.js';
import { Icon } from '../parts/icon.js';
import { typeName } from '../wording.js';

const MOST_LISTED = 200;
const SEARCH_FROM = 12;

interface Props {
  readonly columns: readonly ShownColumn[];
  readonly unticked: ReadonlySet<string>;
  readonly onChange: (unticked: ReadonlySet<string>) => void;
}

/** Which columns to keep. The browser's own popover handles Escape, the focus and outside clicks. */
export function ColumnChoice({ columns, unticked, onChange }: Props): VNode {
  const id = useId();
  const [search, setSearch] = useState('');
  const found = columns.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  const keptCount = columns.filter(({ name }) => !unticked.has(name)).length;
  const tick = (some: readonly ShownColumn[], isTicked: boolean): void => {
    const next = new Set(unticked);
    for (const { name } of some) next[isTicked ? 'delete' : 'add'](name);
    onChange(next);
  };
  return (
    <>
      <button type="button" class="button column-button" popovertarget={id}>
        <Icon name="columns" /> Columns{' '}
        {keptCount < columns.length && (
          <small>
            {grouped(keptCount)} of {grouped(columns.length)}
          </small>
        )}
      </button>
      <div id={id} class="column-choice" popover="auto" role="group" aria-label="Columns to keep">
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
            <label key={column.name}>
              <input
                type="checkbox"
                checked={!unticked.has(column.name)}
                onChange={({ currentTarget }) => tick([column], currentTarget.checked)}
              />
              <span>{column.name}</span> <small>{typeName(column)}</small>
            </label>
          ))}
          {found.length > MOST_LISTED && (
            <p class="hint">Search to find the other {grouped(found.length - MOST_LISTED)}.</p>
          )}
          {found.length === 0 && <p class="hint">No column has that name.</p>}
        </div>
      </div>
    </>
  );
}
