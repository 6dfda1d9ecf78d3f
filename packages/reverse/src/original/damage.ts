/*
 * What a spreadsheet or a forgotten flag does to a column. It shows in two ways: a cell has a mark
 * that the original's column never has, or it is what an original value becomes when it is damaged.
 */
import { addCount, quoted } from '@xmltab/core/internal';
import { joinList } from '../cells/lists.js';
import { ZONE } from '../cells/spelling.js';
import { isList, textsIn, type Value } from '../value.js';
import type { NoticeCode, Notices } from '../notices.js';
import type { Field } from '../plan/plan.js';
import { hashOfCell } from './hashes.js';

/** Damage hits a whole column, so this many of its damaged forms are enough to look for. */
const MOST_FORMS = 4000;

const SEPARATORS = [...';,|/:~^+&# \t\n', '; ', ', ', ' | ', ' / ', '||', ';;'];
const SPLITTERS = [/\s+/, /\s*,\s*/, /\s*;\s*/];
const PLACEHOLDERS = 'NA N/A n/a #N/A NULL null None NaN nan nil \\N - -- ? . -999 -9999'.split(
  ' ',
);

/** UTF-8 that was read as Windows-1252, Windows-1251 or Mac Roman, or other bytes as UTF-8. */
const MOJIBAKE =
  /[Â-ÅÎ-ÑØÙ][\x80-\xbfŒœŠšŸŽžƒˆ˜–-›€™]|[à-ð][\x80-\xbfŒœŠšŸŽžƒˆ˜–-›€™]{2}|(?:[РС][\x80-\xbfЀ-Џѐ-џ–-›]){2}|√[^\0-\x7f]|\ufffd/;

const MARKS: readonly (readonly [NoticeCode, (text: string, field: Field) => boolean])[] = [
  ['DIGITS_LOST', (text) => /^-?\d(?:[.,]\d+)?e\+\d+$/i.test(text)],
  ['TEXT_GARBLED', (text) => MOJIBAKE.test(text)],
  [
    'ZONES_LOST',
    (text, { column }) =>
      column?.type === 'datetime' && /^\d{4}-.*:\d\d/.test(text) && !ZONE.test(text),
  ],
];

type Options = Readonly<Record<string, string>>;

interface Form {
  readonly code: NoticeCode;
  readonly example: string;
  /** The options that would have given this form. */
  readonly options: Options | undefined;
}

/** Watches one column. It is given only the rows and records that match nothing exactly. */
export class ColumnDamage {
  private readonly marks = new Map<NoticeCode, { text: string; number: number }>();
  /** By their hash. */
  private readonly forms = new Map<number, Form>();
  private hasBlank = false;

  constructor(private readonly field: Field) {}

  addRow(value: Value, number: number): void {
    for (const text of textsIn(value)) {
      for (const [code, isMarked] of MARKS) {
        if (!this.marks.has(code) && isMarked(text, this.field))
          this.marks.set(code, { text, number });
      }
    }
  }

  /** Takes every record, once all rows are known. `isGone` if no row is the same. */
  addRecord(value: Value, isGone: boolean): void {
    for (const [code, isMarked] of this.marks.size > 0 ? MARKS : []) {
      if (textsIn(value).some((text) => isMarked(text, this.field))) this.marks.delete(code);
    }
    if (!isGone || this.forms.size > MOST_FORMS) return;
    const { column } = this.field;
    const texts = textsIn(value).filter(Boolean);
    if (texts.length === 0 && this.hasBlank) return;
    this.hasBlank ||= texts.length === 0;
    const own = hashOfCell(value, column);
    for (const [code, text, options] of damagedForms(value, texts)) {
      const hash = hashOfCell(text, column);
      // A column of numbers gets its spelling back, so only a code can keep a point.
      if (code === 'POINTS_ADDED' && column?.type !== 'string') continue;
      const example = `${texts.length === 1 ? `${quoted(texts[0]!)} became ` : ''}${quoted(text)}`;
      if (hash !== own && !this.forms.has(hash)) this.forms.set(hash, { code, example, options });
    }
  }

  /** `rows` and `records` have their cells' hashes, and `numberOf` the number of one of the rows. */
  report(
    notices: Notices,
    rows: Int32Array,
    records: Int32Array,
    numberOf: (row: number) => number,
  ): void {
    const { name } = this.field.header;
    // A damaged form may be a value in its own right, so it counts only if it became more common.
    const before = new Map<number, number>();
    for (const hash of records) if (this.forms.has(hash)) addCount(before, hash);
    rows.forEach((hash, row) => {
      const form = this.forms.get(hash);
      const left = form && before.get(hash);
      if (left) before.set(hash, left - 1);
      if (left || !form) return;
      notices.addAtRow(form.code, name, numberOf(row), form.example);
      if (form.options) notices.suggest(form.code, form.options);
    });
    for (const [code, { text, number }] of this.marks)
      notices.addAtRow(code, name, number, quoted(text));
  }
}

function* damagedForms(
  value: Value,
  texts: readonly string[],
): Generator<[NoticeCode, string, Options?]> {
  const [text] = texts;
  if (text !== undefined && texts.length === 1) {
    if (PLACEHOLDERS.includes(text.trim())) yield ['PLACEHOLDERS_NOT_RESTORED', ''];
    for (const separator of SPLITTERS) {
      const items = text.length < MOST_FORMS ? text.trim().split(separator) : [];
      if (items.length > 1) yield ['SPLIT_NOT_UNDONE', joinList(items, '|')];
    }
  }
  if (text === undefined) {
    for (const each of PLACEHOLDERS) yield ['MISSING_NOT_GIVEN', each, { missing: each }];
  } else if (isList(value) && value.length > 1) {
    if (value.length > MOST_FORMS) return;
    for (const each of SEPARATORS)
      yield ['SEPARATOR_NOT_GIVEN', joinList(value, each), { listSeparator: each }];
  } else if (/^[+-]?\d+(?:\.\d+)?$/.test(text)) {
    const number = Number(text);
    const rounded = Number(number.toPrecision(15));
    if (text.length <= 15) yield ['ZEROS_LOST', String(number)];
    if (Number.isInteger(number) && text.length <= 15) yield ['POINTS_ADDED', `${number}.0`];
    if (text.length <= 15) return;
    // Excel keeps 15 digits of a number that is typed or read, and cuts off the rest.
    const cut = text.replace(
      /^(\d{15})(\d+)$/,
      (_, kept: string, rest: string) => kept + '0'.repeat(rest.length),
    );
    for (const each of [String(number), String(rounded), cut]) yield ['DIGITS_LOST', each];
  } else if (ZONE.test(text)) {
    yield ['ZONES_LOST', text.replace(ZONE, '')];
  } else if (/[^\0-\x7f]/.test(text)) {
    for (const lacking of [/[^\0-\x7f]/g, /[^\0-\xff]/g])
      yield ['TEXT_GARBLED', text.replace(lacking, '?')];
  }
}
