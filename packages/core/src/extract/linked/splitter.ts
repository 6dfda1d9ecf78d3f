import type { TapeConsumer } from '../../driver/tape-driver.js';
import { XmltabError } from '../../error.js';
import type { Mapping } from '../../mapping.js';
import type { Settings } from '../../options/settings.js';
import { option, phrase } from '../../remedy.js';
import type { LayoutColumn } from '../../schema/layout.js';
import type { Placeholders } from '../../types/placeholders.js';
import { grouped } from '../../wording.js';
import { Ascii } from '../../xml/bytes/ascii.js';
import { trimmedEnd, trimmedStart } from '../../xml/bytes/blank.js';
import { saysNil, saysPreserve } from '../../xml/tape/directives.js';
import { pathLabel } from '../../xml/tape/path-tree.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import type { CellBatch } from '../batch.js';
import { NoText } from '../cell.js';
import { fitsColumn, typeMismatch, unexpectedRepeat } from '../mismatch.js';
import { PathCounts } from '../path-counts.js';
import { hasOwnText } from '../subtree-text.js';
import { boundTo, CellXml } from './cell-xml.js';
import { showKeys } from './keyed-paths.js';
import { LeadColumns } from './lead-columns.js';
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
export class Splitter implements TapeConsumer {
  readonly counts = {
    /** Values with no column: by the mapping's lack, on purpose, or as they lie outside the records. */
    unmapped: new PathCounts(),
    excluded: new PathCounts(),
    outside: new PathCounts(),
    /** Texts among children with no column, and `xsi:type`s that change meaning. */
    strayTexts: new PathCounts(),
    reboundTypes: new PathCounts(),
    /** The rows that `recover` could not repair: those dropped, and those kept for the rows in them. */
    skipped: new PathCounts(),
    incomplete: new PathCounts(),
    trimmed: new PathCounts(),
    placeholders: new PathCounts(),
    /** Keys that the mapping has in another attribute or child of the same local name. */
    movedKeys: new PathCounts(),
    /** By `table.column`, the cells that hold inner XML. */
    markup: new PathCounts(),
  } as const;
  readonly leads: LeadColumns;
  /** The rows started so far, in all tables. */
  rowCount = 0;
  /** The innermost open element. */
  open: Route;
  file: string | undefined = undefined;
  /** Whether a chunk has closed the element around it, or had a field of the row around it. */
  touchedOuterRow = false;
  /** While a chunk is read, the element around it. Ids then count from 0, and are written later. */
  private outer: Route | undefined = undefined;
  private serial = 0;
  private readonly xml: CellXml;
  private readonly nulls: Placeholders | undefined;

  constructor(
    private readonly tape: Tape,
    private readonly routes: Routes,
    private readonly mapping: Mapping,
    private readonly settings: Settings,
    public ids: IdRange,
  ) {
    this.nulls = settings.rules.nulls;
    this.leads = new LeadColumns(settings.rules, this.counts.placeholders);
    this.open = routes.top;
    this.open.trims = settings.trim;
    this.xml = new CellXml(tape, mapping, settings.options.stripNs ?? false);
  }

  startChunk(file: string, trims: boolean | undefined): void {
    const { open } = this;
    this.outer = open;
    this.ids = { first: 0, count: Infinity };
    this.rowCount = 0;
    this.file = file;
    this.touchedOuterRow = open.row.isShuffled = false;
    open.row.id = -1;
    open.hasChildren = true;
    if (open.parent) open.trims = trims!;
  }

  read(tape: Tape, from: number, to: number): number {
    const { routes } = this;
    const { tokens } = tape;
    const { tags } = tape.table;
    for (let at = from; at < to; at += Slot.Size) {
      const head = tokens[at]!;
      const kind: Token = head & Bits.Kind;
      if (kind === Token.Open) {
        const route = routes.of(tags[head >>> Bits.TagShift]!.path, this.open);
        if (route.isXml && tape.closeOf(at) === 0) return this.waitAt(at);
        this.enter(route, head);
        if (route.isXml) at = this.mixed(route, at);
      } else if (kind === Token.Close) {
        if (!this.open.hasChildren) this.leaf(this.open, at);
        else if (head & Bits.HasText) this.counts.strayTexts.add(this.open.path);
        this.leave();
      } else if (kind === Token.Attribute) {
        this.attribute(routes.of(tags[head >>> Bits.TagShift]!.path, this.open), at);
      } else if (kind === Token.Source) {
        this.nextInput(at);
      } else if (kind === Token.Damage) {
        this.open.row.isBroken = true;
      } else if (kind >= Token.Hidden) {
        this.noteKey(at);
      }
    }
    return to;
  }

  /** Takes the token that starts an input. A row of a table whose cell gave no row is one all the same. */
  nextInput(at: number): void {
    if (this.leads.isUnused) {
      const route = this.routes.firstRoot();
      this.startRow(route, this.routes.top);
      route.rows!.endRow(route.id);
    }
    this.file = this.tape.textAt(at);
    this.leads.next(this.tape.leads.shift());
  }

