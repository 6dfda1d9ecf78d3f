import type { CellBatch } from '../extract/batch.js';
import { CellValues } from '../extract/cell-values.js';
import { prepareBatch } from '../extract/rewrite.js';
import { addCount, notice, type Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { SinglePass } from '../pipeline/single-pass.js';
import type { Layout, LayoutColumn } from '../schema/layout.js';
import { distinct } from '../schema/names.js';
import type { Cell, Row, Scalar } from '../table.js';
import { grouped, quoted } from '../wording.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';

/** Makes rows that keep the names, types and shapes of the first batch wherever their values allow. */
export class RowMaker {
  first: Layout | undefined = undefined;
  readonly rounded = new Map<string, number>();
  /** Every column so far by its field, as it was when first seen. */
  private readonly known = new Map<number, LayoutColumn>();
  private readonly reported = new Set<string>();
  private rowCount = 0;

  constructor(
    private readonly pass: SinglePass,
    private readonly notify: (each: Notice) => void,
  ) {}

  /** Fixes the first columns, unless that has been done. */
  settle(): void {
    if (this.first) return;
    this.first = this.pass.tables()[0]!.layout;
    for (const column of this.first.columns) this.known.set(column.field, column);
  }

  add(batch: CellBatch, rows: Row[]): void {
    const { settings } = this.pass;
    const layout = this.layout();
    const early = this.first!.columns.length;
    prepareBatch(batch, this.rowCount, { ...layout, late: undefined }, settings);
    const values = new LenientValues(layout, settings, ({ name, type }, text) => {
      this.report(
        'LATE_MISFIT',
        name,
        `has ${quoted(text)}, which is no ${type}. Such values come as text.`,
      );
    });
    const changed = layout.columns.filter(
      ({ field, listDepth }, index) =>
        index >= early || listDepth > this.known.get(field)!.listDepth,
    );
    const late = new Set(layout.columns.slice(early));
    values.open(batch);
    while (values.cursor.next()) {
      this.rowCount++;
      const row = values.row();
      for (const column of changed) this.reshape(row, column, late.has(column), values);
      rows.push(row);
    }
    for (const [name, count] of values.rounded) addCount(this.rounded, name, count);
  }

  /** The current fields under the names and types that they first had. */
  private layout(): Layout {
    const { known, pass } = this;
    this.settle();
    const current = pass.tables()[0]!.layout;
    const late = current.columns.filter(({ field }) => !known.has(field));
    const names = distinct([...known.values(), ...late].map(({ name }) => name)).slice(known.size);
    late.forEach((column, index) => {
      const type = column.isForced ? column.type : 'string';
      known.set(column.field, { ...column, name: names[index]!, type, listDepth: 0, groups: [] });
    });
    const columns = [...known.values()].map((column) => {
      const field = pass.started.fields.all[column.field]!;
      const groups = column.copies && !field.traits?.copiesDiffer ? [] : field.groups();
      return { ...column, groups, listDepth: groups.length };
    });
    return { ...current, columns };
  }

  /** Undoes the list levels that came late where they hold one item, and drops a late column that is absent. */
  private reshape(row: Row, column: LayoutColumn, isLate: boolean, { cursor }: CellValues): void {
    const { name, field, groups } = column;
    const early = this.known.get(field)!.groups;
    const value = withoutLevels(
      row[name]!,
      groups.map((group) => !early.includes(group)),
    );
    if (value === undefined) this.report('LATE_LIST', name, 'repeats. Such values come as arrays.');
    else row[name] = value;
    if (!isLate) return;
    if (cursor.has(field))
      this.report('LATE_COLUMN', name, 'appears. Rows that have it get it as text.');
    else Reflect.deleteProperty(row, name);
  }

  private report(code: string, name: string, what: string): void {
    if (this.reported.has(`${code} ${name}`)) return;
    this.reported.add(`${code} ${name}`);
    const isMapped = this.pass.mapped !== undefined;
    const message = `In row ${grouped(this.rowCount)}, ${isMapped ? 'against the mapping' : 'past the sample'}, ${quoted(name)} ${what}`;
    const hint = isMapped
      ? 'Use readMapping for a mapping that fits the whole input.'
      : 'Use readTable or a mapping for columns that fit the whole input.';
    this.notify(notice(code, 'info', message, { hint, items: [{ name }] }));
  }
}

/** A list without the levels that `drops` marks, or nothing if one of those holds several items. */
function withoutLevels(value: Cell, drops: readonly boolean[]): Cell | undefined {
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => withoutLevels(item, drops.slice(1)));
  if (items.includes(undefined) || (drops[0] && items.length > 1)) return undefined;
  return drops[0] ? items[0] : (items as Cell[]);
}

/** Delivers a value that does not fit its column as text. */
class LenientValues extends CellValues {
  constructor(
    layout: Layout,
    settings: Settings,
    private readonly onMismatch: (column: LayoutColumn, text: string) => void,
  ) {
    super(layout, settings);
  }

  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    if (column.isForced || this.types[column.field]!.fits(bytes, start, end, this.settings.rules)) {
      return super.read(bytes, start, end, column);
    }
    const text = textFromBytes(bytes, start, end);
    this.onMismatch(column, text);
    return text;
  }
}
