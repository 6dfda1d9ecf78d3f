import { isDateType, isNumberType } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Comparison } from '../../jobs/questions.js';
import { Icon } from '../../parts/icon.js';
import { withHidden, withMove, withTitle, type EditedColumn } from '../column-edits.js';
import type { Reading } from '../use-reading.js';
import { ColumnName } from './column-name.js';
import { FilterForm } from './filter-form.js';
import { ProfileCard } from './profile-card.js';
import { TypeChoice } from './type-choice.js';
import type { TableView } from './use-view.js';

interface Props {
  readonly reading: Reading;
  readonly table: number;
  readonly column: EditedColumn;
  /** All the columns of its table. */
  readonly columns: readonly EditedColumn[];
  readonly tableView: TableView;
  /** Where its header is on the screen. */
  readonly anchor: DOMRect;
  readonly onClose: () => void;
}

/** All that can be done with one column, beside what it holds. */
export function ColumnMenu({
  reading,
  table,
  column,
  columns,
  tableView,
  anchor,
  onClose,
}: Props): VNode {
  const { edits, edit } = reading;
  const { query, ask } = tableView;
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    menu.current!.showPopover();
    menu.current!.focus();
  }, []);
  const close = (): void => menu.current!.hidePopover();

  const movable = columns.filter(({ isHidden, isLink }) => !isHidden && !isLink);
  const moveButton = (step: -1 | 1, label: string, icon: 'back' | 'arrow'): VNode => {
    const neighbour = movable[movable.indexOf(column) + step];
    return (
      <button
        type="button"
        class="button small"
        aria-label={`Move ${label.toLowerCase()}`}
        aria-disabled={!neighbour}
        onClick={() => neighbour && edit(withMove(edits, columns, column, neighbour))}
      >
        <Icon name={icon} /> {label}
      </button>
    );
  };
  const sortButton = (isDescending: boolean): VNode => {
    const isOn = query.sort?.column === column.name && query.sort.isDescending === isDescending;
    const sort = (): void => {
      ask({ sort: isOn ? undefined : { column: column.name, isDescending } });
      close();
    };
    return (
      <button type="button" class="button small" aria-pressed={isOn} onClick={sort}>
        <Icon name={isDescending ? 'down' : 'up'} /> {sortWords(column)[Number(isDescending)]}
      </button>
    );
  };
  const addFilter = (comparison: Comparison, value: string): void => {
    const filter = { column: column.name, comparison, value };
    const others = query.filters.filter((each) => JSON.stringify(each) !== JSON.stringify(filter));
    ask({ filters: [...others, filter] });
    close();
  };
  const hide = (): void => {
    edit(withHidden(edits, [column], true));
    close();
  };

  return (
    <div
      ref={menu}
      class="popover column-menu"
      popover="auto"
      role="dialog"
      aria-label={`Column ${column.title}`}
      tabIndex={-1}
      style={{ '--left': `${anchor.left}px`, '--top': `${anchor.bottom}px` }}
      onToggle={({ newState }) => newState === 'closed' && onClose()}
    >
      <div class="column-actions">
        {!column.isLink && (
          <>
            <ColumnName
              column={column}
              columns={columns}
              onRename={(title) => edit(withTitle(edits, column, title))}
            />
            <TypeChoice reading={reading} table={table} column={column} />
          </>
        )}
        <div class="actions">
          {sortButton(false)}
          {sortButton(true)}
        </div>
        <FilterForm key={column.type} column={column} onFilter={addFilter} />
        {!column.isLink && (
          <div class="actions">
            {moveButton(-1, 'Left', 'back')}
            {moveButton(1, 'Right', 'arrow')}
            <button type="button" class="button small" onClick={hide}>
              <Icon name="hide" /> Hide
            </button>
          </div>
        )}
      </div>
      <ProfileCard
        latest={reading.preview.latest!}
        table={table}
        column={column}
        onValue={(value) => addFilter('is', value)}
      />
      <button type="button" class="button done" onClick={close}>
        Done
      </button>
    </div>
  );
}

function sortWords({ type }: EditedColumn): [ascending: string, descending: string] {
  if (isDateType(type)) return ['Oldest first', 'Newest first'];
  return isNumberType(type) ? ['Smallest first', 'Largest first'] : ['A to Z', 'Z to A'];
}
