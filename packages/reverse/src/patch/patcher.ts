/*
 * A reshaped table leaves out much of how its records were written: tags, constants, order, the
 * spelling of each date. So a row is written as the record that it came from, with its edits made.
 */
import type { Step } from '@xmltab/core/internal';
import { XSI_NAMESPACE } from '@xmltab/core/xml';
import { inDocumentSpelling } from '../cells/spelling.js';
import { isList, type Value, type Values } from '../value.js';
import { comparableCell } from '../original/hashes.js';
import { gridColumnOf, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { NO_FIELD, type Slot } from '../template/slot.js';
import type { Template } from '../template/template.js';
import type { Occurrence } from '../unpivot/unpivot.js';
import { occurrences, unpivotOf } from '../unpivot/unpivots.js';
import { wrapperAround } from '../unpivot/wrapper.js';
import type { Content, Wrapper } from '../wrapper.js';
import type { Element } from '../element.js';
import { alignItems } from './align.js';

/** Makes the edits of one row in its record. */
export class Patcher {
  /** The latest element that was made for each slot. */
  private readonly added = new Map<Slot, Content>();

  constructor(
    private readonly run: Run,
    private readonly plan: RecordPlan,
    private readonly template: Template,
    private readonly number: number,
  ) {}

  /** Returns false if the record is prose that was edited, and has to be written anew. */
  patchRecord(record: Wrapper, before: Values, after: Values): boolean {
    const { root } = this.template;
    const isProse = root.isWhole && record.elements.length > 0 && before[root.text];
    const inText = [root.text, ...root.children.flatMap(({ fields }) => fields)];
    if (isProse && inText.some((field) => this.differs(field, before, after))) return false;
    this.patch(record, root, before, after);
    for (const steps of this.plan.absent ?? []) {
      const wrapper = steps[0] && wrapperAround(record.step, steps[0], this.plan.detected?.pivots);
      if (gridColumnOf(steps) < 0) this.remove(record, root, wrapper ? [wrapper, ...steps] : steps);
    }
    return true;
  }

  private patch(element: Wrapper, slot: Slot, before: Values, after: Values): void {
    const isEdited = (field: number): boolean => this.differs(field, before, after);
    for (const { step, field } of slot.attributes) {
      if (isEdited(field))
        element.setAttribute(step, this.textOf(field, after, element.attribute(step)));
    }
    if (isEdited(slot.text))
      this.setText(element, slot, this.textOf(slot.text, after, element.text.trim()) ?? '');
    for (const child of slot.children)
      if (child.fields.some(isEdited)) this.patchAll(element, slot, child, before, after);
  }

  /** Edits, adds and removes the children of `parent` that belong to `slot`. */
  private patchAll(parent: Wrapper, outer: Slot, slot: Slot, before: Values, after: Values): void {
    const found = this.find(parent, outer, slot);
    const isListed = slot.repeats || (slot.children.length === 0 && isList(after[slot.text]));
    const isFilled = slot.isRequired || slot.fields.some((field) => after[field] !== null);
    // Elements that are no list, and yet several, are copies of one value.
    const olds = found.map((_, at) => (isListed ? itemOf(slot, before, at) : before));
    const count = isListed
      ? this.template.use(after, this.number).countOf(slot)
      : found.length || 1;
    const news = Array.from({ length: isFilled ? count : 0 }, (_, at) =>
      isListed ? itemOf(slot, after, at) : after,
    );
    const texts = (row: Values): string[] => slot.fields.map((field) => this.keyOf(field, row));
    const sources = alignItems(olds.map(texts), news.map(texts));

    // Those that stay take each other's places, so that other siblings keep theirs.
    const places = sources.filter((source) => source >= 0).sort((a, b) => b - a);
    const replacements = new Map<Content, Content[]>(found.flatMap(partsOf).map((it) => [it, []]));
    const leading: Content[] = [];
    let latest = leading;
    sources.forEach((source, at) => {
      if (source < 0) return void latest.push(...this.built(slot, news[at]!));
      latest = replacements.get(found[places.pop()!]!.element)!;
      latest.push(...this.patched(found[source]!, slot, olds[source]!, news[at]!));
    });
    const start = found[0]
      ? parent.content.indexOf(partsOf(found[0])[0]!)
      : this.placeOf(parent, outer, slot);
    const replaced = (item: Content): Content[] => replacements.get(item) ?? [item];
    parent.content = [
      ...parent.content.slice(0, start),
      ...leading,
      ...parent.content.slice(start).flatMap(replaced),
    ];
  }

  private patched(found: Occurrence, slot: Slot, before: Values, after: Values): Content[] {
    const isOpaque =
      slot.isXml || unpivotOf(slot.step)?.isValue?.(found.element, this.plan.detected?.pivots);
    const isReplaced =
      this.differs(slot.tagField, before, after) ||
      (isOpaque && this.differs(slot.text, before, after));
    if (isReplaced) return this.built(slot, after);
    this.patch(found.element, slot, before, after);
    return partsOf(found);
  }

  private built(slot: Slot, row: Values): Content[] {
    const elements: Element[] = [];
    this.template.use(row, this.number).addOne(slot, elements);
    const built = elements.map((element) => ({ element, scope: slot.outerScope }));
    this.added.set(slot, built.at(-1)!);
    return built;
  }

  /** An element with a key belongs to the slot of that key, and not to the one for its bare name. */
  private find(parent: Wrapper, outer: Slot, { step }: Slot): Occurrence[] {
    const rules = this.plan.detected?.pivots;
    const keyed = step.key ? [] : outer.children.filter((child) => child.step.key);
    const taken = new Set(
      keyed.flatMap((it) => occurrences(parent, it.step, rules)).flatMap(partsOf),
    );
    return occurrences(parent, step, rules).filter(({ element }) => !taken.has(element));
  }

  /** The index after the nearest of the siblings that come before `slot`. */
  private placeOf(parent: Wrapper, outer: Slot, slot: Slot): number {
    for (const sibling of outer.children.slice(0, outer.children.indexOf(slot)).reverse()) {
      const last = this.find(parent, outer, sibling).at(-1)?.element ?? this.added.get(sibling);
      const at = last ? parent.content.indexOf(last) : -1;
      if (at >= 0) return at + 1;
    }
    return 0;
  }

  private setText(element: Wrapper, slot: Slot, text: string): void {
    const kept = slot.children.length > 0 ? element.elements : [];
    if (kept.length < element.elements.length && text !== '')
      this.run.notices.add('MARKUP_NOT_RESTORED', this.plan.fields[slot.text]!.header.name);
    element.content = text === '' ? kept : [text, ...kept];
    if (text !== '')
      element.setAttribute(
        { axis: 'attribute', uri: XSI_NAMESPACE, local: 'nil', prefix: '' },
        null,
      );
  }

  /** Takes out the values of a column that the table lacks, with the elements that have no other column. */
  private remove(element: Wrapper, slot: Slot, [step, ...rest]: readonly Step[]): void {
    if (step?.axis === 'attribute') return element.setAttribute(step, null);
    if (step?.axis !== 'child') {
      element.content = element.content.filter((item) => typeof item !== 'string');
      return;
    }
    const found = occurrences(element, step, this.plan.detected?.pivots);
    const inner = slot.find(step);
    if (inner?.fields.length) {
      for (const each of found) this.remove(each.element, inner, rest);
      return;
    }
    const parts = new Set<Content>(found.flatMap(partsOf));
    element.content = element.content.filter((item) => !parts.has(item));
  }

  private differs(field: number, before: Values, after: Values): boolean {
    return field !== NO_FIELD && this.keyOf(field, before) !== this.keyOf(field, after);
  }

  private keyOf(field: number, row: Values): string {
    return comparableCell(row[field]!, this.plan.fields[field]!.column);
  }

  /** A date is spelled as the one that it replaces. */
  private textOf(field: number, row: Values, old: string | undefined): string | null {
    const { column } = this.plan.fields[field]!;
    const value = row[field]!;
    if (typeof value === 'string') return inDocumentSpelling(value, column, old);
    return this.template.use(row, this.number).textOf(field);
  }
}

function partsOf({ key, element }: Occurrence): Wrapper[] {
  return key ? [key, element] : [element];
}

/** The row as one item of the list that `slot` repeats sees it. */
function itemOf({ fields }: Slot, row: Values, index: number): Values {
  const item = row.slice();
  for (const field of fields) {
    const value = row[field]!;
    const list: readonly Value[] = isList(value) ? value : [value];
    item[field] = list[index] ?? null;
  }
  return item;
}
