import { PAGE_ROWS, type Shown } from '../../jobs/protocol.js';
import type { Question, View } from '../../jobs/questions.js';
import { outerPages, shown } from '../shown.js';
import { sourceOfCell } from '../source/locate.js';
import type { Answers, Effort } from '../task.js';
import { copyCells } from './copy.js';
import { matchingRows } from './filter.js';
import { misfitsOf } from './misfits.js';
import { profileOf } from './profile.js';
import type { Rows } from './rows.js';
import { saveRows } from './save-rows.js';
import { shareOf } from './scan.js';
import { sortedRows } from './sort.js';

/** Serves the grid its rows, and answers what the page asks about them. */
export class Explorer {
  private tables: Rows[] = [];
  private readonly views = new Map<number, Rows>();
  private lastViewId = 0;

  readonly answers: Answers = {
    view: (question, effort) => this.view(question, effort),
    profile: ({ table: id, column }, effort) => {
      const { table } = this.rowsOf(id);
      return profileOf(table, table.column(column), effort);
    },
    misfits: ({ table: id, column, type }, effort) => {
      const { table } = this.rowsOf(id);
      return misfitsOf(table, table.column(column), type, effort);
    },
    source: ({ table: id, row, column }) => {
      const { table, source, rowAt } = this.rowsOf(id);
      return sourceOfCell(source, table, rowAt(row), table.column(column));
    },
    copy: (question, effort) => copyCells(this.rowsOf(question.table), question, effort),
    save: (question, effort) => saveRows(this.rowsOf(question.table), question, effort),
  };

  /** Takes the tables of a draft, and later those of the whole input. */
  show(tables: readonly Pick<Rows, 'table' | 'source'>[]): void {
    this.tables = tables.map((each) => ({
      ...each,
      count: each.table.rowCount,
      rowAt: (row) => row,
    }));
  }

  /** The grid may still ask for a page of a view that has just been forgotten. */
  page(id: number, page: number): Shown[][] {
    if (id < 0 && !this.views.has(id)) return [];
    const { table, count, rowAt } = this.rowsOf(id);
    const rows: Shown[][] = [];
    for (let index = page * PAGE_ROWS; index < count && rows.length < PAGE_ROWS; index++) {
      table.seek(rowAt(index));
      rows.push(table.layout.columns.map((column) => shown(table.cell(column))));
    }
    return rows;
  }

  private rowsOf(id: number): Rows {
    return this.tables[id] ?? this.views.get(id)!;
  }

  private async view(question: Question<'view'>, effort: Effort): Promise<View> {
    const { query, searched } = question;
    for (const id of this.views.keys()) if (id !== question.shown) this.views.delete(id);
    const { table, source } = this.rowsOf(question.table);
    const isSifted = query.search !== '' || query.filters.length > 0;
    const sifting = query.sort ? Number(isSifted) / 2 : 1;
    const matching = await matchingRows(table, query, searched, shareOf(effort, 0, sifting));
    const rows = query.sort
      ? await sortedRows(table, matching, query.sort, shareOf(effort, sifting, 1))
      : matching;
    // Views count down from -1, so that none has the index of a table.
    const id = --this.lastViewId;
    this.views.set(id, { table, source, count: rows.length, rowAt: (index) => rows[index]! });
    return { id, ...outerPages(rows.length, (page) => this.page(id, page)) };
  }
}
