import type { Cell, MappingColumn, XmltabError } from '@xmltab/core';
import { isoFromOtherDate, phrase, quoted, set, type Words } from '@xmltab/core/internal';
import { forbiddenCharacterIn, isLocalName, toText } from '@xmltab/core/xml';
import type { Feed } from '../input/cursor.js';
import { rowFault, type Sheet } from '../input/sheet.js';
import type { Header } from '../plan/headers.js';
import { pathKey, type Field, type Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { scopeOf } from '../scope.js';
import { unsplitter } from './unsplit.js';
import type { Value, Values } from '../value.js';
import { listsFromJson, splitList } from './lists.js';
import { MarkupChecker } from './markup.js';
import { isLocalBoolean, plainBoolean, respeller, type OriginalSpelling } from './spelling.js';

/** Most text has none of these, and is spared the exact test. */
const MAY_BE_FORBIDDEN = /[^\x20-\ud7ff]/;

type Read = (cell: Exclude<Cell, null>) => Value;

/** Turns a sheet's rows into values: checked, with their lists split and their spelling restored. */
export class CellReader {
  private readonly reads: readonly Read[];
  private readonly indexes: readonly number[];
  /** Pairs of fields that fill one place. The first takes the value of either. */
  private readonly twins: readonly (readonly [number, number])[];
  private readonly unsplit: ((values: Values) => void) | undefined;
  private readonly markup: MarkupChecker;
  private number = 0;

  constructor(
    private readonly run: Run,
    private readonly sheet: Sheet,
    private readonly plan: Plan,
  ) {
    this.markup = new MarkupChecker(scopeOf(plan.names, ''));
    this.reads = plan.fields.map((field) => this.readerOf(field));
    this.indexes = plan.fields.map(({ header }) => header.index);
    this.unsplit = unsplitter(plan, (field) => this.blankItemIn(field));
    this.twins = plan.table ? twinsAmong(plan.fields) : [];
  }

  read(row: readonly Cell[], number: number): Values {
    const { reads, indexes } = this;
    const values = new Array<Value>(reads.length);
    this.number = number;
    for (let at = 0; at < reads.length; at++) {
      const cell = row[indexes[at]!] ?? null;
      values[at] = cell === null ? null : reads[at]!(cell);
    }
    this.unsplit?.(values);
    for (const [first, second] of this.twins) this.merge(values, first, second);
    this.plan.complete?.(values, number);
    return values;
  }

  /** The sheet's rows from the start. */
  open(): Feed<Values> {
    const feed = this.run.read(this.sheet);
    const read = this.read.bind(this);
    return function* () {
      const batch = yield* feed();
      return (
        batch && { ...batch, rows: batch.rows.map((row, at) => read(row, batch.numbers[at]!)) }
      );
    };
  }

  private readerOf(field: Field): Read {
    const readText = this.textReaderOf(field);
    const isTyped = field.column?.type === 'number' || field.spell !== undefined;
    const readItem: Read = (cell) => {
      if (typeof cell === 'string') return readText(cell);
      if (isTyped && (cell === Infinity || cell === -Infinity))
        return readText(cell > 0 ? 'INF' : '-INF');
      if (!Array.isArray(cell)) return readText(toText(cell));
      return cell.length === 0 ? null : cell.map((item) => (item === null ? null : readItem(item)));
    };
    const split = field.isLabel ? undefined : this.splitterOf(field);
    return split ? (cell) => readItem(typeof cell === 'string' ? split(cell) : cell) : readItem;
  }

  private splitterOf(field: Field): ((text: string) => Exclude<Cell, null>) | undefined {
    const { column, header } = field;
    const { listSeparator, options } = this.run.settings;
    if (!column && options.listSeparator !== undefined) {
      return (text) => (text.includes(listSeparator) ? splitList(text, listSeparator) : text);
    }
    if (!this.sheet.listsAsText || column?.listDepth === 0) return undefined;
    if (!column) {
      return (text) => {
        if (text.includes(listSeparator)) this.run.notices.add('LISTS_UNSPLIT', header.name);
        return text;
      };
    }
    const { missing } = this.fillers();
    return (text) => {
      if (text === missing) return text;
      if (column.listDepth === 1) return splitList(text, listSeparator);
      const lists = text.startsWith('[') ? listsFromJson(text) : [splitList(text, listSeparator)];
      if (lists) return lists;
      const hint = 'Write a list for each group, as in [["a","b"],["c"]].';
      throw this.fault(field, `${quoted(text)}, which is no list of lists,`, hint);
    };
  }

  private textReaderOf(field: Field): (text: string) => string | null {
    const { header, column, markup, isLabel } = field;
    const { notices, settings } = this.run;
    const placeholders = this.plan.options?.null ?? [];
    if (!this.plan.patches)
      for (const text of placeholders) notices.add('PLACEHOLDERS_NOT_RESTORED', quoted(text));
    const mayBeDate = column ? column.type.startsWith('date') : !this.plan.complete && !isLabel;
    const isoOf =
      mayBeDate && settings.options.dateFormat !== undefined ? settings.dates : undefined;
    const { empty, missing, isStored, numbers } = isLabel ? ({} as Fillers) : this.fillers();
    const onMismatch = (text: string): void =>
      notices.addAtRow('VALUES_UNLIKE_TYPE', header.name, this.number, quoted(text));
    const { decimal = '.' } = this.plan.options ?? {};
    const respell = column && respeller(column, decimal, this.spellingOf(column), onMismatch);
    const isBoolean = settings.booleans.has(header.name);
    const watch = isBoolean || column || this.plan.complete ? undefined : this.booleanWatch(header);
    return (cell) => {
      const dated = isoOf ? isoOf(cell) : cell;
      const text = isBoolean ? plainBoolean(dated) : dated;
      if (text === missing || text === empty) {
        if (isStored) notices.add('FILLERS_READ', header.name);
        return text === missing ? null : '';
      }
      if (numbers?.includes(text)) notices.add('FILLERS_KEPT', header.name);
      const forbidden = MAY_BE_FORBIDDEN.test(text) && forbiddenCharacterIn(text);
      if (forbidden) {
        const hint = phrase`Remove it from the cell, or leave the column out with ${set({ exclude: header.name })}.`;
        throw this.fault(field, `the character ${forbidden}, which XML cannot hold,`, hint);
      }
      if (field.isTag && text !== '' && !isLocalName(text))
        throw this.fault(
          field,
          `${quoted(text)}, which is no XML name,`,
          "It holds an element's tag.",
        );
      watch?.(text);
      if (field.spell) return field.spell(text);
      if (column?.flag) return this.flagOf(field, text);
      if (column?.dateExample && isoFromOtherDate(text)) return text;
      if (respell) return respell(text);
      const xml = markup ? this.markup.read(text, markup) : text;
      if (typeof xml === 'string') return xml;
      const hint = phrase`${xml.phrases.reason}\nThe column holds XML: close each tag, and write & as &amp; and < as &lt;.`;
      throw this.fault(field, 'markup that is not well-formed', hint);
    };
  }

  private blankItemIn(field: Field): string {
    if (field.column!.split !== ' ') return '';
    const hint = 'Its items are written with blanks between them, so none can be missing.';
    throw this.fault(field, 'a list with a blank item', hint);
  }

  private spellingOf(column: MappingColumn): OriginalSpelling {
    const { timeSpellings, decimalPlaces, notices } = this.run;
    const places = decimalPlaces.get(column);
    const mayLoseZeros = column.type === 'number' && !column.decimals && !this.plan.patches;
    if (mayLoseZeros && !this.sheet.listsAsText && (places?.isIrregular ?? true))
      notices.add('DECIMALS_UNKNOWN', column.name);
    return { times: timeSpellings.get(column), places };
  }

  /** With no type to go by, `WAHR` may be a word like any other. A column of such words gets a notice. */
  private booleanWatch({ name }: Header): (text: string) => void {
    const { notices } = this.run;
    let hasOnlyWords = true;
    return (text) => {
      if (!hasOnlyWords || text === '') return;
      hasOnlyWords = isLocalBoolean(text);
      if (hasOnlyWords) notices.add('BOOLEANS_UNREAD', name);
      else notices.withdraw('BOOLEANS_UNREAD', () => name);
    };
  }

  /** An empty cell is how a table shows the element without the step `flags`. */
  private flagOf(field: Field, text: string): string | null {
    if (/^\s*(?:true|1(?:\.0)?)?\s*$/i.test(text)) return 'true';
    if (/^\s*(?:false|0(?:\.0)?)\s*$/i.test(text)) return null;
    const hint = 'It says whether an empty element is there: write true, or false or nothing.';
    throw this.fault(field, quoted(text), hint);
  }

  /** A number that a mapping has as a filler cannot be told from a real one, so it stays. */
  private fillers(): Fillers {
    const { empty, missing } = this.run.settings.options;
    const stored = this.plan.options ?? {};
    // Linked tables that were made with `empty` alone have it for absent fields too.
    const isLinked = this.plan.table?.columns[0]?.role === 'id';
    const isAmbiguous =
      isLinked && missing === undefined && stored.missing === undefined && empty === stored.empty;
    if ((empty !== undefined || missing !== undefined) && !isAmbiguous)
      return { empty, missing, isStored: false };
    const word = (text?: string): string | undefined =>
      Number.isNaN(Number(text)) || text === empty ? text : undefined;
    const isBlank = stored.missing === '' && word(stored.empty) !== undefined;
    return {
      empty: word(stored.empty),
      missing: isBlank ? '' : word(stored.missing ?? stored.empty),
      isStored: true,
      numbers: [stored.empty, stored.missing].filter((text) => text && word(text) === undefined),
    };
  }

  private merge(values: Values, first: number, second: number): void {
    const [kept, other] = [values[first]!, values[second]!];
    values[first] = kept ?? other;
    if (kept === null || other === null || JSON.stringify(kept) === JSON.stringify(other)) return;
    const { fields } = this.plan;
    const what = `a value other than that in ${quoted(fields[first]!.header.name)}`;
    throw this.fault(fields[second]!, what, 'The two columns fill one place in the XML.');
  }

  private fault({ header }: Field, what: string, hint: Words): XmltabError {
    const rest = `has ${what} in the column ${quoted(header.name)}.`;
    return rowFault('UNWRITABLE_VALUE', this.sheet, this.number, rest, hint);
  }
}

/** The texts that stand for an empty and an absent field. */
interface Fillers {
  readonly empty?: string | undefined;
  readonly missing?: string | undefined;
  /** Whether they come from the mapping rather than the user. */
  readonly isStored?: boolean;
  /** The mapping's fillers that are taken for values. */
  readonly numbers?: readonly (string | undefined)[];
}

/** Pairs of fields that fill one place. */
export function twinsAmong(fields: readonly Field[]): [number, number][] {
  const firsts = new Map<string, number>();
  return fields.flatMap(({ steps, isLabel, isTag }, at): [number, number][] => {
    const [head] = steps;
    if (isLabel ?? isTag) return [];
    // Each tag has its own column for the record's text.
    const key = head?.axis === 'self' ? '' : `${head?.nth ?? ''}${pathKey(steps, true)}`;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, at);
    return first === undefined ? [] : [[first, at]];
  });
}
