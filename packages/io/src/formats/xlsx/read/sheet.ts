import { XmltabError, type Cell, type Notice } from '@xmltab/core';
import { Ascii, counted, listed, notice, quoted } from '@xmltab/core/internal';
import { FIRST_TOKEN, Slot, Token, type PathNode, type Tape } from '@xmltab/core/xml';
import { columnLetters, MOST_COLUMNS } from '../../columns.js';
import type { Batch } from '../../reading/grid.js';
import { numberToText } from '../../reading/number.js';
import type { Archive } from './archive.js';
import type { NumberFormat } from './formats.js';
import { isCellText, unescapeText, type SharedStrings } from './strings.js';

/** What the sheets of a workbook share. */
export interface Book {
  readonly archive: Archive;
  readonly strings: SharedStrings;
  readonly formats: readonly NumberFormat[];
}

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

enum Role {
  Other,
  Row,
  RowNumber,
  Cell,
  Address,
  Style,
  Type,
  Value,
  Formula,
  Text,
  Merge,
}

const ROLES = new Map([
  ['sheetData/row', Role.Row],
  ['row/@r', Role.RowNumber],
  ['row/c', Role.Cell],
  ['c/@r', Role.Address],
  ['c/@s', Role.Style],
  ['c/@t', Role.Type],
  ['c/v', Role.Value],
  ['c/f', Role.Formula],
  ['mergeCell/@ref', Role.Merge],
]);

/** A formula's result has noise past the digits that a spreadsheet shows. */
const SHOWN_DIGITS = 15;

/** A sheet's rows from column A. Adds to `notices` at their end. */
export async function* sheetRows(
  book: Book,
  sheet: SheetEntry,
  notices: Notice[] = [],
): AsyncGenerator<Batch> {
  const reader = new SheetReader(book, sheet.name);
  for await (const tape of book.archive.tapes(sheet.path)) yield reader.read(tape);
  const location = { file: book.archive.file };
  const note = (
    code: string,
    kind: Notice['kind'],
    cells: string[],
    noun: string,
    outcome: string,
  ): void => {
    const count = cells.length;
    const message = `Sheet ${quoted(sheet.name)} has ${counted(count, noun)} (${listed(cells)}), ${outcome}.`;
    if (count > 0) notices.push(notice(code, kind, message, { location, count }));
  };
  note('ERROR_CELLS', 'altered', reader.errors, 'error cell', 'read as text such as #N/A');
  note(
    'MERGED_CELLS',
    'info',
    reader.merges,
    'merged range',
    'of which only the first cell has the value',
  );
}

class SheetReader {
  readonly errors: string[] = [];
  readonly merges: string[] = [];
  private readonly roles: Role[] = [];
  private row: Cell[] = [];
  private rowNumber = 0;
  private lastNumber = 0;
  private column = -1;
  private style = 0;
  private type = '';
  /** The content of the cell's `<v>`, and that of its `<is>`. A cell may have both. */
  private stored: string | undefined;
  private inline: string | undefined;
  private isFormula = false;

  constructor(
    private readonly book: Book,
    private readonly name: string,
  ) {}

  read(tape: Tape): Batch {
    const batch: Batch = { rows: [], numbers: [] };
    const { roles } = this;
    const { nodes } = tape.paths;
    while (roles.length < nodes.length) roles.push(roleOf(nodes[roles.length]!));
    for (let at = FIRST_TOKEN; at < tape.length; at += Slot.Size) {
      const kind = tape.kindAt(at);
      const role = roles[tape.pathAt(at).id]!;
      if (kind === Token.Attribute) this.attribute(role, tape, at);
      else if (kind === Token.Open) this.open(role);
      else if (role === Role.Value) this.stored = (this.stored ?? '') + tape.textAt(at);
      else if (role === Role.Text) this.inline = (this.inline ?? '') + tape.textAt(at);
      else if (role === Role.Cell) this.endCell();
      else if (role === Role.Row) this.endRow(batch);
    }
    return batch;
  }

  private open(role: Role): void {
    if (role === Role.Cell) {
      this.column++;
      this.style = 0;
      this.type = '';
      this.stored = this.inline = undefined;
      this.isFormula = false;
    } else if (role === Role.Row) {
      this.row = [];
      this.rowNumber++;
      this.column = -1;
    } else if (role === Role.Formula) this.isFormula = true;
  }

