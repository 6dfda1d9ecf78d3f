import { isNumberType } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ShownColumn } from '../jobs/protocol.js';
import { Icon } from '../parts/icon.js';
import { typeName } from '../wording.js';

/** What can be done with a grid's columns. Each goes by its index in the table. */
export interface ColumnActions {
  readonly open: (column: number, header: Element) => void;
  /** Puts a column in the place of another. */
  readonly move: (column: number, to: number) => void;
  readonly sortOf: (column: number) => 'ascending' | 'descending' | undefined;
  readonly isFiltered: (column: number) => boolean;
}

interface Props {
  readonly column: ShownColumn;
  readonly index: number;
  readonly place: number;
  readonly left: number;
  readonly width: number;
  readonly actions: ColumnActions | undefined;
  readonly onResize: (width: number) => void;
}

const DRAGGED = 'application/x-xmltab-column';

/** A column's name and type. A name that is too long loses its start, as its end tells most. */
export function ColumnHeader({
  column,
  index,
  place,
  left,
  width,
  actions,
  onResize,
}: Props): VNode {
  const { name, type } = column;
  const [isTarget, setTarget] = useState(false);
  const sort = actions?.sortOf(index);
  const leadLength = name.lastIndexOf('.', name.length - 2) + 1;
  const label = (
    <>
      <b>
        <bdi>
          <span>{name.slice(0, leadLength)}</span>
          {name.slice(leadLength)}
        </bdi>
      </b>
      {type && (
        <small>
          {' '}
          {typeName(column)}
          {sort && <Icon name={sort === 'ascending' ? 'up' : 'down'} />}
          {actions?.isFiltered(index) && <Icon name="filter" />}
          {actions && <Icon name="chevron" />}
        </small>
      )}
    </>
  );
  const startResizing = (start: PointerEvent): void => {
    const handle = start.currentTarget as HTMLElement;
    start.preventDefault();
    handle.setPointerCapture(start.pointerId);
    handle.onpointermove = ({ clientX }) => onResize(width + clientX - start.clientX);
    handle.onpointerup = () => (handle.onpointermove = null);
  };
  return (
    <div
      role="columnheader"
      class={[isNumeric(column) && 'numeric', isTarget && 'target'].filter(Boolean).join(' ')}
      title={name}
      aria-colindex={place + 2}
      aria-sort={sort}
      style={{ left, width }}
      onDragOver={(event) => {
        if (!event.dataTransfer!.types.includes(DRAGGED)) return;
        event.preventDefault();
        setTarget(true);
      }}
      onDragLeave={() => setTarget(false)}
      onDrop={({ dataTransfer }) => {
        setTarget(false);
        if (dataTransfer!.types.includes(DRAGGED))
          actions?.move(Number(dataTransfer!.getData(DRAGGED)), index);
      }}
    >
      {actions ? (
        // The keyboard opens it from any cell of the column, so that the grid is one stop for Tab.
        <button
          type="button"
          tabIndex={-1}
          draggable={!column.isLink}
          aria-haspopup="dialog"
          onDragStart={({ dataTransfer }) => dataTransfer!.setData(DRAGGED, String(index))}
          onClick={({ currentTarget }) => actions.open(index, currentTarget)}
        >
          {label}
        </button>
      ) : (
        label
      )}
      <span class="resizer" onPointerDown={startResizing} />
    </div>
  );
}

export function isNumeric({ type, listDepth }: ShownColumn): boolean {
  return listDepth === 0 && isNumberType(type);
}
