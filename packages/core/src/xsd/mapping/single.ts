import type { Mapping, MappingColumn, MappingDetected, SiblingOrder } from '../../mapping.js';
import { listNotices, type Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import { BLANKS } from '../../options/split.js';
import { option, phrase, set } from '../../remedy.js';
import { FieldTree } from '../../schema/field-tree.js';
import { isExplodable, isExploded, tagPath, type Field } from '../../schema/field.js';
import { fieldsWithColumns, layoutColumn } from '../../schema/layout.js';
import { storedOptions } from '../../schema/mapping/options.js';
import { singleTableOf } from '../../schema/mapping/parts.js';
import { mappingOf } from '../../schema/mapping/version.js';
import { columnNames, columnPath } from '../../schema/names.js';
import { PathPrinter } from '../../schema/path-printer.js';
import { unknownName } from '../../schema/select.js';
import { checkSplit, separatorOf } from '../../schema/split.js';
import { fillersOf } from '../../types/value-stats.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import type { Step } from '../../xml/tape/step.js';
import type { XsdPlace } from '../place.js';
import { expand, stepOf, tooLarge, type Branch, type ExpandRules } from './expand.js';
import { siblingOrder } from './order.js';
import { addTypes, itemTypes } from './values.js';

/** What a mapping is made for, beyond the options. */
export interface Target {
  /** The places of the records, or for linked tables without any, of the roots. */
  readonly starts: readonly XsdPlace[];
  readonly depth: number | undefined;
  readonly hasFile: boolean;
  /** The other columns of a table whose cells hold the documents. No schema gives their types. */
  readonly leads: readonly string[];
  /** Whether the ancestors that repeat lend their values, as they do to detected records. */
  readonly lendsRepeating: boolean;
}

export interface Derived {
  readonly mapping: Mapping;
  readonly notices: Notice[];
}

/** The mapping of one table with a row for each record. */
export function singleMapping(target: Target, settings: Settings): Derived {
  return new SingleTable(target, settings).result();
}

class SingleTable {
  private readonly tree = new FieldTree();
  private readonly printer = new PathPrinter();
  private readonly extras = new Map<Field, Pick<MappingColumn, 'content' | 'split'>>();
  private readonly order = new Map<string, SiblingOrder>();
  /** By `parent/child`, whether all such elements are markup. */
  private readonly markup = new Map<string, boolean>();
  private readonly repeating = new Set<string>();
  private readonly recursive = new Set<string>();

  constructor(
    private readonly target: Target,
    private readonly settings: Settings,
  ) {}

  result(): Derived {
    const { target, settings, tree, printer } = this;
    const paths = target.starts.map((place) => this.absolute(place));
    if (target.hasFile) tree.withRole('file').addColumn({ type: 'string' });
    for (const name of target.leads) tree.withRole('lead', name).addColumn({ type: 'string' });
    tree.withRole('record');
    for (const record of target.starts) this.addContext(record);
    this.addRecords();
    const fields = fieldsWithColumns(tree, settings);
    const names = columnNames(fields, settings.names);
    const columns = fields.map((field, index) => this.column(field, names[index]!));
    this.checkNamed(fields, columns);
    const lists = new Set(fields.flatMap((field) => field.groups()));
    const repeats = [...lists].map((id) => printer.path(tree.all[id]!.steps()));
    const name = target.starts[0]!.step.local;
    const order = Object.fromEntries(this.order);
    const table = singleTableOf({ name, paths, columns, repeats, order });
    const parts = { options: storedOptions(settings.options), detected: this.detected() };
    const hint = phrase`Use ${set({ tables: true })} for every depth, or ${option('xsdDepth', 'N')} for N levels.`;
    const lead = 'The schema nests without end, so the columns stop at';
    return {
      mapping: mappingOf('single', printer.result(), parts, [table]),
      notices: listNotices('SCHEMA_RECURSES', 'info', lead, [...this.recursive], { hint }),
    };
  }

  private addRecords(): void {
    const { starts, depth } = this.target;
    const { maxColumns, nested } = this.settings;
    const rules: ExpandRules = {
      maxColumns,
      depth: nested === 'flatten' ? depth : 1,
      joins: depth === undefined ? 'above' : 'none',
      keeps: (place) => this.isKept(place),
    };
    const { branches, overflow } = expand(starts, rules);
    if (overflow !== undefined) {
      const linked = phrase`Use ${set({ tables: true })} to get linked tables.`;
      throw tooLarge(starts, { ...rules, joins: 'none' }, linked);
    }
    const fields = new Map<Branch | undefined, Field>();
    for (const branch of branches) {
      const { place, parent } = branch;
      const field = parent
        ? this.tree.child(fields.get(parent)!, this.step(place))
        : this.tree.root;
      fields.set(branch, field);
      if (parent) this.addField(branch, field);
      else this.addOwnText(branch);
      if (branch.children.length > 1) this.addOrder(this.printer.path(field.steps()), place);
    }
  }

  private addOwnText(branch: Branch): void {
    // Two records with different tags give the table its `_record` column, with or without text.
    const field = this.tree.ownText(this.step(branch.place));
    if (branch.hasValue) this.addValue(branch, field);
  }

  private addField(branch: Branch, field: Field): void {
    const { place, parent, hasElements, isMarkup, sameAs } = branch;
    const { nested, branches } = this.settings;
    field.repeats ||= place.max > 1 && !isExploded(field, branches);
    if (nested !== 'flatten' && (hasElements || isMarkup)) {
      if (nested !== 'skip') this.addValue(branch, field, nested);
      return;
    }
    if (place.step.axis === 'child') {
      const key = `${parent!.place.step.local}/${place.step.local}`;
      this.markup.set(key, isMarkup && (this.markup.get(key) ?? true));
    }
    const isRecord = this.settings.records.includes(place.step.local);
    if (sameAs && !isRecord) this.recursive.add(tagPath(field));
    if (branch.hasValue && !sameAs) this.addValue(branch, field, isMarkup ? 'xml' : undefined);
  }

  private addValue(branch: Branch, field: Field, whole?: MappingColumn['content']): void {
    if (this.settings.fields === 'attributes' && branch.place.step.axis === 'child') return;
    const content = whole ?? (branch.isMixed || branch.isMarkup ? 'text' : undefined);
    const items = content ? [] : itemTypes(branch.texts);
    const isList = !content && !!items && (field.filled === 0 || !!this.extras.get(field)?.split);
    addTypes(field, isList ? items : content ? [] : branch.texts, this.settings);
    this.extras.set(field, { ...(content && { content }), ...(isList && { split: BLANKS }) });
  }

  /** Ancestors lend their attributes, and the single values that may come before the record. */
  private addContext(record: XsdPlace): void {
    const chain = record.chain();
    const ancestors = chain.slice(0, -1);
    for (const ancestor of ancestors) this.addOrder(this.absolute(ancestor), ancestor);
    const { context } = this.settings.options;
    const lends = context ?? this.target.lendsRepeating;
    const first = context ? 0 : ancestors.findIndex(({ max }) => max > 1);
    if (!lends || first < 0) return;
    for (const [index, ancestor] of [...ancestors.entries()].slice(first)) {
      if (ancestor.max > 1) this.repeating.add(labelOf(ancestor));
      const later = new Set(ancestor.children.slice(ancestor.children.indexOf(chain[index + 1]!)));
      const keeps = (place: XsdPlace): boolean => {
        if (place.max > 1) this.repeating.add(labelOf(place));
        return place.max <= 1 && !later.has(place) && this.isKept(place);
      };
      const { maxColumns } = this.settings;
      const rules: ExpandRules = { maxColumns, depth: this.target.depth, joins: 'above', keeps };
      const { branches, overflow } = expand([ancestor], rules);
      if (overflow !== undefined) {
        const alone = phrase`Use ${set({ context: false })} to leave out the ancestors' values.`;
        throw tooLarge([ancestor], rules, alone);
      }
      const { local } = ancestor.step;
      const nth = ancestors.slice(index).filter(({ step }) => step.local === local).length;
      const fields = new Map<Branch | undefined, Field>([[undefined, this.tree.root]]);
      for (const branch of branches) {
        const step = this.step(branch.place);
        const own: Step = branch.parent ? step : { ...step, axis: 'ancestor', nth };
        const field = this.tree.child(fields.get(branch.parent)!, own);
        fields.set(branch, field);
        if (branch.hasValue) this.addValue(branch, field);
      }
    }
  }

  private isKept({ step: { axis, uri, local } }: XsdPlace): boolean {
    const isDirective = uri === XML_NAMESPACE && local === 'space';
    return axis === 'child' || (this.settings.fields !== 'tags' && !isDirective);
  }

  private addOrder(path: string, place: XsdPlace): void {
    if (this.order.has(path)) return;
    const order = siblingOrder(place.children, (child) => this.printer.path([this.step(child)]));
    if (order.flat().length > 1) this.order.set(path, order);
  }

  /** Throws if `explode` or `split` names what the schema lacks. */
  private checkNamed(fields: readonly Field[], columns: readonly MappingColumn[]): void {
    const { tree, settings } = this;
    for (const branch of settings.branches) {
      const paths = tree.all.filter(isExplodable).map(tagPath);
      if (!paths.includes(branch)) throw unknownName('explode', branch, paths, 'field');
    }
    const laidOut = columns.map((column, index) => layoutColumn(fields[index]!, column));
    const layout = {
      columns: laidOut,
      fieldCount: tree.all.length,
      dropped: [],
      unknownExcludes: [],
    };
    checkSplit(tree, layout, settings);
  }

  private column(field: Field, name: string): MappingColumn {
    const { role } = field;
    if (role)
      return {
        name,
        path: role === 'lead' ? field.step.local : '',
        type: 'string',
        listDepth: 0,
        role,
      };
    const path = columnPath(field) === '.' ? '.' : this.printer.path(field.steps());
    const { type, ...facts } = field.describe(
      this.settings.rules,
      fillersOf(this.settings, true, true),
    );
    const extras = this.extras.get(field);
    const column = { name, path, type, listDepth: field.groups().length, ...facts, ...extras };
    const split = separatorOf(field, this.settings) ?? extras?.split;
    if (split === undefined) return column;
    const items = this.tree.split(field, split);
    items.merge(field);
    items.repeats = !isExploded(items, this.settings.branches);
    return { ...column, listDepth: items.groups().length, split };
  }

  private detected(): MappingDetected {
    const { repeating, settings } = this;
    const pivots = [...this.markup].flatMap(([key, isMarkup]) =>
      isMarkup ? [[key, { kind: 'markup' }] as const] : [],
    );
    return {
      ...(repeating.size > 0 && !settings.options.context && { context: true }),
      ...(repeating.size > 0 && { repeating: [...repeating] }),
      ...(pivots.length > 0 && { pivots: Object.fromEntries(pivots) }),
    };
  }

  private step(place: XsdPlace): Step {
    return stepOf(place, this.settings.options.stripNs);
  }

  private absolute(place: XsdPlace): string {
    return `/${this.printer.path(place.chain().map((each) => this.step(each)))}`;
  }
}

function labelOf(place: XsdPlace): string {
  return place
    .chain()
    .map(({ step }) => `/${step.local}`)
    .join('');
}
