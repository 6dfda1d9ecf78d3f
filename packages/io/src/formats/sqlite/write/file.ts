// Writes a new database page by page, with no SQL engine: that is several times as fast as INSERT,
// and needs nothing that a browser lacks.
import type { ByteSink, Notice, Scalar } from '@xmltab/core';
import { CellValues, roundedNotices, type Layout } from '@xmltab/core/internal';
import { yieldToEventLoop } from '../../../event-loop.js';
import { MemoryScratch, type Scratch } from '../../../scratch.js';
import type { ContainerOutput } from '../../format.js';
import { CATALOG_COLUMNS, catalogRows, type LoadedTables } from '../../sql/catalog.js';
import { copyText, writeJson, writeOverflow } from '../../sql/cells.js';
import { CATALOG_TABLE } from '../../sql/names.js';
import { fitNotices, sqlTableOf, type SqlColumn, type SqlTable } from '../../sql/table.js';
import { JsonCells } from '../../writing/json-cells.js';
import type { TableContainer, TableWriter } from '../../writing/table-writer.js';
import { createTableSql, indexOf, SQLITE } from '../dialect.js';
import { IndexTree, TableTree } from './b-tree.js';
import { Pages } from './pages.js';
import { RecordBuilder } from './record.js';
import { Sorter } from './sorter.js';

/** Where a new file is built, and what becomes of it. */
export interface FileTarget {
  readonly file: Scratch;
  readonly createScratch: () => Scratch;
  /** Takes the finished file, and says what was altered to make the tables fit. */
  deliver(loaded: LoadedTables): Promise<Notice[]>;
}

/** A database as bytes. It is built in memory, as its first page is the last to be known. */
export function containerOnSink(sink: ByteSink, output: ContainerOutput): TableContainer {
  const file = new MemoryScratch();
  return new SqliteFile(output, {
    file,
    createScratch: () => new MemoryScratch(),
    async deliver({ tables }) {
      await sink.write(file.contents());
      return fitNotices(tables, SQLITE);
    },
  });
}

export class SqliteFile implements TableContainer {
  private readonly pages: Pages;
  private readonly tables: SqlTable[] = [];
  private readonly schema: Scalar[][] = [];

  constructor(
    private readonly output: ContainerOutput,
    private readonly target: FileTarget,
  ) {
    this.pages = new Pages(target.file);
  }

  addTable(name: string, layout: Layout): Promise<{ storedAs: string; writer: TableWriter }> {
    const table = sqlTableOf(name, layout, SQLITE, this.output.mapping);
    this.tables.push(table);
    return Promise.resolve({ storedAs: table.storedAs, writer: this.writerOf(table, layout) });
  }

  end(mapping?: string): Promise<Notice[]> {
    const loaded = { tables: this.tables, mapping };
    const catalog = catalogRows(loaded);
    if (catalog.length > 0) {
      const sql = `CREATE TABLE ${CATALOG_TABLE} ${CATALOG_COLUMNS}`;
      this.schema.push(['table', CATALOG_TABLE, CATALOG_TABLE, this.treeOf(catalog).end(), sql]);
    }
    this.treeOf(this.schema).endAsSchema();
    return this.target.deliver(loaded);
  }

  private writerOf(table: SqlTable, layout: Layout): TableWriter {
    const values = new CellValues(layout, this.output.settings);
    const json = new JsonCells(values, this.output.settings);
    const record = new RecordBuilder(table.columns.length);
    const writers = table.columns.map((column) => cellWriter(table, column, values, json, record));
    const tree = new TableTree(this.pages);
    // A row that nests in its own table may come after those inside it.
    const rows = new Sorter(this.target.createScratch);
    const byParent = new Sorter(this.target.createScratch);
    const idIn = (column: SqlColumn): number =>
      (values.cell(column.source!) ?? NO_PARENT) as number;
    return {
      async write(batch) {
        values.open(batch);
        while (values.cursor.next()) {
          for (const write of writers) write();
          if (!table.id) {
            tree.add(record.take());
            continue;
          }
          const id = idIn(table.id);
          rows.add(id, 0, record.take());
          if (table.parent) byParent.add(idIn(table.parent), id);
        }
        await yieldToEventLoop();
      },
      end: () => {
        rows.drain((id, _, bytes) => tree.add(bytes, id));
        this.schema.push([
          'table',
          table.storedAs,
          table.storedAs,
          tree.end(),
          createTableSql(table),
        ]);
        const index = indexOf(table);
        if (index)
          this.schema.push([
            'index',
            index.name,
            table.storedAs,
            this.addIndex(byParent),
            index.sql,
          ]);
        return Promise.resolve(roundedNotices(values.rounded));
      },
    };
  }

  /** Returns the number of the root page. */
  private addIndex(byParent: Sorter): number {
    const tree = new IndexTree(this.pages);
    const record = new RecordBuilder(2);
    byParent.drain((parent, id) => {
      record.add(parent === NO_PARENT ? null : parent);
      record.add(id);
      tree.add(record.take());
    });
    return tree.end();
  }

  private treeOf(rows: readonly (readonly Scalar[])[]): TableTree {
    const tree = new TableTree(this.pages);
    for (const row of rows) {
      const record = new RecordBuilder(row.length);
      for (const value of row) record.add(value);
      tree.add(record.take());
    }
    return tree;
  }
}

/** Sorts before every id, as null does. */
const NO_PARENT = -1;

/** A function that adds a column's value in the cursor's row to `record`. */
function cellWriter(
  table: SqlTable,
  column: SqlColumn,
  values: CellValues,
  json: JsonCells,
  record: RecordBuilder,
): () => void {
  const { source } = column;
  const { out } = record;
  // An integer primary key is the row's own id, and has no value in its record.
  if (column === table.id) return () => record.add(null);
  if (!source || source.listDepth > 0) {
    return () => {
      const start = out.size;
      if (source) writeJson(source, json, out);
      else writeOverflow(table, json, out);
      if (out.size > start) record.endText(start);
      else record.add(null);
    };
  }
  if (source.type !== 'string') return () => record.add(values.cell(source) as Scalar);
  return () => {
    const start = out.size;
    if (copyText(values, source, out)) record.endText(start);
    else record.add(values.cell(source) as Scalar);
  };
}
