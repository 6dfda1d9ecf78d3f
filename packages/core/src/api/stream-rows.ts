import { publicColumns, type Layout, type LayoutColumn } from '../schema/layout.js';
import { distinct } from '../schema/names.js';
import { MappedEngine, tableEngine } from '../extract/single/fixed-layout.js';
import type { Notice } from '../notice.js';
import type { TableOptions } from '../options/table-options.js';
import type { CellBatch } from '../extract/batch.js';
import { Kind } from '../types/kind.js';
import { KIND_OF } from '../types/type-rules.js';
import { grouped, quoted } from '../wording.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import type { XmlSource, XmlStream } from '../xml/source.js';
import { CellValues, checkForcedTypes } from '../extract/cell-values.js';
import type { TableEngine } from '../compat/table-engine.js';
import { feed, sourcesOf } from '../driver/feed.js';
import type { Cell, Column, Row, Scalar } from '../table.js';

export interface StreamOptions extends TableOptions {
  /** Gets each notice as it arises. Those about the whole input come at its end. */
  readonly onNotice?: (notice: Notice) => void;
}

/** Rows as they are read. It can be iterated once. */
export interface RowStream extends AsyncIterable<Row> {
  /** The columns that every row has. Known by the first row. */
  readonly columns: readonly Column[];
  /** The notices so far. */
  readonly notices: readonly Notice[];
}

/**
 * The rows of a stream, in constant memory. Columns and types come from `mapping` or the first
 * 8 MB. A value that does not fit its type is delivered as text and a late repeat as an array, each
 * with a notice. A late field comes as text too, unless a mapping leaves it out.
 */
export function streamRows(
  input: XmlStream | XmlSource | readonly XmlSource[],
  options: StreamOptions = {},
): RowStream {
  const { sources, several } = sourcesOf(input);
  const notices: Notice[] = [];
  const notify = (notice: Notice): void => {
    notices.push(notice);
    options.onNotice?.(notice);
  };
  let ready: Row[] = [];
  const engine = tableEngine(options, (batch) => maker.add(batch, ready), {
    severalInputs: several,
    isLenient: true,
  });
  const maker: RowMaker = new RowMaker(engine, notify);

  async function* rows(): AsyncGenerator<Row> {
    for await (const progress of feed(engine, sources)) {
      if (engine.reader) engine.drain();
      options.onProgress?.(progress);
      yield* ready;
      ready = [];
    }
    engine.end().notices.forEach(notify);
    yield* ready;
  }
  const iterator = rows();
  return {
    get columns() {
      return publicColumns(maker.first?.columns ?? []);
    },
    notices,
    [Symbol.asyncIterator]: () => iterator,
  };
}

/** Makes rows that keep the names, types and shapes of the first batch wherever their values allow. */
class RowMaker {
  first: Layout | undefined = undefined;
  /** Every column so far by its field, as it was when first seen. */
  private readonly known = new Map<number, LayoutColumn>();
  private readonly reported = new Set<string>();
  private rowCount = 0;

  constructor(
    private readonly engine: TableEngine,
    private readonly notify: (notice: Notice) => void,
  ) {}

  add(batch: CellBatch, rows: Row[]): void {
    const { settings } = this.engine;
    const layout = this.layout();
    const early = this.first!.columns.length;
    checkForcedTypes(batch, this.rowCount, layout, settings);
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
  }

  /** The current fields under the names and types that they first had. */
  private layout(): Layout {
    const { known, engine } = this;
    const current = engine.layout();
    if (!this.first) {
      this.first = current;
      for (const column of current.columns) known.set(column.field, column);
    }
    const late = current.columns.filter(({ field }) => !known.has(field));
    const names = distinct([...known.values(), ...late].map(({ name }) => name)).slice(known.size);
    late.forEach((column, index) => {
      const type = column.isForced ? column.type : 'string';
      known.set(column.field, { ...column, name: names[index]!, type, listDepth: 0, groups: [] });
    });
    const columns = [...known.values()].map((column) => {
      const groups = engine.fields.all[column.field]!.groups();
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
    const isMapped = this.engine instanceof MappedEngine;
    this.notify({
      code,
      kind: 'info',
      message: `In row ${grouped(this.rowCount)}, ${isMapped ? 'against the mapping' : 'past the sample'}, ${quoted(name)} ${what}`,
      hint: isMapped
        ? 'Use readMapping for a mapping that fits the whole input.'
        : 'Use readTable or a mapping for columns that fit the whole input.',
      items: [{ name }],
    });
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
    settings: TableEngine['settings'],
    private readonly onMisfit: (column: LayoutColumn, text: string) => void,
  ) {
    super(layout, settings);
  }

  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    const kind = KIND_OF[column.type];
    const wanted = kind & (Kind.Integer | Kind.Number) ? Kind.Number : Kind.Any;
    if (
      kind === 0 ||
      column.isForced ||
      this.settings.rules.kinds(bytes, start, end, wanted) & kind
    ) {
      return super.read(bytes, start, end, column);
    }
    const text = textFromBytes(bytes, start, end);
    this.onMisfit(column, text);
    return text;
  }
}
