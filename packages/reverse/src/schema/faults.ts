/* What keeps a table from fitting its schema, told by row and header. */
import type { XmltabError } from '@xmltab/core';
import {
  counted,
  grouped,
  listed,
  option,
  phrase,
  quoted,
  set,
  type Words,
} from '@xmltab/core/internal';
import {
  allowedText,
  holdsValue,
  placePath,
  type XsdHeaders,
  type XsdPlace,
} from '@xmltab/core/xsd';
import { sheetFault, type Sheet } from '../input/sheet.js';
import type { SchemaFault, TableFault } from '../options.js';
import { lines } from '../remedies.js';
import { locate, withPositions, type Located } from './locate.js';
import type { UsedPlace } from './place-tree.js';

const MOST_LISTED = 1000;

/** The number of a fault that every row has. */
const NO_ROW = 0;

// libxml2 tells what is at fault, and why, only in its words.
const ABOUT_A_VALUE = /\[facet '|not a valid value|fixed value/;
const ABOUT_AN_ATTRIBUTE = /^Element '[^']*', attribute '(?:\{([^}]*)\})?([^']*)'/;
const AFTER_A_BAD_KEY = /Warning: No precomputed value available/;
const SUBJECT_OR_NAMESPACE = /^Element '[^']*'(?:, attribute '[^']*')?: |\{[a-z]+:[^}]*\}/g;

/** A fault as the error words it, and as data. */
interface Told extends Omit<TableFault, 'row'> {
  readonly words: Words;
}

export class SchemaFaults {
  /** Each fault by its row and place, or its message, as rows are read more than once. */
  private readonly keys = new Set<number | string>();
  /** Those that may yet be among the first, and the row from which none can be. */
  private first: (Told & { number: number })[] = [];
  private pastListed = Infinity;
  /** The row of each record, in document order. */
  private readonly numbers: number[] = [];
  /** The places with a fault that a validator would tell again. */
  private readonly missing = new Set<UsedPlace>();
  private readonly unchosen = new Set<UsedPlace | undefined>();
  /** Computed values that are no numbers. A faulty cell explains those, and mending it mends them. */
  private readonly spoilt = new Map<UsedPlace, () => Told>();
  private readonly ids: ReadonlyMap<UsedPlace, number>;

  constructor(
    private readonly sheet: Sheet,
    private readonly root: UsedPlace,
    private readonly record: XsdPlace,
    private readonly names: XsdHeaders,
  ) {
    this.ids = new Map(root.all().map((used, id) => [used, id]));
  }

  /** Takes the row of each record as it is written. */
  addRecord(number: number): void {
    if (this.numbers.push(number) < 2 || this.record.depth > 1) return;
    const reason = `A document has one ${quoted(this.record.step.local)}, but the table has several rows.`;
    const hint = phrase`Name an element that repeats with ${option('records')}, or join the rows with ${option('explode')}.`;
    throw sheetFault('VALIDATION_FAILED', this.sheet, reason, hint);
  }

  addMissing(used: UsedPlace, number: number): void {
    this.missing.add(used);
    const { place, header } = used;
    this.add(used, header ? number : NO_ROW, () => {
      const problem = `is required: ${allowedAt(place)}.`;
      if (header) return this.ofCell(used, number, `is blank, but ${problem}`);
      const name = this.names.headerOf(place);
      const again = used.chain().find(({ nth = 1 }) => nth > 1);
      const words = again
        ? `${name} ${problem} Add another column with that header, for ${again.step.local} ${again.nth!}.`
        : phrase`${name} ${problem} Add a column, or use ${set({ set: { [name]: 'VALUE' } })}.`;
      return { words, problem, columns: [], places: [placePath(place)] };
    });
  }

  addList(used: UsedPlace, number: number): void {
    const problem =
      'has a list, but lies outside the record. Give each item a column with this header.';
    this.add(used, number, () => this.ofCell(used, number, problem));
  }

