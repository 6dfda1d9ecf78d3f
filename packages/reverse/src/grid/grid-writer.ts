import { innerNamespace } from '@xmltab/core/internal';
import { inDocumentSpelling } from '../cells/spelling.js';
import { textsIn, type Values } from '../value.js';
import { comparableCell } from '../original/hashes.js';
import type { SourceRecord, SourceRecords } from '../patch/source-records.js';
import { gridColumnOf, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Content, Wrapper } from '../wrapper.js';
import type { Element } from '../element.js';
import { scopeOf } from '../scope.js';
import { NewCells, type MappedGrid } from './new-cells.js';
import { removeSpans, spanOf } from './spans.js';

/** Puts a row's values in the cells of a grid, each in its column. */
export class GridWriter {
  private readonly cells: NewCells;
  /** The field of each column that the table has. */
  private readonly fields: (number | undefined)[] = [];
  /** The columns that the table has left out. */
  private readonly absent: ReadonlySet<number>;
  /** By column, the last row that a span from above still covers. */
  private readonly coveredTo: number[] = [];
  private readonly withHeader = new Set<Wrapper>();

  constructor(
    private readonly run: Run,
    private readonly plan: RecordPlan,
    private readonly grid: MappedGrid,
  ) {
    this.cells = new NewCells(grid, plan.names);
    plan.fields.forEach(({ steps }, field) => {
      if (gridColumnOf(steps) >= 0) this.fields[gridColumnOf(steps)] = field;
    });
    this.absent = new Set(plan.absent?.map(gridColumnOf).filter((column) => column >= 0));
  }

  /** Writes the header, if the rows to come are the first in a sheet or table that is new. */
  enter(parent: Wrapper): void {
    const { container, template } = this.grid;
    const holder = parent.chain.findLast(({ step }) => step.local === container) ?? parent;
    if (holder.declarations || this.withHeader.has(holder) || template.header === '') return;
    this.withHeader.add(holder);
    this.run.writer.markup(template.header);
  }

  /** A new row's element, with its cells. */
  withCells(row: Element, values: Values): Element {
    const children = [...row.children];
    let next = 0;
    for (let column = 0; column < this.fields.length; column++) {
      const text = this.textOf(column, values);
      if (text === null) continue;
      if (!this.cells.index) while (next < column) children.push(this.cells.cell(next++, ''));
      children.push(this.cells.cell(column, text, next < column));
      next = column + 1;
    }
    return { ...row, children };
  }

  /** Makes the edits of the row at index `row` in its record. A span that no longer holds is undone. */
  patch(record: SourceRecord, values: Values, row: number, sources: SourceRecords): void {
    const isEdited = (column: number): boolean =>
      this.absent.has(column) || this.keyOf(column, record.values) !== this.keyOf(column, values);
    const covered = new Set(record.spanned.filter((column) => this.coveredTo[column]! >= row));
    const byColumn = new Map<number, Wrapper>();
    let isIntact = true;
    for (const [cell, column] of record.columns) {
      const [across, down] = [spanOf(cell, 'across'), spanOf(cell, 'down')];
      const columns = range(column, Math.min(column + across, Math.max(column + 1, this.width)));
      const fields = columns.flatMap((each) => this.fields[each] ?? []);
      const isMerged = columns.slice(1).every((each) => !this.textOf(each, values));
      const holds =
        (isMerged && down === 1 && !record.spanned.includes(column + 1)) ||
        (!columns.some(isEdited) && sources.areUnchanged(row, down, fields));
      if (holds) for (const each of columns) this.coveredTo[each] = row + down - 1;
      if (holds) for (const each of columns.slice(1)) covered.add(each);
      else removeSpans(cell);
      isIntact &&= holds;
      if (isEdited(column)) this.setText(cell, column, record.values, values);
      byColumn.set(column, cell);
    }
    const isOpen = (column: number): boolean => !byColumn.has(column) && !covered.has(column);
    const added = range(0, this.width).filter((it) => isOpen(it) && this.textOf(it, values));
    if (isIntact && added.length === 0 && !record.spanned.some(isOpen)) return;
    this.layOut(record.element, byColumn, new Set(added), covered, values);
  }

