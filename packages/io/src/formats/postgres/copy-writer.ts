import type { ByteSink, Cell, Notice, Scalar } from '@xmltab/core';
import {
  addCount,
  Ascii,
  ByteBuffer,
  CellValues,
  isoParts,
  roundedNotices,
  type CellBatch,
  type LayoutColumn,
} from '@xmltab/core/internal';
import { copyText, writeJson, writeOverflow } from '../sql/cells.js';
import { columnLabel, sqlTableOf, type SqlColumn, type SqlTable } from '../sql/table.js';
import { JsonCells } from '../writing/json-cells.js';
import type { TableOutput, TableWriter } from '../writing/table-writer.js';
import { AlteredTimes } from './altered-times.js';
import { POSTGRES } from './dialect.js';

const FLUSH_SIZE = 256 * 1024;

/** By byte, the letter that follows a backslash in its place. */
const ESCAPES = new Uint8Array(256);
for (const [character, letter] of ['\\\\', '\nn', '\rr', '\tt'])
  ESCAPES[character!.charCodeAt(0)] = letter!.charCodeAt(0);

/** Writes rows in the text format of `COPY`. */
export class CopyWriter implements TableWriter {
  private readonly times: AlteredTimes;
  private readonly out = new ByteBuffer();
  /** A cell's text before it is escaped. */
  private readonly text = new ByteBuffer();
  private readonly values: CellValues;
  private readonly json: JsonCells;
  private readonly writers: readonly (() => void)[];

  /** The tables of one load count in `loadTimes`, whose owner reports on them all at once. */
  constructor(
    private readonly sink: ByteSink,
    { layout, settings }: Pick<TableOutput, 'layout' | 'settings'>,
    private readonly table: SqlTable = sqlTableOf('', layout, POSTGRES),
    private readonly loadTimes?: AlteredTimes,
  ) {
    this.times = loadTimes ?? new AlteredTimes();
    this.values = new CellValues(layout, settings);
    this.json = new JsonCells(this.values, settings);
    this.writers = table.columns.map((column) => this.cellWriter(column));
  }

  async write(batch: CellBatch): Promise<void> {
    const { values, out } = this;
    values.open(batch);
    while (values.cursor.next()) {
      for (const write of this.writers) {
        write();
        out.addByte(Ascii.Tab);
      }
      out.bytes[out.size - 1] = Ascii.LineFeed;
      if (out.size >= FLUSH_SIZE) await this.flush();
    }
  }

  async end(): Promise<Notice[]> {
    await this.flush();
    return [
      ...(this.loadTimes ? [] : this.times.notices()),
      ...roundedNotices(this.values.rounded),
    ];
  }

  private async flush(): Promise<void> {
    if (this.out.size > 0) await this.sink.write(this.out.contents());
    this.out.size = 0;
  }

  private cellWriter({ source }: SqlColumn): () => void {
    const { values, json, text, out } = this;
    if (!source || source.listDepth >= POSTGRES.jsonDepth) {
      return () => {
        if (source) writeJson(source, json, text);
        else writeOverflow(this.table, json, text);
        if (text.size > 0) this.addEscaped();
        else out.addText('\\N');
      };
    }
    const spell = this.spellingOf(source);
    const quotedItem = (item: Cell): string =>
      item === null ? 'NULL' : `"${spell(item as Value).replace(/["\\]/g, '\\$&')}"`;
    const isText = source.type === 'string' && source.listDepth === 0;
    return () => {
      if (isText && copyText(values, source, text)) return this.addEscaped();
      const cell = values.cell(source);
      if (cell === null) return out.addText('\\N');
      text.addText(Array.isArray(cell) ? `{${cell.map(quotedItem).join(',')}}` : spell(cell));
      this.addEscaped();
    };
  }

  /** Moves `text` to the output. */
  private addEscaped(): void {
    const { text, out } = this;
    out.reserve(2 * text.size);
    const from = text.bytes;
    const to = out.bytes;
    let size = out.size;
    for (let at = 0; at < text.size; at++) {
      const letter = ESCAPES[from[at]!]!;
      if (letter !== 0) to[size++] = Ascii.Backslash;
      to[size++] = letter || from[at]!;
    }
    out.size = size;
    text.size = 0;
  }

  /** How to write a column's values, and count what the database will not keep of them. */
  private spellingOf({ name, type, instant }: LayoutColumn): (value: Value) => string {
    const { times } = this;
    const label = columnLabel(this.table, name);
    if (type === 'date') {
      return (value) => {
        if (String(value).length > 10) addCount(times.zonedDates, label);
        return String(value).slice(0, 10);
      };
    }
    if (type !== 'datetime') return (value) => (Object.is(value, -0) ? '-0' : String(value));
    return (value) => {
      const text = String(value);
      const zone = isoParts(text)?.zone;
      (zone ? times.zoned : times.zoneless).add(label);
      if (zone && !instant && /[1-9]/.test(zone)) addCount(times.shifted, label);
      if (/\.\d{6}\d*[1-9]/.test(text)) addCount(times.rounded, label);
      // The server would misread the `-01:00` after a bare date.
      return zone && text.length === 10 + zone.length ? `${text.slice(0, 10)}T00:00${zone}` : text;
    };
  }
}

type Value = Exclude<Scalar, null>;
