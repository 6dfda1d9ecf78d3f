import type { Mapping } from '@xmltab/core';
import { innerNamespace } from '@xmltab/core/engine';
import type { Values } from '../cells/value.js';
import type { Run } from '../run.js';
import type { Slot } from '../template/slot.js';
import { NONE, type Element } from '../write/element.js';
import type { Link } from './link.js';
import type { Form, PartRows } from './part-rows.js';
import type { Part, Port } from './tables.js';

interface Row {
  readonly form: Form;
  readonly values: Values;
  readonly number: number;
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

  constructor(
    private readonly run: Run,
    private readonly mapping: Mapping,
    private readonly parts: ReadonlyMap<Part, PartRows>,
  ) {}

  write({ part, row: cells, number, depth, port }: Link): void {
    this.closeRows(depth);
    const around = port && this.reach(this.rows.at(-1)!, port);
    const rows = this.parts.get(part)!;
    const form = rows.formIn(around && innerNamespace(around.step, this.mapping));
    const values = rows.read(cells, number);
    this.run.rowCount++;
    if (form.routes.size === 0)
      return this.run.writer.element(form.template.use(values, number).element());
    const row: Row = { form, values, number, open: [] };
    this.rows.push(row);
    this.open(row, form.template.root);
  }

  /** Ends every open row but the outer `depth`. */
  closeRows(depth = 0): void {
    while (this.rows.length > depth) this.close(this.rows.pop()!, 0);
  }

  /** Writes all that comes before a child at `port`, and returns the slot that it goes in. */
  private reach(row: Row, port: Port): Slot {
    const route = row.form.routes.get(port)!;
    route.forEach((slot, level) => {
      if (row.open[level + 1]?.slot === slot) return;
      this.close(row, level + 1);
      this.writeBefore(row, row.open[level]!, slot);
      if (level < route.length - 1) this.open(row, slot);
    });
    return row.open.at(-1)!.slot;
  }

  private writeBefore(row: Row, open: Open, target: Slot): void {
    const at = open.pending.indexOf(target);
    if (at < 0) return;
    const earlier = open.pending.slice(0, at);
    const waits = (slot: Slot): boolean =>
      slot.group === target.group && row.form.waiting.has(slot);
    this.writeFields(
      row,
      earlier.filter((slot) => !waits(slot)),
    );
    open.pending = [...earlier.filter(waits), ...open.pending.slice(at + 1)];
  }

  private open(row: Row, slot: Slot): void {
    this.run.writer.start(row.form.template.use(row.values, row.number).around(slot, NONE));
    row.open.push({ slot, pending: slot.children });
  }

  /** Ends the row's open elements but the outer `level`. */
  private close(row: Row, level: number): void {
    while (row.open.length > level) {
      this.writeFields(row, row.open.pop()!.pending);
      this.run.writer.close();
    }
  }

  private writeFields({ form, values, number }: Row, slots: readonly Slot[]): void {
    const elements: Element[] = [];
    for (const slot of slots) {
      const count = elements.length;
      form.template.use(values, number).addAll(slot, elements);
      // Only rows have ids, so nothing says where a field stood among siblings that alternate.
      const label = elements.length > count && form.loose.get(slot);
      if (label) this.run.notices.add('POSITIONS_NOT_RESTORED', label);
    }
    for (const element of elements) this.run.writer.element(element);
  }
}
