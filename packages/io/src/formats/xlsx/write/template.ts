import type { TemplateColumn } from '@xmltab/core/xsd';
import type { DataValidation, Workbook, Worksheet } from 'exceljs';
import { loadExcel } from './layout.js';

/** exceljs has this on every sheet, but does not declare it. */
interface Validations {
  readonly dataValidations: { add(range: string, validation: Partial<DataValidation>): void };
}

/** Some programs, exceljs among them, make an object for each cell that a validation covers. */
const LAST_ROW = 10_000;
const LISTS_SHEET = 'Allowed values';
const MOST_EXPLAINED_VALUES = 20;

const HEADER_HEIGHT = 22;

/** In characters. Free text has room for a name or an IBAN. */
const WIDTHS = { text: 26, datetime: 26, other: 14, most: 60 };

/** Excel's limits. */
const LONGEST_PROMPT = 255;
const LONGEST_INLINE_LIST = 255;
const LONGEST_NOTE = 32_000;

const NEEDS = {
  required: { title: 'Required', fill: 'FF1F4E79', ink: 'FFFFFFFF' },
  alternative: { title: 'One of several alternatives', fill: 'FFBDD7EE', ink: 'FF000000' },
  optional: { title: 'Optional', fill: 'FFF2F2F2', ink: 'FF000000' },
} as const;

/** All else is text, so that a code keeps its zeros, a time its zone, and `true` its spelling. */
const FORMATS: Partial<Record<TemplateColumn['type'], string>> = {
  integer: '0',
  number: 'General',
  decimal: 'General',
  date: 'yyyy-mm-dd',
};

/** An empty sheet to fill in, with a note on each header and a drop-down list for each enumeration. */
export async function templateToXlsx(columns: readonly TemplateColumn[]): Promise<Uint8Array> {
  const workbook = new (await loadExcel()).Workbook();
  const sheet = workbook.addWorksheet('Data', { views: [{ state: 'frozen', ySplit: 1 }] });
  sheet.getRow(1).height = HEADER_HEIGHT;
  const lists = new ValueLists(workbook);
  columns.forEach((column, index) => addColumn(sheet, index + 1, column, lists));
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

function addColumn(sheet: Worksheet, at: number, column: TemplateColumn, lists: ValueLists): void {
  const { name, need, type, allowed, values, documentation } = column;
  const { title, fill, ink } = NEEDS[need];
  const cells = sheet.getColumn(at);
  cells.width = widthOf(column);
  cells.numFmt = (values ? undefined : FORMATS[type]) ?? '@';
  const isText = cells.numFmt === '@';
  const header = sheet.getCell(1, at);
  header.value = name;
  header.style = {
    font: { name: 'Calibri', size: 11, bold: need === 'required', color: { argb: ink } },
    fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: fill } },
    alignment: { horizontal: isText ? 'left' : 'right', vertical: 'middle' },
    border: { right: { style: 'thin', color: { argb: 'FFFFFFFF' } } },
  };
  header.note = noteOf(column);
  const prompt = {
    showInputMessage: true,
    promptTitle: title,
    // Excel shows only the first lines of a note, so the prompt says what the field is too.
    prompt: cut(
      documentation ? `${cut(documentation, LONGEST_PROMPT / 2)}\n${allowed}` : allowed,
      LONGEST_PROMPT,
    ),
  };
  const formula = values && lists.formulaOf(values.map(({ value }) => value));
  const rule: Partial<DataValidation> = formula
    ? {
        type: 'list',
        formulae: [formula],
        showErrorMessage: true,
        error: cut(allowed, LONGEST_PROMPT),
      }
    : { type: 'any' as DataValidation['type'] };
  const range = `${cells.letter}2:${cells.letter}${LAST_ROW}`;
  (sheet as Worksheet & Validations).dataValidations.add(range, {
    ...prompt,
    ...rule,
    allowBlank: true,
  });
}

function widthOf({ name, type, values }: TemplateColumn): number {
  const usual =
    type === 'string' ? WIDTHS.text : type === 'datetime' ? WIDTHS.datetime : WIDTHS.other;
  const longest = values?.reduce((most, { value }) => Math.max(most, value.length + 4), 0);
  return Math.min(Math.max(name.length + 4, longest ?? usual), WIDTHS.most);
}

function noteOf({ need, allowed, documentation, values = [], path }: TemplateColumn): string {
  const meanings = values
    .slice(0, MOST_EXPLAINED_VALUES)
    .flatMap((each) => (each.documentation ? `${each.value}: ${each.documentation}` : []));
  const lines = [`${NEEDS[need].title}: ${allowed}.`, documentation ?? [], meanings, path];
  return cut(lines.flat().join('\n'), LONGEST_NOTE);
}

function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** The lists that a formula cannot spell lie in a hidden sheet, each once. */
class ValueLists {
  private readonly ranges = new Map<string, string>();
  private sheet: Worksheet | undefined = undefined;

  constructor(private readonly workbook: Workbook) {}

  formulaOf(values: readonly string[]): string {
    const inline = values.join(',');
    if (inline.length <= LONGEST_INLINE_LIST && !values.some((value) => /[,"]/.test(value)))
      return `"${inline}"`;
    const key = JSON.stringify(values);
    if (!this.ranges.has(key)) {
      this.sheet ??= this.workbook.addWorksheet(LISTS_SHEET, { state: 'hidden' });
      const column = this.sheet.getColumn(this.ranges.size + 1);
      column.values = [...values];
      const { letter } = column;
      this.ranges.set(key, `'${LISTS_SHEET}'!$${letter}$1:$${letter}$${values.length}`);
    }
    return this.ranges.get(key)!;
  }
}