  private get width(): number {
    return Math.max(this.fields.length, this.grid.names.length);
  }

  /** Adds cells to a row, and an index or empty cells wherever one would slip into another column. */
  private layOut(
    row: Wrapper,
    old: ReadonlyMap<number, Wrapper>,
    added: ReadonlySet<number>,
    covered: ReadonlySet<number>,
    values: Values,
  ): void {
    const { cells } = this;
    const content: Content[] = [];
    let next = 0;
    for (const column of [...old.keys(), ...added].sort((a, b) => a - b)) {
      const cell = old.get(column);
      const hasIndex = cell?.attributes.some(({ step }) => step.local === this.grid.index?.name);
      const skipped = hasIndex ? [] : range(next, column).filter((each) => !covered.has(each));
      const isPlaced = skipped.length > 0 && cells.index !== undefined;
      if (!isPlaced) content.push(...skipped.map((each) => this.built(row, cells.cell(each, ''))));
      if (isPlaced) cell?.setAttribute(cells.index, cells.indexValue(column));
      content.push(
        cell ?? this.built(row, cells.cell(column, this.textOf(column, values)!, isPlaced)),
      );
      next = column + (cell ? spanOf(cell, 'across') : 1);
    }
    const gone = new Set<Content>(old.values());
    const start = row.content.findIndex((item) => gone.has(item));
    row.content = row.content.filter((item) => !gone.has(item));
    row.content.splice(start < 0 ? row.content.length : start, 0, ...content);
  }

  /** The cell keeps its own attributes, and the elements on the way to its text. */
  private setText(cell: Wrapper, column: number, before: Values, after: Values): void {
    const oldText = cell.text.trim();
    const text = this.textOf(column, after, oldText) ?? '';
    const stored = cell.attributes.find(({ step }) => step.local === this.grid.valueAttribute);
    const attribute = stored?.step ?? (oldText ? undefined : this.cells.valueAttribute(column));
    // A sheet may have a value both as text and in an attribute.
    const copies = cell.attributes.filter(
      ({ step, value }) => /value$/i.test(step.local) && value === this.textOf(column, before),
    );
    for (const { step } of copies) cell.setAttribute(step, text || null);
    if (attribute && oldText === '') return cell.setAttribute(attribute, text || null);
    if (text === '' || oldText === '') {
      const { children } = this.cells.cell(column, text);
      const inner = children.map((child) => this.built(cell, child));
      cell.content = inner.length > 0 ? ['', ...inner] : text === '' ? [] : [text];
      return;
    }
    let holder = cell;
    for (let inner; (inner = holder.elements.find((it) => it.text.trim() === oldText));)
      holder = inner;
    if (holder.elements.length > 0)
      this.run.notices.add(
        'CELL_MARKUP_DROPPED',
        this.plan.fields[this.fields[column]!]!.header.name,
      );
    holder.content = [text];
  }

  private built({ step }: Wrapper, element: Element): Content {
    const { names } = this.plan;
    return { element, scope: scopeOf(names, innerNamespace(step, names)) };
  }

  private keyOf(column: number, values: Values): string {
    const field = this.fields[column];
    return field === undefined
      ? ''
      : comparableCell(values[field]!, this.plan.fields[field]!.column);
  }

  private textOf(column: number, values: Values, old?: string): string | null {
    const field = this.fields[column];
    if (field === undefined || values[field] === null) return this.run.settings.fill ?? null;
    const text = textsIn(values[field]!).join(this.run.settings.listSeparator);
    return inDocumentSpelling(text, this.plan.fields[field]!.column, old);
  }
}

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
}
