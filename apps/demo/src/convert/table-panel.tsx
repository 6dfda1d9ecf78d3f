import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { SheetTabs } from '../grid/sheet-tabs.js';
import type { Format, PreviewTable } from '../jobs/protocol.js';
import { Icon } from '../parts/icon.js';
import { Applied } from './applied.js';
import { ColumnChoice } from './column-choice.js';
import { editedColumns } from './column-edits.js';
import { ExploredGrid } from './explore/explored-grid.js';
import type { ActiveCell } from './explore/source-panel.js';
import { useView } from './explore/use-view.js';
import { QueryChips, ViewBar } from './explore/view-bar.js';
import { OtherTables } from './other-tables.js';
import { ShapeChoice } from './shape-choice.js';
import { TableTitle } from './table-title.js';
import type { Reading } from './use-reading.js';

interface Props {
  /** It must have a table. */
  readonly reading: Reading;
  readonly format: Format;
  readonly onCell: (cell: ActiveCell | undefined) => void;
  /** Further controls for the toolbar. */
  readonly tools: ComponentChildren;
  /** What stands under the grid. */
  readonly children: ComponentChildren;
}

/** The table, or one of the linked tables, under the controls that shape it. */
export function TablePanel({ reading, format, onCell, tools, children }: Props): VNode {
  const { chosen, edits, input, change, edit } = reading;
  const latest = reading.preview.latest!;
  const { tables, rowPaths } = latest.result;
  const isLinked = latest.input.choices.tables === true;
  const [tableName, setTableName] = useState<string>();
  const table = tables.find(({ name }) => name === tableName) ?? fullestOf(tables);
  const index = tables.indexOf(table);
  const columns = useMemo(() => editedColumns(table, isLinked, edits), [table, isLinked, edits]);
  const visible = columns.filter(({ isHidden }) => !isHidden);
  // Other rows are another table, to which a search or a place in the grid does not carry over.
  const scope = isLinked ? `linked ${table.name}` : `single ${rowPaths[0]}`;
  const tableView = useView(latest, index, scope, visible);
  const isGuided = chosen.mapping !== undefined || chosen.xsd !== undefined;

  return (
    <section class="card table-panel" aria-label="Table" aria-busy={latest.input !== input}>
      <div class="table-top">
        <TableTitle latest={latest} columnCount={visible.length} />
        <OtherTables reading={reading} />
        {!isGuided && !chosen.tables && (
          <label class="switch" title="Off, the table follows the XML closely">
            <input
              type="checkbox"
              role="switch"
              checked={chosen.tidy === true}
              onChange={({ currentTarget }) => change({ tidy: currentTarget.checked })}
            />
            Tidy
          </label>
        )}
      </div>
      <div class="toolbar">
        <label class="search">
          <Icon name="search" />
          <input
            type="search"
            placeholder="Search"
            aria-label="Search all rows"
            spellcheck={false}
            value={tableView.query.search}
            onInput={({ currentTarget }) => tableView.ask({ search: currentTarget.value })}
          />
        </label>
        <ColumnChoice columns={columns} edits={edits} onEdit={edit} />
        {!chosen.mapping && <ShapeChoice reading={reading} />}
        {tools}
      </div>
      <div class="applied">
        <Applied reading={reading} />
        <QueryChips columns={columns} tableView={tableView} />
      </div>
      <ViewBar
        latest={latest}
        table={table}
        columns={columns}
        tableView={tableView}
        format={format}
      />
      {isLinked && (
        <SheetTabs
          tables={tables}
          index={index}
          onChoose={(at) => setTableName(tables[at]!.name)}
        />
      )}
      <ExploredGrid
        key={scope}
        reading={reading}
        index={index}
        columns={columns}
        tableView={tableView}
        onCell={onCell}
      />
      {children}
    </section>
  );
}

/** The root's table comes first, but it has one row and often nothing in it. */
function fullestOf(tables: readonly PreviewTable[]): PreviewTable {
  const cellsOf = ({ rowCount, columns }: PreviewTable): number => rowCount * columns.length;
  return tables.reduce((fullest, table) => (cellsOf(table) > cellsOf(fullest) ? table : fullest));
}
