import { XmltabError } from '../../error.js';
import type { Mapping } from '../../mapping.js';
import { fitsColumn, misfit, unexpectedRepeat } from '../mismatch.js';
import type { Settings } from '../../options/settings.js';
import { LeftOut, pathLabel } from '../path-counts.js';
import { hasOwnText } from '../subtree-text.js';
import { grouped, quoted } from '../../wording.js';
import { trimmedEnd, trimmedStart } from '../../xml/bytes/blank.js';
import { FIRST_TOKEN, type Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { boundTo, CellXml } from './cell-xml.js';
import type { Route, Routes } from './routes.js';

/** The ids that a run may give: from `first`, and `count` of them. */
export interface IdRange {
  readonly first: number;
  readonly count: number;
}

/**
 * Walks a tape and copies each value to the open row of its table. Only an element that may become
 * inner XML waits on the tape for its end.
 */
export class Splitter {
  /** Values with no column, texts among children with none, and `xsi:type`s that change meaning. */
  readonly unmapped: LeftOut = new LeftOut();
  readonly strayTexts: LeftOut = new LeftOut();
  readonly reboundTypes: LeftOut = new LeftOut();
  /** The rows that `recover` could not mend: those dropped, and those kept for the rows in them. */
  readonly skipped: LeftOut = new LeftOut();
  readonly incomplete: LeftOut = new LeftOut();
  /** The rows started so far, in all tables. */
  rowCount = 0;
  private open: Route;
  private serial = 0;
  private file: string | undefined = undefined;
  private readonly xml: CellXml;

  constructor(
    private readonly tape: Tape,
    private readonly routes: Routes,
    private readonly mapping: Mapping,
    private readonly settings: Settings,
    private readonly ids: IdRange,
  ) {
    this.open = routes.top;
    this.open.trims = settings.trim;
    this.xml = new CellXml(tape, mapping, settings.options.stripNs ?? false);
  }

  /** Reads what it can of the tape, and returns the index of the first token that it left. */
  read(): number {
    const { tape, routes } = this;
    const { tokens, length } = tape;
    const { tags } = tape.table;
    for (let at = FIRST_TOKEN; at < length; at += Slot.Size) {
      const head = tokens[at]!;
      const kind: Token = head & Bits.Kind;
      if (kind === Token.Open) {
        const route = routes.of(tags[head >>> Bits.TagShift]!.path, this.open);
        if (route.isXml && tape.closeOf(at) === 0) return this.waitAt(at);
        this.enter(route, head);
        if (route.isXml) at = this.mixed(route, at);
      } else if (kind === Token.Close) {
        if (!this.open.hasChildren) this.leaf(this.open, at);
        else if (head & Bits.HasText) this.strayTexts.add(this.open.path);
        this.leave();
      } else if (kind === Token.Attribute) {
        this.attribute(routes.of(tags[head >>> Bits.TagShift]!.path, this.open), at);
      } else if (kind === Token.Source) {
        this.file = tape.textAt(at);
      } else {
        this.open.row.isBroken = true;
      }
    }
    return length;
  }

  private enter(route: Route, head: number): void {
    const parent = this.open;
    if (head & Bits.HasText) this.strayTexts.add(parent.path);
    if (route.rows) this.startRow(route, parent.row);
    else if (route.parentSerial === parent.serial && route.shape) {
      throw unexpectedRepeat(this.rowName(route), route.label, { file: this.file });
    }
    parent.hasChildren = true;
    route.serial = ++this.serial;
    route.parentSerial = parent.serial;
    route.hasChildren = route.hasAttributes = route.isNil = false;
    route.trims = parent.trims;
    this.open = route;
  }

  private leave(): void {
    const route = this.open;
    this.open = route.parent!;
    const { rows } = route;
    if (!rows) return;
    if (route.isBroken) {
      const isDropped = route.path.depth > 1 && route.id === this.ids.first + this.rowCount - 1;
      (isDropped ? this.skipped : this.incomplete).add(route.path);
      if (isDropped) return rows.dropRow();
    }
    if (route.empties !== '') route.batch!.addText(rows.fields.empty, route.empties.slice(1));
    rows.endRow(route.id);
  }

  private startRow(route: Route, outer: Route): void {
    const rows = route.rows!;
    const { id, parent, place, file } = rows.fields;
    if (this.rowCount === this.ids.count) throw outOfIds(this.ids);
    const batch = (route.batch = rows.startRow());
    route.id = this.ids.first + this.rowCount++;
    route.idText = String(route.id);
    route.empties = '';
    route.isBroken = false;
    batch.addText(id, route.idText);
    if (outer.rows) {
      batch.addText(parent, outer.idText);
      if (place > 0) batch.addText(place, route.label);
    } else if (file > 0 && this.file !== undefined) {
      batch.addText(file, this.file);
    }
  }

  private attribute(route: Route, at: number): void {
    const start = this.tape.startAt(at);
    const end = this.tape.endAt(at);
    this.open.hasAttributes = true;
    if (route.isSpecial) this.special(route, at);
    const hasCell = start < end || route.column?.type === 'string';
    if (hasCell) this.addCell(route, start, end);
    if (start === end) this.addEmpty(route, hasCell);
  }

  private special({ path }: Route, at: number): void {
    const { open, tape } = this;
    const value = tape.textAt(at).trim();
    if (path.role === 'nil') open.isNil = value === 'true' || value === '1';
    else if (path.role === 'space') open.trims = this.settings.trim && value !== 'preserve';
    else if (path.role === 'data' && open.shape) {
      const prefix = value.slice(0, Math.max(0, value.indexOf(':')));
      const meant = tape.tagAt(at).namespaceOf(prefix);
      if (meant !== boundTo(prefix, open.innerNamespace, this.mapping)) this.reboundTypes.add(path);
    }
  }

  private leaf(route: Route, close: number): void {
    const { tape } = this;
    let start = tape.startAt(close);
    let end = tape.endAt(close);
    if (route.trims) {
      start = trimmedStart(tape.values.bytes, start, end);
      end = trimmedEnd(tape.values.bytes, start, end);
    }
    const hasCell = start < end || (route.column?.type === 'string' && !route.isNil);
    if (hasCell) this.addCell(route, start, end);
    if (start === end && !route.hasAttributes && !route.rows) this.addEmpty(route, hasCell);
  }

  /** Takes an element that may be inner XML. Returns the last token that it used. */
  private mixed(route: Route, open: number): number {
    const { tape } = this;
    const close = tape.closeOf(open);
    const content = tape.contentOf(open);
    if (content < close && !route.shape!.isProse && !hasOwnText(tape, open)) return open;
    for (let at = open + Slot.Size; at < content; at += Slot.Size) {
      this.attribute(this.routes.of(tape.pathAt(at), route), at);
    }
    const batch = route.row.batch!;
    const { values } = batch;
    let start = values.size;
    this.xml.write(open, route.innerNamespace, values);
    if (route.trims) start = trimmedStart(values.bytes, start, values.size);
    const end = route.trims ? trimmedEnd(values.bytes, start, values.size) : values.size;
    if (start < end || !route.isNil) batch.add(route.column!.field, start, end);
    if (start === end && !route.hasAttributes && !route.rows) this.addEmpty(route, true);
    for (let at = content; tape.damageCount > 0 && at < close; at += Slot.Size) {
      if (tape.kindAt(at) === Token.Damage) route.row.isBroken = true;
    }
    this.leave();
    return close;
  }

  private addCell(route: Route, start: number, end: number): void {
    const { column } = route;
    if (column === undefined) return this.unmapped.add(route.path);
    const { values } = this.tape;
    if (route.isChecked && !fitsColumn(column, this.settings.rules, values.bytes, start, end)) {
      const pattern = `${route.row.rows!.table.name}.${column.name}`;
      throw misfit(
        this.rowName(route),
        values.text(start, end),
        column,
        this.settings.rules,
        { file: this.file },
        pattern,
      );
    }
    const batch = route.row.batch!;
    const from = batch.values.size;
    batch.values.addRange(values.view, start, end);
    batch.add(column.field, from, from + end - start);
  }

  /** Notes something that is present and empty. */
  private addEmpty({ row, label, path }: Route, hasCell: boolean): void {
    if (label !== '' && row.rows!.fields.empty > 0) row.empties += ` ${label}`;
    else if (!hasCell) this.unmapped.add(path);
  }

  private waitAt(open: number): number {
    const { tape } = this;
    if (tape.values.size - tape.endAt(open) <= tape.maxValueSize) return open;
    throw new XmltabError(
      'LIMIT_EXCEEDED',
      `${pathLabel(tape.pathAt(open))} has text among its children, so it is one cell of XML, and that is over ${grouped(tape.maxValueSize)} bytes long.`,
      { location: { file: this.file }, hint: 'Raise the limit with --max-value-size.' },
    );
  }

  private rowName({ row }: Route): string {
    return `Row ${grouped(row.rows!.rowCount + 1)} of the table ${quoted(row.rows!.table.name)}`;
  }
}

function outOfIds({ count }: IdRange): XmltabError {
  return new XmltabError('LIMIT_EXCEEDED', `A shard has ids for ${grouped(count)} rows.`, {
    hint: 'Share the input more evenly, or use fewer shards.',
  });
}
