import { counted, grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { PreviewTable, ShownColumn } from '../jobs/protocol.js';
import type { Query } from '../jobs/questions.js';
import { CellValue } from './cell-value.js';
import { ColumnHeader, isNumeric, type ColumnActions } from './column-header.js';
import { firstInView, moved, revealing, type Cursor } from './cursor.js';
import {
  columnEdges,
  columnsInView,
  columnWidths,
  HEAD_HEIGHT,
  ROW_HEIGHT,
  rowsInView,
} from './geometry.js';
import type { Marks } from './marks.js';
import { MOST_HEIGHT } from './scroll-position.js';
import { isInRange, isInside, rangeOf, type CellRange, type CellSelection } from './selection.js';
import { useRows, type LoadPage } from './use-rows.js';
import { useViewport } from './use-viewport.js';

interface Props {
  readonly table: PreviewTable;
  /** The indexes of the columns to show. */
  readonly columns: readonly number[];
  readonly loadPage: LoadPage;
  readonly marks?: Marks;
  /** What chose and ordered the rows. With another, the grid starts again from the top. */
  readonly query?: Query;
  /** The index of a column that the first screen must show. */
  readonly startAt?: number | undefined;
  readonly actions?: ColumnActions;
  /** Is told the active cell, by its column's index in the table. */
  readonly onCursor?: (cell: Cursor | undefined) => void;
  readonly onCopy?: (range: CellRange) => void;
}

/** The column to start at must begin within this share of the view. */
const IN_SIGHT = 2 / 3;
const FIRST: Cursor = { row: 0, column: 0 };

/** A table of any height and width, of which only the cells in view exist. */
export function Grid(props: Props): VNode {
  const { table, columns, loadPage, marks, query, startAt, actions, onCursor, onCopy } = props;
  const id = useId();
  const view = useRef<HTMLDivElement>(null);
  const height = Math.min(MOST_HEIGHT, table.keptCount * ROW_HEIGHT);
  const { viewport, exactViewport, scrollTo } = useViewport(
    view,
    table.keptCount * ROW_HEIGHT - height,
  );
  const [resized, setResized] = useState<ReadonlyMap<number, number>>(new Map());
  // Columns keep their widths while the rows are searched.
  const widths = useMemo(() => columnWidths(table, columns), [table.columns, columns]);
  const edges = useMemo(
    () =>
      columnEdges(
        table.rowCount,
        columns.map((index, place) => resized.get(index) ?? widths[place]!),
      ),
    [table.rowCount, widths, resized],
  );

  const last = { row: table.keptCount - 1, column: columns.length - 1 };
  const [chosen, choose] = useState<CellSelection>();
  const selection =
    chosen && isInside(chosen.cursor, last) && isInside(chosen.end, last) ? chosen : undefined;
  const cursor = selection?.cursor;
  const range = selection && rangeOf(selection);
  const rows = rowsInView(viewport, table.keptCount);
  const places = columnsInView(viewport, edges);
  const rowAt = useRows(table, cursor ? [...rows, cursor.row] : rows, loadPage);

  const select = (cell: Cursor, isExtended = false): void =>
    choose({ cursor: isExtended && cursor ? cursor : cell, end: cell });
  const goTo = (cell: Cursor, isExtended = false): void => {
    select(cell, isExtended);
    scrollTo(...revealing(exactViewport(), cell, edges));
  };
  useLayoutEffect(() => {
    choose(undefined);
    scrollTo(view.current!.scrollLeft, 0);
  }, [query]);
  useLayoutEffect(() => {
    const start = edges[columns.indexOf(startAt ?? -1)] ?? 0;
    const isOutOfSight = start > IN_SIGHT * view.current!.clientWidth;
    scrollTo(isOutOfSight ? start - edges[0]! : 0, exactViewport().top);
  }, [startAt]);
  useEffect(() => {
    if (!marks?.target) return;
    goTo(marks.target);
    view.current!.focus();
  }, [marks?.target]);
  useEffect(() => {
    onCursor?.(cursor && { row: cursor.row, column: columns[cursor.column]! });
  }, [cursor, table, columns]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const shortcut = ctrlKey || metaKey ? key.toLowerCase() : undefined;
    const pageRows = Math.floor((viewport.height - HEAD_HEIGHT) / ROW_HEIGHT);
    const next = moved((shiftKey ? selection?.end : cursor) ?? FIRST, event, last, pageRows);
    if (next) goTo(next, shiftKey);
    else if (shortcut === 'a') choose({ cursor: FIRST, end: last });
    else if (shortcut === 'c' && range && onCopy) onCopy(range);
    else if (key === 'Enter' && cursor && actions) {
      const header = view.current!.querySelector(`[aria-colindex="${cursor.column + 2}"]`);
      actions.open(columns[cursor.column]!, header ?? view.current!);
    } else return;
    event.preventDefault();
  };

  const columnAt = (place: number): ShownColumn => table.columns[columns[place]!]!;
  const widthAt = (place: number): number => edges[place + 1]! - edges[place]!;
  const numberOf = (row: number): number => marks?.numberOf(row) ?? row + 1;
  const faultAt = (row: number, place: number): string | undefined =>
    marks?.faultAt(row, columns[place]!);
  const isDrawn = cursor && rows.includes(cursor.row) && places.includes(cursor.column);
  const cellAt = (cell: Cursor): VNode => {
    const { row, column } = cell;
    const isActive = cursor?.row === row && cursor.column === column;
    return (
      <div
        key={column}
        id={`${id}-${row}-${column}`}
        role="gridcell"
        class={[isNumeric(columnAt(column)) && 'numeric', isActive && 'active']
          .filter(Boolean)
          .join(' ')}
        title={faultAt(row, column)}
        aria-colindex={column + 2}
        aria-selected={(range && isInRange(cell, range)) || undefined}
        aria-invalid={faultAt(row, column) !== undefined || undefined}
        style={{ left: edges[column], width: widthAt(column) }}
        onMouseDown={({ button, shiftKey }) => button === 0 && select(cell, shiftKey)}
        onMouseEnter={({ buttons }) => buttons === 1 && cursor && select(cell, true)}
      >
        <CellValue value={rowAt(row)?.[columns[column]!]} found={query?.search} />
      </div>
    );
  };

  return (
    <>
      <div
        ref={view}
        class={viewport.left > 0 ? 'grid scrolled' : 'grid'}
        role="grid"
        tabIndex={0}
        aria-label={`Preview of ${table.name}`}
        aria-readonly
        aria-multiselectable
        aria-rowcount={table.keptCount + 1}
        aria-colcount={columns.length + 1}
        aria-activedescendant={isDrawn ? `${id}-${cursor.row}-${cursor.column}` : undefined}
        style={{
          '--row': `${ROW_HEIGHT}px`,
          '--head': `${HEAD_HEIGHT}px`,
          '--gutter': `${edges[0]}px`,
          '--width': `${edges.at(-1)}px`,
        }}
        onKeyDown={onKeyDown}
        onFocus={() =>
          !cursor &&
          view.current!.matches(':focus-visible') &&
          select(firstInView(exactViewport(), edges))
        }
      >
        <div class="grid-head" role="row" aria-rowindex={1}>
          <div class="gutter" role="columnheader" aria-colindex={1}>
            <span class="unseen">Row</span>
          </div>
          {places.map((place) => (
            <ColumnHeader
              key={columns[place]}
              column={columnAt(place)}
              index={columns[place]!}
              place={place}
              left={edges[place]!}
              width={widthAt(place)}
              actions={actions}
              onResize={(width) => setResized(new Map(resized).set(columns[place]!, width))}
            />
          ))}
        </div>
        <div class="grid-body" role="rowgroup" style={{ height }}>
          {rows.map((row) => (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              style={{ top: row * ROW_HEIGHT - viewport.shift }}
            >
              <div
                class="gutter"
                role="rowheader"
                aria-colindex={1}
                onMouseDown={({ shiftKey }) =>
                  choose({
                    cursor: { row: shiftKey && cursor ? cursor.row : row, column: 0 },
                    end: { ...last, row },
                  })
                }
              >
                {numberOf(row)}
              </div>
              {places.map((column) => cellAt({ row, column }))}
            </div>
          ))}
        </div>
      </div>
      {cursor && (
        <p class="cell-in-full" tabIndex={0}>
          <b>
            {columnAt(cursor.column).name}, row {grouped(numberOf(cursor.row))}
          </b>
          <span>
            <CellValue value={rowAt(cursor.row)?.[columns[cursor.column]!]} />
          </span>
          {faultAt(cursor.row, cursor.column) && (
            <em class="cell-fault">{faultAt(cursor.row, cursor.column)}</em>
          )}
        </p>
      )}
      {!query && table.keptCount < table.rowCount && (
        <p class="table-foot">
          This preview has the first {counted(table.keptCount, 'row')}. The download has them all.
        </p>
      )}
    </>
  );
}
