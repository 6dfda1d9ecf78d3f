import { XSI_NAMESPACE } from '@xmltab/core/xml';
import { joinList } from '../cells/lists.js';
import { inDocumentSpelling } from '../cells/spelling.js';
import { NONE, type Element } from '../element.js';
import type { Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { isList, textsIn, type Value, type Values } from '../value.js';
import { cdataOf } from '../write/cdata.js';
import type { ListLevels } from './list-levels.js';
import { NO_FIELD, type Slot } from './slot.js';
import { woven } from './weave.js';

/** Makes elements of a row's values. */
export class Template {
  /** The fields of all its slots' `watched`. */
  readonly watched: readonly number[];
  /** The leaves whose blank cells may stand for `xsi:nil`, of which only an original would tell. */
  readonly mayHaveBeenNil: readonly Slot[];
  private values: Values = [];
  private number = 0;
  private positions: ReadonlyMap<Slot, unknown> | undefined = undefined;

  /** Without `levels`, the slots say what repeats. */
  constructor(
    private readonly run: Run,
    private readonly plan: Plan,
    readonly root: Slot,
    private readonly levels?: ListLevels,
  ) {
    this.watched = root.all().flatMap((slot) => slot.watched);
    const usesXsi = plan.table && Object.values(plan.names.namespaces).includes(XSI_NAMESPACE);
    this.mayHaveBeenNil = (usesXsi && !root.stats ? root.all() : []).filter(
      ({ children, text, nilField }) =>
        children.length === 0 && text !== NO_FIELD && nilField === NO_FIELD,
    );
  }

  /** Sets the row that the other methods work on. Its `positions` list slots in their order. */
  use(values: Values, number: number, positions?: ReadonlyMap<Slot, unknown>): this {
    this.positions = positions;
    this.values = values;
    this.number = number;
    return this;
  }

  /** The children of `slot`, where those that the row lists change places among themselves. */
  childrenOf({ children }: Slot): readonly Slot[] {
    const { positions } = this;
    if (!positions) return children;
    const listed = [...positions.keys()].filter((slot) => children.includes(slot));
    return children.map((child) => (positions.has(child) ? listed.shift()! : child));
  }

  /** One element for `slot`, with all that it holds. */
  element(slot: Slot = this.root): Element {
    if (slot.children.length === 0) return this.around(slot, NONE);
    const children: Element[] = [];
    for (const child of this.childrenOf(slot)) this.addAll(child, children);
    // A list keeps spare room as it grows, which adds up over the items of a long record.
    const element = this.around(slot, children.slice());
    if (!slot.isWhole || element.text === '' || children.length === 0) return element;
    this.run.notices.add('MARKUP_GUESSED', slot.name);
    return woven(element);
  }

  /** Adds to `elements` as many as the row has for `slot`. */
  addAll(slot: Slot, elements: Element[]): void {
    const { values } = this;
    const { fields } = slot;
    let isFilled = false;
    let hasList = false;
    for (let at = 0; at < fields.length; at++) {
      const value = values[fields[at]!]!;
      isFilled ||= value !== null;
      hasList ||= value !== null && typeof value !== 'string';
    }
    if (hasList && this.repeats(slot)) this.addEach(slot, elements);
    else if (isFilled || slot.isRequired) this.addOne(slot, elements);
  }

  /** Adds one element for `slot`, and whatever goes with it. */
  addOne(slot: Slot, elements: Element[]): void {
    const element = this.element(slot);
    if (slot.expand) elements.push(...slot.expand(element, this.values));
    else elements.push(element);
  }

  /** How many elements the row's lists make for a slot that repeats. */
  countOf({ fields }: Slot): number {
    const lengths = fields.map((field) => {
      const value = this.values[field]!;
      return isList(value) ? value.length : Number(value !== null);
    });
    const count = lengths.reduce((most, length) => Math.max(most, length), 0);
    const short = lengths.findIndex((length) => length > 0 && length < count);
    if (short >= 0) {
      const { name } = this.plan.fields[fields[short]!]!.header;
      this.run.notices.addAtRow('LISTS_UNEVEN', name, this.number);
    }
    return count;
  }

  /** The element for `slot`, with these children. */
  around(slot: Slot, children: readonly Element[]): Element {
    const given = slot.text === NO_FIELD ? null : this.textOf(slot.text);
    const text = given ?? slot.fallback ?? '';
    const isEmpty = text === '' && children.length === 0;
    let attributes =
      slot.attributes.length > 0 ? this.attributesOf(slot, isEmpty) : slot.declarations;
    if (slot.nil && given === null && isEmpty) attributes = [...attributes, ...slot.nil];
    if (slot.marksSpace && /^\s|\s$/.test(text))
      attributes = [...attributes, 'xml:space', 'preserve'];
    if (slot.isCdata && text !== '' && children.length === 0)
      return { name: slot.name, attributes, text: cdataOf(text), isXml: true, children };
    return { name: slot.name, attributes, text, isXml: slot.isXml && given !== null, children };
  }

  private attributesOf(slot: Slot, isEmpty: boolean): string[] {
    const attributes = slot.declarations.slice();
    for (const { name, field, fallback } of slot.attributes) {
      const value = (field === NO_FIELD ? null : this.textOf(field)) ?? fallback;
      if (value === undefined) continue;
      const isStale = !isEmpty && field !== NO_FIELD && field === slot.nilField;
      if (isStale && /^(?:true|1)$/.test(value)) this.run.notices.count('NIL_DROPPED', slot.name);
      else attributes.push(name, value);
    }
    return attributes.slice();
  }

  private repeats(slot: Slot): boolean {
    if (this.levels) return slot.repeats || this.levels.repeats(slot, this.values);
    return slot.repeats || (slot.children.length === 0 && isList(this.values[slot.text]));
  }

  private addEach(slot: Slot, elements: Element[]): void {
    const { values } = this;
    const { fields } = slot;
    const whole = fields.map((field) => values[field]!);
    const lists = whole.map((value): readonly Value[] => (isList(value) ? value : [value]));
    const count = this.countOf(slot);
    for (let index = 0; index < count; index++) {
      fields.forEach((field, at) => (values[field] = lists[at]![index] ?? null));
      this.addOne(slot, elements);
    }
    fields.forEach((field, at) => (values[field] = whole[at]!));
  }

  /** The row's value for a field, as one text in the document's spelling. */
  textOf(field: number): string | null {
    const value = this.values[field]!;
    if (value === null) return null;
    const { header, markup, column } = this.plan.fields[field]!;
    if (!isList(value)) return inDocumentSpelling(value, column);
    this.run.notices.add('LISTS_JOINED', header.name);
    // Each item of markup is well-formed, and a separator or backslash could spoil that.
    return markup ? textsIn(value).join(' ') : joinList(value, this.run.settings.listSeparator);
  }
}
