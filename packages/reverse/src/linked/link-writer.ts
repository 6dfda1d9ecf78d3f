import type { Mapping } from '@xmltab/core';
import { entryOf, innerNamespace } from '@xmltab/core/internal';
import { NONE, type Element } from '../element.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import type { Slot } from '../template/slot.js';
import type { Values } from '../value.js';
import type { Form, PartRows } from './part-rows.js';
import { positionsFromCell, type Positions } from './positions.js';
import { linkText, type Link, type Part, type Port } from './tables.js';

interface Row {
  readonly form: Form;
  readonly values: Values;
  readonly number: number;
  readonly positions: Positions | undefined;
  /** Its `_id` as a number, and its place among all rows. */
  readonly id: number;
  readonly index: number;
  /** Its own element, then those on the way to its latest child. */
  readonly open: Open[];
}

interface Open {
  readonly slot: Slot;
  /** The children that are still to be written, in order. */
  pending: readonly Slot[];
}

/** Writes rows in document order. A row stays open for its children, between which its fields go. */
export class LinkWriter {
  private readonly rows: Row[] = [];
  /** For the rows with an `_order`, by their index: the ports through wrappers that get rows. */
  private readonly wrapped = new Map<number, Set<Port>>();
  /** While rows are previewed: their count, and the index of each open one that has an `_order`. */
  private previewed = 0;
  private readonly ordered: (number | undefined)[] = [];

  constructor(
    private readonly run: Run,
    private readonly mapping: Mapping,
    private readonly parts: ReadonlyMap<Part, PartRows>,
  ) {}

  /** Takes every row before any is written. A wrapper that rows will go in must wait for them. */
  preview({ part, row, depth, port }: Link): void {
    const parent = this.ordered[depth - 1];
    this.ordered[depth] = linkText(row, part.order) === '' ? undefined : this.previewed;
    this.previewed++;
    if (parent === undefined || !port || port.steps.length === 1) return;
    entryOf(this.wrapped, parent, () => new Set()).add(port);
  }

  /** `scope` has the namespaces in force around its outermost row. */
  write({ part, row: cells, number, depth, port }: Link, scope: Scope): void {
    this.closeRows(depth);
    const id = Number(linkText(cells, part.id) || NaN);
    const around = port && this.reach(this.rows.at(-1)!, port, id);
    const rows = this.parts.get(part)!;
    const form = rows.formIn(around ? innerNamespace(around.step, this.mapping) : scope);
    const values = rows.read(cells, number);
    const order = linkText(cells, part.order);
    const positions = order === '' ? undefined : positionsFromCell(order, form.byPath);
    const index = this.run.rowCount++;
    const template = form.template.use(values, number, positions);
    if (form.routes.size === 0)
      return this.run.writer.element(rows.grid?.element(template) ?? template.element());
    if (rows.grid?.hasHole(template, form.waiting))
      this.run.notices.addAtRow('GRID_CELLS_SHIFTED', part.kind.table.name, number);
    const row: Row = { form, values, number, positions, id, index, open: [] };
    this.rows.push(row);
    this.open(row, form.template.root);
  }

  /** Ends every open row but the outer `depth`. */
  closeRows(depth = 0): void {
    while (this.rows.length > depth) this.close(this.rows.pop()!, 0);
  }

  /** Writes all that comes before a child at `port`, and returns the slot that it goes in. */
  private reach(row: Row, port: Port, id: number): Slot {
    const route = row.form.routes.get(port)!;
    // Ids still count the rows as they were, though some have been added or deleted since.
    const hasIds = Number.isInteger(row.id) && id > row.id;
    const rowsBefore = hasIds ? Math.ceil(id) - row.id - 1 : this.run.rowCount - row.index - 1;
    route.forEach((slot, level) => {
      if (row.open[level + 1]?.slot === slot) return;
      this.close(row, level + 1);
      this.writeBefore(row, row.open[level]!, slot, rowsBefore);
      if (level < route.length - 1) this.open(row, slot);
    });
    return row.open.at(-1)!.slot;
  }

  private writeBefore(row: Row, open: Open, target: Slot, rowsBefore: number): void {
    const { form, positions } = row;
    const at = open.pending.indexOf(target);
    if (at < 0 && !positions) return;
    const getsRows = (slot: Slot): boolean =>
      [...(this.wrapped.get(row.index) ?? [])].some((port) =>
        form.routes.get(port)!.includes(slot),
      );
    const isDue = (slot: Slot, index: number): boolean => {
      if (slot.group !== target.group) return index < at;
      const position = positions?.get(slot);
      return position === undefined
        ? index < at && !form.waiting.has(slot)
        : position <= rowsBefore && !getsRows(slot);
    };
    this.writeFields(row, open.pending.filter(isDue));
    open.pending = open.pending.filter((slot, index) => index !== at && !isDue(slot, index));
  }

  private open(row: Row, slot: Slot): void {
    const template = row.form.template.use(row.values, row.number, row.positions);
    this.run.writer.start(template.around(slot, NONE));
    row.open.push({ slot, pending: template.childrenOf(slot) });
  }

  /** Ends the row's open elements but the outer `level`. */
  private close(row: Row, level: number): void {
    while (row.open.length > level) {
      this.writeFields(row, row.open.pop()!.pending);
      this.run.writer.close();
    }
  }

  private writeFields({ form, values, number, positions }: Row, slots: readonly Slot[]): void {
    const elements: Element[] = [];
    for (const slot of slots) {
      const count = elements.length;
      form.template.use(values, number, positions).addAll(slot, elements);
      // Without `_order`, nothing says where a field stood among siblings that alternate.
      const label = elements.length > count && form.loose.get(slot);
      if (label) this.run.notices.add('POSITIONS_NOT_RESTORED', label);
    }
    for (const element of elements) this.run.writer.element(element);
  }
}