  addClash(used: UsedPlace, number: number, value: string, earlier: string): void {
    const problem = `is ${quoted(value)}, but an earlier row has ${quoted(earlier)}. These rows share that field, so they must agree.`;
    this.add(used, number, () => this.ofCell(used, number, problem));
  }

  addUnchosen(used: UsedPlace, number: number): void {
    this.unchosen.add(used);
    const filled = used.children
      .filter(({ place }) => place.isAlternative)
      .flatMap((child) => child.all().filter(({ header }) => header));
    this.add(used, filled.length > 0 ? number : NO_ROW, () => {
      if (filled.length > 0) {
        const names = filled.map(({ header }) => header!.name);
        const problem = 'is required, but is blank.';
        return {
          words: `In row ${grouped(number)}, ${names.length > 1 ? 'one of ' : ''}${listed(names)} ${problem}`,
          problem,
          columns: filled.map(({ header }) => header!.index),
          places: filled.map(({ place }) => placePath(place)),
        };
      }
      const places = used.place.children
        .filter(({ isAlternative }) => isAlternative)
        .map(firstValueIn);
      const choices = places.map((place) => this.names.headerOf(place));
      const words = phrase`One of ${listed(choices)} is required. Add a column, or use ${set({ set: { [choices[0]!]: 'VALUE' } })}.`;
      return { words, problem: 'is required.', columns: [], places: places.map(placePath) };
    });
  }

  /** For an `xsi:type` that `members` leave open between `choices`, or for which they leave none. */
  addUntyped(
    type: UsedPlace,
    members: readonly UsedPlace[],
    choices: readonly string[],
    number: number,
  ): void {
    const element = type.parent!;
    this.unchosen.add(element);
    const headers = members.flatMap((member) => member.all().flatMap(({ header }) => header ?? []));
    const isRowsOwn = headers.length > 0 || type.header !== undefined;
    this.add(type, isRowsOwn ? number : NO_ROW, () => {
      const places = [placePath(type.place)];
      const inRow = isRowsOwn ? `In row ${grouped(number)}, ` : '';
      if (choices.length === 0) {
        const { local } = element.place.step;
        const names = listed(headers.map(({ name }) => name));
        return {
          words: `${inRow}no type of ${local} has all of ${names}.`,
          problem: `cannot all be filled, as no type of ${local} has them all.`,
          columns: headers.map(({ index }) => index),
          places,
        };
      }
      const name = type.header?.name ?? this.names.headerOf(type.place);
      const problem = `is required: one of ${listed(choices)}.`;
      const words = phrase`${inRow}${name} ${problem} Give it in a column, or use ${set({ set: { [name]: choices[0]! } })}.`;
      return { words, problem, columns: type.header ? [type.header.index] : [], places };
    });
  }

  /** Takes what a validator found in `xml`, a part of the document whose records `recordOf` places. */
  addFound(
    found: readonly SchemaFault[],
    xml: string,
    recordOf: (ordinal: number) => number,
  ): void {
    if (found.length === 0) return;
    const paths = found.map(({ path = '' }) => withPositions(path));
    const elements = locate(xml, paths, this.root, this.record);
    found.forEach(({ message }, at) => {
      if (AFTER_A_BAD_KEY.test(message) && this.keys.size > 0) return;
      const element = elements.get(paths[at]!);
      if (element?.used)
        return this.addAt(
          { ...element, ordinal: recordOf(element.ordinal) },
          element.used,
          message,
        );
      const told = { words: message, problem: message, columns: [], places: [] };
      this.keep(message, NO_ROW, () => told);
    });
  }

  /** Is called once the whole document has been checked. */
  end(): void {
    if (this.first.some(({ number }) => number !== NO_ROW)) return;
    for (const [used, tell] of this.spoilt) this.add(used, NO_ROW, tell);
  }