  /** `<f id="a"/>` and `<f p:id="a"/>` share a column, and the way back writes both as its path says. */
  private noteKey(at: number): void {
    const mapped = this.open.type?.name.key?.step;
    if (!mapped || this.tape.kindAt(at) - Token.Hidden > Token.Attribute) return;
    const path = this.tape.pathAt(at);
    if (mapped.uri !== path.uri || mapped.axis !== path.step.axis) this.counts.movedKeys.add(path);
  }

  private enter(route: Route, head: number): void {
    const parent = this.open;
    if (head & Bits.HasText && parent.parent) this.counts.strayTexts.add(parent.path);
    if (route.rank >= 0) this.noteOrder(route, parent);
    if (route.rows) {
      this.startRow(route, parent.row);
    } else if (route.type) {
      if (parent === this.outer) this.touchedOuterRow = true;
      if (route.parentSerial === parent.serial) {
        throw unexpectedRepeat(route.row.rows!.openRowName, route.label, { file: this.file });
      }
    }
    parent.hasChildren = true;
    route.serial = ++this.serial;
    route.parentSerial = parent.serial;
    route.hasChildren = route.hasAttributes = route.isNil = false;
    route.trims = parent.trims;
    route.lastRank = -1;
    this.open = route;
  }

  /** `note+2` says that the element came after two of the rows inside this one, at any depth. */
  private noteOrder(route: Route, parent: Route): void {
    const { row } = parent;
    row.isShuffled ||= route.rows !== undefined || route.rank < parent.lastRank;
    parent.lastRank = route.rank;
    if (route.rows) return;
    const rowsBefore = this.ids.first + this.rowCount - 1 - row.id;
    row.order += rowsBefore > 0 ? ` ${route.label}+${rowsBefore}` : ` ${route.label}`;
  }

  private leave(): void {
    const route = this.open;
    this.open = route.parent!;
    if (route === this.outer) this.touchedOuterRow = true;
    const { rows } = route;
    if (!rows) return;
    if (route.isBroken) {
      const isDropped = route.path.depth > 1 && route.id === this.ids.first + this.rowCount - 1;
      (isDropped ? this.counts.skipped : this.counts.incomplete).add(route.path);
      if (isDropped) return rows.dropRow();
    }
    if (route.empties !== '') route.batch!.addText(rows.fields.empty, route.empties.slice(1));
    if (route.isShuffled && route.order !== '')
      route.batch!.addText(rows.fields.order, route.order.slice(1));
    rows.endRow(route.id);
  }

  private startRow(route: Route, outer: Route): void {
    const rows = route.rows!;
    const { id, parent, place, file } = rows.fields;
    if (this.rowCount === this.ids.count) throw outOfIds(this.ids);
    const batch = (route.batch = rows.startRow());
    route.id = this.ids.first + this.rowCount++;
    route.empties = route.order = '';
    route.isBroken = route.isShuffled = false;
    this.addId(batch, id, route);
    if (outer.rows) {
      this.addId(batch, parent, outer);
      if (place > 0) batch.addText(place, route.label);
    } else {
      if (file > 0 && this.file !== undefined) batch.addText(file, this.file);
      this.leads.add(rows, batch, this.file);
    }
  }

  private addId(batch: CellBatch, field: number, { id }: Route): void {
    if (this.outer) batch.add(field, NoText.RowId, id);
    else batch.addInteger(field, id);
  }

  private attribute(route: Route, at: number): void {
    const start = this.tape.startAt(at);
    const end = this.tape.endAt(at);
    this.open.hasAttributes = true;
    if (route.isSpecial) this.special(route, at);
    if (start < end) this.addCell(route, start, end);
    else this.noteEmpty(route, this.addEmptyCell(route));
  }

  private special({ path }: Route, at: number): void {
    const { open, tape } = this;
    if (path.role === 'nil') open.isNil = saysNil(tape, at);
    else if (path.role === 'space') open.trims = this.settings.trim && !saysPreserve(tape, at);
    else if (path.role === 'data' && open.type) {
      const value = tape.textAt(at).trim();
      const prefix = value.slice(0, Math.max(0, value.indexOf(':')));
      const meant = tape.tagAt(at).namespaceOf(prefix);
      if (meant !== boundTo(prefix, open.innerNamespace, this.mapping))
        this.counts.reboundTypes.add(path);
    }
  }

  private leaf(route: Route, close: number): void {
    const { tape } = this;
    const { bytes } = tape.values;
    const from = tape.startAt(close);
    const to = tape.endAt(close);
    const start = route.trims ? trimmedStart(bytes, from, to) : from;
    const end = route.trims ? trimmedEnd(bytes, start, to) : to;
    if (end - start < to - from) this.noteTrim(route, bytes, [from, start], [end, to]);
    if (start < end) return this.addCell(route, start, end);
    const hasCell = this.addEmptyCell(route);
    if (!route.hasAttributes && !route.rows) this.noteEmpty(route, hasCell);
  }

