import { counted, grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useEffect, useId, useMemo, useRef, useState } from 'preact/hooks';
import type { PreviewTable, ShownColumn } from '../jobs/protocol.js';
import { typeName } from '../wording.js';
import { CellValue } from './cell-value.js';
import { moved, reveal, type Cursor } from './cursor.js';
import { columnEdges, columnsInView, HEAD_HEIGHT, ROW_HEIGHT, rowsInView } from './geometry.js';
import type { Marks } from './marks.js';
import { useRows, type LoadPage } from './use-rows.js';
import { useViewport } from './use-viewport.js';

interface Props {
  readonly table: PreviewTable;
  /** The indexes of the columns to show. */
  readonly columns: readonly number[];
  readonly loadPage: LoadPage;
  readonly marks?: Marks;
}

/** A table of any height and width, of which only the cells in view exist. */
export function Grid({ table, columns, loadPage, marks }: Props): VNode {
  const id = useId();
  const view = useRef<HTMLDivElement>(null);
  const viewport = useViewport(view);
  const edges = useMemo(() => columnEdges(table, columns), [table, columns]);
  const last = { row: table.keptCount - 1, column: columns.length - 1 };
  const [chosen, choose] = useState<Cursor>();
  const cursor = chosen && chosen.row <= last.row && chosen.column <= last.column ? chosen : null;
  const rows = rowsInView(viewport, table.keptCount);
  const places = columnsInView(viewport, edges);
  const rowAt = useRows(table, cursor ? [...rows, cursor.row] : rows, loadPage);

  const columnAt = (place: number): ShownColumn => table.columns[columns[place]!]!;
  const cellProps = (place: number): object => ({
    'aria-colindex': place + 2,
    class: isNumeric(columnAt(place)) ? 'numeric' : undefined,
    style: { left: edges[place], width: edges[place + 1]! - edges[place]! },
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const pageRows = Math.floor((viewport.height - HEAD_HEIGHT) / ROW_HEIGHT);
    const next = moved(cursor ?? { row: 0, column: 0 }, event, last, pageRows);
    if (!next) return;
    event.preventDefault();
    choose(next);
    reveal(view.current!, next, edges);
  };
  const target = marks?.target;
  useEffect(() => {
    if (!target) return;
    choose(target);
    reveal(view.current!, target, edges);
    view.current!.focus();
  }, [target]);
  const numberOf = (row: number): number => marks?.numberOf(row) ?? row + 1;
  const faultAt = (row: number, place: number): string | undefined =>
    marks?.faultAt(row, columns[place]!);
  const isDrawn = cursor && rows.includes(cursor.row) && places.includes(cursor.column);

  return (
    <>
      <div
        ref={view}
        class="grid"
        role="grid"
        tabIndex={0}
        aria-label={`Preview of ${table.name}`}
        aria-readonly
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
        onFocus={() => view.current!.matches(':focus-visible') && choose(cursor ?? FIRST)}
      >
        <div class="grid-head" role="row" aria-rowindex={1}>
          <div class="gutter" role="columnheader" aria-colindex={1}>
            <span class="unseen">Row</span>
          </div>
          {places.map((place) => (
            <div key={place} role="columnheader" title={columnAt(place).name} {...cellProps(place)}>
              <b>{columnAt(place).name}</b>
              {columnAt(place).type && <small> {typeName(columnAt(place))}</small>}
            </div>
          ))}
        </div>
        <div class="grid-body" role="rowgroup" style={{ height: table.keptCount * ROW_HEIGHT }}>
          {rows.map((row) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: row * ROW_HEIGHT }}>
              <div class="gutter" role="rowheader" aria-colindex={1}>
                {numberOf(row)}
              </div>
              {places.map((column) => (
                <div
                  key={column}
                  id={`${id}-${row}-${column}`}
                  role="gridcell"
                  aria-selected={(cursor?.row === row && cursor.column === column) || undefined}
                  aria-invalid={faultAt(row, column) !== undefined || undefined}
                  title={faultAt(row, column)}
                  onClick={() => choose({ row, column })}
                  {...cellProps(column)}
                >
                  <CellValue value={rowAt(row)?.[columns[column]!]} />
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
      {cursor && (
        <p class="cell-in-full">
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
      {table.keptCount < table.rowCount && (
        <p class="table-foot">
          This preview has the first {counted(table.keptCount, 'row')}. The download has them all.
        </p>
      )}
    </>
  );
}

const FIRST: Cursor = { row: 0, column: 0 };

function isNumeric({ type, listDepth }: ShownColumn): boolean {
  return listDepth === 0 && (type === 'integer' || type === 'number');
}
