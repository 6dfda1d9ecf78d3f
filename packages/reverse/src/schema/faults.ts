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
import { allowedText, holdsValue, type XsdHeaders, type XsdPlace } from '@xmltab/core/xsd';
import { sheetFault, type Sheet } from '../input/sheet.js';
import type { SchemaFault } from '../options.js';
import { lines } from '../remedies.js';
import { locate, withPositions, type Located } from './locate.js';
import type { UsedPlace } from './place-tree.js';

const MOST_LISTED = 1000;

/** The number of a fault that every row has. */
const NO_ROW = 0;

// libxml2 tells what is at fault, and why, only in its words.
const ABOUT_A_VALUE = /\[facet '|not a valid value|fixed value/;
const ABOUT_AN_ATTRIBUTE = /^Element '[^']*', attribute '(?:\{([^}]*)\})?([^']*)'/;
const SUBJECT_OR_NAMESPACE = /^Element '[^']*'(?:, attribute '[^']*')?: |\{[a-z]+:[^}]*\}/g;

export class SchemaFaults {
  /** By row and place, as rows are read more than once. */
  private readonly faults = new Map<string, { number: number; words: Words }>();
  /** The row of each record, in document order. */
  private readonly numbers: number[] = [];
  /** The places with a fault that a validator would tell again. */
  private readonly missing = new Set<UsedPlace>();
  private readonly unchosen = new Set<UsedPlace | undefined>();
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
      if (header)
        return `${this.cell(used, number)} is blank, but is required: ${allowedAt(place)}.`;
      const name = this.names.headerOf(place);
      return phrase`${name} is required: ${allowedAt(place)}. Add a column, or use ${set({ set: { [name]: 'VALUE' } })}.`;
    });
  }

  addUnchosen(used: UsedPlace, number: number): void {
    this.unchosen.add(used);
    const columns = used.children
      .filter(({ place }) => place.isAlternative)
      .flatMap((child) => child.all().flatMap(({ header }) => header?.name ?? []));
    this.add(used, columns.length > 0 ? number : NO_ROW, () => {
      if (columns.length > 0)
        return `In row ${grouped(number)}, ${columns.length > 1 ? 'one of ' : ''}${listed(columns)} is required, but is blank.`;
      const choices = used.place.children
        .filter(({ isAlternative }) => isAlternative)
        .map((place) => this.names.headerOf(firstValueIn(place)));
      return phrase`One of ${listed(choices)} is required. Add a column, or use ${set({ set: { [choices[0]!]: 'VALUE' } })}.`;
    });
  }

  /** Takes what a validator found in `xml`. */
  addFound(found: readonly SchemaFault[], xml: string): void {
    if (found.length === 0) return;
    const paths = found.map(({ path = '' }) => withPositions(path));
    const elements = locate(xml, paths, this.root, this.record);
    found.forEach(({ message }, at) => {
      const element = elements.get(paths[at]!);
      if (element?.used) this.addAt(element, element.used, message);
      else this.faults.set(message, { number: NO_ROW, words: message });
    });
  }

  /** The error that lists them all, if there are any. */
  error(): XmltabError | undefined {
    const all = [...this.faults.values()].sort((a, b) => a.number - b.number);
    if (all.length === 0) return undefined;
    const more = all.length > MOST_LISTED && `And ${grouped(all.length - MOST_LISTED)} more.`;
    const hint = lines(...all.slice(0, MOST_LISTED).map(({ words }) => words), more);
    const reason = `The table does not fit the schema, so nothing was written. It has ${counted(all.length, 'fault')}:`;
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
      return this.add(used, number, () => `${this.cell(used, number)} does not fit. ${why}`);
    }
    const value = element.attributes.find(isNamed)?.value ?? element.text;
    if (value === '' && this.missing.has(used)) return;
    const { header, given, place } = used;
    const rule = `${quoted(value)}, but must be ${allowedAt(place)}.`;
    if (header || !given) this.add(used, number, () => `${this.cell(used, number)} is ${rule}`);
    else
      this.add(used, NO_ROW, () => phrase`${given.name}, from ${option(given.option)}, is ${rule}`);
  }

  /** `In row 3, CdtrAcct.IBAN`. An element with no column goes by the first that it holds. */
  private cell(used: UsedPlace, number: number): string {
    const header = used.isOnRoute ? used.header : used.all().find((each) => each.header)?.header;
    const name = header?.name ?? used.given?.name ?? used.place.step.local;
    return number === NO_ROW ? name : `In row ${grouped(number)}, ${name}`;
  }

  private add(used: UsedPlace, number: number, words: () => Words): void {
    const key = `${number} ${this.ids.get(used)!}`;
    if (!this.faults.has(key)) this.faults.set(key, { number, words: words() });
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