  /** Blank space with a line end in it is indentation, which no one misses. */
  private noteTrim(route: Route, bytes: Uint8Array, ...cuts: [number, number][]): void {
    const isLost = ([start, end]: [number, number]): boolean =>
      start < end && !bytes.subarray(start, end).includes(Ascii.LineFeed);
    if (route.column && cuts.some(isLost)) this.counts.trimmed.add(route.path);
  }

  /** Takes an element that may be inner XML. Returns the last token that it used. */
  private mixed(route: Route, open: number): number {
    const { tape } = this;
    const close = tape.closeOf(open);
    const content = tape.contentOf(open);
    if (content < close && !route.type!.isKeptWhole && !hasOwnText(tape, open)) return open;
    if (this.settings.options.fieldNames) showKeys(tape, content, close);
    for (let at = open + Slot.Size; at < content; at += Slot.Size) {
      this.attribute(this.routes.of(tape.pathAt(at), route), at);
    }
    if (content < close)
      this.counts.markup.addLabel(`${route.row.rows!.table.name}.${route.column!.name}`);
    const batch = route.row.batch!;
    const { values } = batch;
    const from = values.size;
    this.xml.write(open, route.innerNamespace, values);
    const start = route.trims ? trimmedStart(values.bytes, from, values.size) : from;
    const end = route.trims ? trimmedEnd(values.bytes, start, values.size) : values.size;
    this.noteTrim(route, values.bytes, [from, start], [end, values.size]);
    if (this.nulls?.has(values.bytes, start, end)) this.addNull(route);
    else if (start < end || !route.isNil) batch.add(route.column!.field, start, end);
    if (start === end && !route.hasAttributes && !route.rows) this.noteEmpty(route, true);
    for (let at = content; tape.damageCount > 0 && at < close; at += Slot.Size) {
      if (tape.kindAt(at) === Token.Damage) route.row.isBroken = true;
    }
    this.leave();
    return close;
  }

  private addCell(route: Route, start: number, end: number): void {
    const { column } = route;
    if (column === undefined) return this.leaveOut(route);
    if (this.nulls?.has(this.tape.values.bytes, start, end)) return this.addNull(route);
    if (route.isChecked) this.check(route, column, start, end);
    route.row.batch!.addCopy(column.field, this.tape.values, start, end);
  }

  private addNull({ path, row, column }: Route): void {
    this.counts.placeholders.add(path);
    if (this.settings.missing !== undefined) row.batch!.add(column!.field, NoText.Nil, 0);
  }

  private check(route: Route, column: LayoutColumn, start: number, end: number): void {
    const { values } = this.tape;
    const { rules } = this.settings;
    const table = route.row.rows!.table.name;
    if (!fitsColumn(column, rules, values.bytes, start, end)) {
      throw typeMismatch(route.row.rows!.openRowName, values.text(start, end), column, rules, {
        file: this.file,
        table,
      });
    }
  }

  /** Adds a cell for an empty value where it can show, and returns whether it did. */
  private addEmptyCell({ column, row, isNil }: Route): boolean {
    const hasFiller = this.settings.missing !== undefined;
    if (!column || (!hasFiller && (isNil || column.type !== 'string'))) return false;
    row.batch!.add(column.field, isNil ? NoText.Nil : 0, 0);
    return true;
  }

  /** Notes something that is present and has nothing at all in it. */
  private noteEmpty(route: Route, hasCell: boolean): void {
    const { row, label } = route;
    if (label !== '' && row.rows!.fields.empty > 0) row.empties += ` ${label}`;
    else if (!hasCell) this.leaveOut(route);
  }

  private leaveOut({ path, isExcluded }: Route): void {
    (isExcluded || this.routes.isOwnMapping ? this.counts.excluded : this.counts.unmapped).add(
      path,
    );
  }

  private waitAt(open: number): number {
    const { tape } = this;
    if (tape.values.size - tape.endAt(open) <= tape.maxValueSize) return open;
    throw new XmltabError(
      'LIMIT_EXCEEDED',
      `${pathLabel(tape.pathAt(open))} has text among its children, so it is one cell of XML, and that is over ${grouped(tape.maxValueSize)} bytes long.`,
      {
        location: { file: this.file },
        hint: phrase`Raise the limit with ${option('maxValueSize')}.`,
      },
    );
  }
}

function outOfIds({ count }: IdRange): XmltabError {
  return new XmltabError('LIMIT_EXCEEDED', `A shard has ids for ${grouped(count)} rows.`, {
    hint: 'Share the input more evenly, or use fewer shards.',
  });
}