  /** Those that the error lists. */
  listed(): TableFault[] {
    this.dropUnlisted();
    return this.first.map(({ number, columns, places, problem }) => {
      return { row: number === NO_ROW ? undefined : number, columns, places, problem };
    });
  }

  /** The error that lists them all, if there are any. */
  error(): XmltabError | undefined {
    const count = this.keys.size;
    if (count === 0) return undefined;
    this.dropUnlisted();
    const more = count > MOST_LISTED && `And ${grouped(count - MOST_LISTED)} more.`;
    const hint = lines(...this.first.map(({ words }) => words), more);
    const reason = `The table does not fit the schema, so nothing was written. It has ${counted(count, 'fault')}:`;
    return sheetFault('VALIDATION_FAILED', this.sheet, reason, hint);
  }

  private addAt(element: Located, holder: UsedPlace, message: string): void {
    const number = this.numbers[element.ordinal] ?? NO_ROW;
    const [, uri = '', local] = ABOUT_AN_ATTRIBUTE.exec(message) ?? [];
    const isNamed = (name: { uri: string; local: string }): boolean =>
      name.uri === uri && name.local === local;
    const used =
      holder.children.find(({ place: { step } }) => step.axis === 'attribute' && isNamed(step)) ??
      holder;
    if (!ABOUT_A_VALUE.test(message)) {
      if (this.unchosen.has(used) || this.unchosen.has(used.parent)) return;
      const why = message.replace(SUBJECT_OR_NAMESPACE, '');
      return this.add(used, number, () => this.ofCell(used, number, `does not fit. ${why}`));
    }
    const value = element.attributes.find(isNamed)?.value ?? element.text;
    if (value === '' && this.missing.has(used)) return;
    const { header, given, place } = used;
    const problem = `is ${quoted(value)}, but must be ${allowedAt(place)}.`;
    if (header || !given) return this.add(used, number, () => this.ofCell(used, number, problem));
    const tell = (): Told => {
      const words = phrase`${given.name}, from ${option(given.option)}, ${problem}`;
      return { words, problem, columns: [], places: [placePath(place)] };
    };
    if (given.option === 'compute' && value === 'NaN') this.spoilt.set(used, tell);
    else this.add(used, NO_ROW, tell);
  }

  /** `In row 3, CdtrAcct.IBAN`, and the problem. An element with no column goes by the first that it holds. */
  private ofCell(used: UsedPlace, number: number, problem: string): Told {
    const header = used.isOnRoute ? used.header : used.all().find((each) => each.header)?.header;
    const name = header?.name ?? used.given?.name ?? used.place.step.local;
    const cell = number === NO_ROW ? name : `In row ${grouped(number)}, ${name}`;
    const columns = header ? [header.index] : [];
    return { words: `${cell} ${problem}`, problem, columns, places: [placePath(used.place)] };
  }

  private add(used: UsedPlace, number: number, tell: () => Told): void {
    this.keep(number * this.ids.size + this.ids.get(used)!, number, tell);
  }

  private keep(key: number | string, number: number, tell: () => Told): void {
    if (this.keys.has(key)) return;
    this.keys.add(key);
    if (number < this.pastListed) this.first.push({ ...tell(), number });
    if (this.first.length > 2 * MOST_LISTED) this.dropUnlisted();
  }

  private dropUnlisted(): void {
    this.first = this.first.sort((a, b) => a.number - b.number).slice(0, MOST_LISTED);
    this.pastListed = this.first[MOST_LISTED - 1]?.number ?? Infinity;
  }
}

function allowedAt({ valueType, declaration }: XsdPlace): string {
  return declaration.fixed ?? (valueType ? allowedText(valueType) : 'text');
}

/** A value that would bring an element into the document. */
function firstValueIn(place: XsdPlace): XsdPlace {
  if (holdsValue(place) || place.recursesTo) return place;
  const child = place.children.find(({ min }) => min > 0) ?? place.children[0];
  return child ? firstValueIn(child) : place;
}