  private attribute(role: Role, tape: Tape, at: number): void {
    if (role === Role.Address) this.column = columnAt(tape, at);
    else if (role === Role.Type) this.type = tape.textAt(at);
    else if (role === Role.Style) this.style = Number(tape.textAt(at));
    else if (role === Role.RowNumber) this.rowNumber = Number(tape.textAt(at));
    else if (role === Role.Merge) this.merges.push(tape.textAt(at));
  }

  private endRow({ rows, numbers }: Batch): void {
    if (!Number.isSafeInteger(this.rowNumber) || this.rowNumber <= this.lastNumber) {
      throw this.book.archive.damaged(`the rows of sheet ${quoted(this.name)} are out of order`);
    }
    // The file leaves blank rows out, but one of them sets a title apart from the header.
    if (this.rowNumber > this.lastNumber + 1) {
      rows.push([]);
      numbers.push(this.rowNumber - 1);
    }
    rows.push(this.row);
    numbers.push(this.rowNumber);
    this.lastNumber = this.rowNumber;
  }

  private endCell(): void {
    const { row, column } = this;
    if (column < 0 || column >= MOST_COLUMNS) {
      throw this.book.archive.damaged(`a cell of sheet ${quoted(this.name)} has no valid address`);
    }
    const value = this.value();
    if (value === null) return;
    while (row.length < column) row.push(null);
    row[column] = value;
  }

  private value(): Cell {
    const { type, stored, inline } = this;
    const text = type === 'inlineStr' ? (inline ?? stored) : (stored ?? inline);
    if (type === 'inlineStr') return text === undefined ? null : unescapeText(text);
    if (type === 'str' && text !== undefined)
      return text === '' && this.isFormula ? null : unescapeText(text);
    if (!text) return this.isFormula ? this.refuseFormula() : null;
    if (type === 's') return this.book.strings.at(Number(text)) ?? this.refuseValue();
    if (type === 'b') return text === '1' || text === 'true';
    if (type === 'd') return text.replace(/T00:00:00(\.0+)?Z?$/, this.showsTime() ? '$&' : '');
    if (type === 'e') {
      this.errors.push(this.address());
      return text;
    }
    const number = Number(text);
    if (!Number.isFinite(number)) this.refuseValue();
    // Some programs write an integer with more digits than a double has.
    if (text.length > SHOWN_DIGITS && /^-?\d+$/.test(text) && !this.isFormula) return text;
    const format = this.book.formats[this.style] ?? numberToText;
    if (this.isFormula) return format(Number(number.toPrecision(SHOWN_DIGITS)));
    const shown = format(number);
    // A format with as many decimals as the file has digits shows those, and not zeros.
    const isPadded = text.length > SHOWN_DIGITS && String(shown).length === text.length;
    return isPadded && /^-?\d+\.\d+$/.test(text) && Number(shown) === number ? text : shown;
  }

  private showsTime(): boolean {
    return String(this.book.formats[this.style]?.(100)).includes('T');
  }

  private address(): string {
    return `${columnLetters(this.column)}${this.rowNumber}`;
  }

  private refuseValue(): never {
    throw this.book.archive.damaged(
      `cell ${this.address()} of sheet ${quoted(this.name)} has no valid value`,
    );
  }

  private refuseFormula(): never {
    const reason = `Cell ${this.address()} of sheet ${quoted(this.name)} has a formula that was never calculated.`;
    throw new XmltabError('MALFORMED_TABLE', reason, {
      location: { file: this.book.archive.file, line: this.rowNumber },
      hint: 'Open the workbook in a spreadsheet program and save it again.',
    });
  }
}

function roleOf(path: PathNode): Role {
  const { parent, local, isAttribute } = path;
  if (!parent) return Role.Other;
  if (!isAttribute && isCellText(path)) return Role.Text;
  return ROLES.get(`${parent.local}/${isAttribute ? '@' : ''}${local}`) ?? Role.Other;
}

/** The index of the column in an address such as `AB12`. */
function columnAt(tape: Tape, at: number): number {
  const { bytes } = tape.values;
  const end = tape.endAt(at);
  let column = 0;
  for (let index = tape.startAt(at); index < end && bytes[index]! > Ascii.At; index++) {
    column = column * 26 + (bytes[index]! & 0x1f);
  }
  return column - 1;
}
