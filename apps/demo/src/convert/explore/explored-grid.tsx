import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ColumnActions } from '../../grid/column-header.js';
import type { Cursor } from '../../grid/cursor.js';
import { Grid } from '../../grid/grid.js';
import type { CellRange } from '../../grid/selection.js';
import { withMove, type EditedColumn } from '../column-edits.js';
import type { Reading } from '../use-reading.js';
import { copyToClipboard } from './clipboard.js';
import { ColumnMenu } from './column-menu.js';
import type { ActiveCell } from './source-panel.js';
import type { TableView } from './use-view.js';

interface Props {
  readonly reading: Reading;
  readonly index: number;
  readonly columns: readonly EditedColumn[];
  readonly tableView: TableView;
  readonly onCell: (cell: ActiveCell | undefined) => void;
}

/** How long the page says that cells were copied. */
const TOAST_MS = 2500;

/** The grid of a table, with the user's columns and rows, its menus and its clipboard. */
export function ExploredGrid({ reading, index, columns, tableView, onCell }: Props): VNode {
  const latest = reading.preview.latest!;
  const { view, id, query, shownQuery } = tableView;
  const read = latest.result.tables[index]!;
  const visible = useMemo(() => columns.filter(({ isHidden }) => !isHidden), [columns]);
  const indexes = useMemo(() => visible.map((column) => column.index), [visible]);
  const inOrder = useMemo(() => columns.toSorted((a, b) => a.index - b.index), [columns]);
  const titled = useMemo(
    () => inOrder.map((column) => ({ ...column, name: column.title })),
    [inOrder],
  );
  const table = useMemo(() => ({ ...read, ...view, columns: titled }), [read, view, titled]);
  const activate = (cell: Cursor | undefined): void => {
    if (!cell) return onCell(undefined);
    const { name, title } = inOrder[cell.column]!;
    onCell({ latest, question: { table: id, row: cell.row, column: name }, title });
  };

  const [menu, setMenu] = useState<{ readonly key: string; readonly anchor: DOMRect }>();
  const menuColumn = columns.find(({ key }) => key === menu?.key);
  const actions: ColumnActions = {
    open: (at, header) =>
      setMenu({ key: inOrder[at]!.key, anchor: header.getBoundingClientRect() }),
    move: (at, to) => reading.edit(withMove(reading.edits, columns, inOrder[at]!, inOrder[to]!)),
    sortOf: (at) => {
      if (query.sort?.column !== inOrder[at]!.name) return undefined;
      return query.sort.isDescending ? 'descending' : 'ascending';
    },
    isFiltered: (at) => query.filters.some(({ column }) => column === inOrder[at]!.name),
  };

  const [toast, setToast] = useState<{ readonly text: string }>();
  useEffect(() => {
    const timer = toast && setTimeout(() => setToast(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  const copy = ({ first, last }: CellRange): void => {
    const copied = visible.slice(first.column, last.column + 1);
    const isAll = copied.length === visible.length && last.row - first.row + 1 === table.keptCount;
    const hasHeader = isAll && table.keptCount * copied.length > 1;
    const question = {
      table: id,
      firstRow: first.row,
      lastRow: last.row,
      columns: copied,
      hasHeader,
    };
    void copyToClipboard(latest.job, question).then((text) => setToast({ text }));
  };

  if (visible.length === 0)
    return <p class="blank">There are no columns to show. Tick at least one under “Columns”.</p>;
  return (
    <div class="grid-frame">
      <Grid
        table={table}
        columns={indexes}
        loadPage={(page) => latest.job.page(id, page)}
        query={view && shownQuery}
        startAt={latest.result.ownColumn}
        actions={actions}
        onCursor={activate}
        onCopy={copy}
      />
      {view?.keptCount === 0 && <p class="no-match">No row matches.</p>}
      <div class="toast" role="status">
        {toast?.text}
      </div>
      {menu && menuColumn && (
        <ColumnMenu
          key={menu.key}
          reading={reading}
          table={index}
          column={menuColumn}
          columns={columns}
          tableView={tableView}
          anchor={menu.anchor}
          onClose={() => setMenu((current) => (current === menu ? undefined : current))}
        />
      )}
    </div>
  );
}
