import { XmltabError } from '../../error.js';
import type { MappingColumn, MappingPlace, MappingTable, SiblingOrder } from '../../mapping.js';
import type { Settings } from '../../options/settings.js';
import { option, phrase } from '../../remedy.js';
import { fillersOf, type ValueFacts, type ValueStats } from '../../types/value-stats.js';
import { grouped, quoted } from '../../wording.js';
import { XML_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import type { Name, Step } from '../../xml/tape/step.js';
import { FieldTree } from '../field-tree.js';
import type { Field } from '../field.js';
import { columnNames, distinct } from '../names.js';
import type { PathPrinter } from '../path-printer.js';
import { localOf } from '../step.js';
import type { ElementType } from './element-type.js';
import { foldRecursion } from './fold.js';
import { linkColumn, withEmptyColumn, withLinkColumn, type LinkRole } from './link-columns.js';
import { tableNames } from './table-names.js';

/** The tables of a document: one for each root, and for each element that repeats or nests in itself. */
export function tablesFromTypes(
  document: ElementType,
  printer: PathPrinter,
  settings: Settings,
  severalInputs: boolean,
): MappingTable[] {
  foldRecursion(document);
  const roots = new Set(document.children());
  const paths = rowTypes(document);
  const names = tableNames(
    [...paths.values()].map((path) => path.map(({ local, key }) => key?.value ?? local)),
  );
  const builders = new Map<ElementType, TableBuilder>();
  for (const [type, path] of paths) {
    const own = { name: names[builders.size]!, path: `/${printer.path(path)}`, type };
    builders.set(type, new TableBuilder(own, printer, settings, builders));
  }
  for (const builder of builders.values()) builder.addRow();
  const leads = [...document.leads].map(([name, values]): MappingColumn => {
    const { type, ...facts } = factsOf(values, values.empties > 0, settings);
    return { name, path: name, type, listDepth: 0, role: 'lead', ...facts };
  });
  return [...builders].map(([type, builder]) =>
    roots.has(type) ? builder.table(severalInputs, leads) : builder.table(false, []),
  );
}

/** The types that get a table, parents first, each with its shortest path. */
function rowTypes(document: ElementType): Map<ElementType, readonly Step[]> {
  const parents = new Map<ElementType, ElementType | undefined>([[document, undefined]]);
  const shared = new Set(document.children());
  for (const type of parents.keys()) {
    for (const child of type.children()) {
      if (parents.has(child)) shared.add(child);
      else parents.set(child, type);
    }
  }
  const paths = new Map<ElementType, readonly Step[]>();
  const stack = document.children().map((type) => ({ type, path: type.recordPath ?? [type.name] }));
  stack.reverse();
  for (let top; (top = stack.pop());) {
    const { type, path } = top;
    if (type.repeats || shared.has(type)) paths.set(type, path);
    const own = new Map(type.children().map((child) => [child.key, child]));
    const keys = new Set([...type.siblings.order().flat(), ...own.keys()]);
    for (const key of [...keys].reverse()) {
      const child = own.get(key);
      if (child && parents.get(child) === type) {
        stack.push({ type: child, path: [...path, child.name] });
      }
    }
  }
  return paths;
}

/** One table, while its columns and parents are gathered. */
class TableBuilder {
  private readonly parents: MappingPlace[] = [];
  private readonly fields = new FieldTree();
  private readonly columns = new Map<Field, Omit<MappingColumn, 'name'>>();
  private readonly empty: string[] = [];
  private readonly order = new Map<string, SiblingOrder>();
  /** Whether an element that is no row changes places with its siblings. */
  private isShuffled = false;

  constructor(
    private readonly row: { name: string; path: string; type: ElementType },
    private readonly printer: PathPrinter,
    private readonly settings: Settings,
    private readonly all: ReadonlyMap<ElementType, TableBuilder>,
  ) {}

  addRow(): void {
    const { type } = this.row;
    const { root } = this.fields;
    this.addAttributes(type, root, '');
    this.addText(type, this.fields.ownText(type.name), '.');
    this.addChildren(type, root, '');
  }

  table(hasFile: boolean, leads: readonly MappingColumn[]): MappingTable {
    const { parents, empty } = this;
    const { name, path, type } = this.row;
    const { names, maxColumns } = this.settings;
    const roles: LinkRole[] = ['id'];
    if (parents.length > 0) roles.push('parent');
    if (new Set(parents.map(({ table }) => table)).size < parents.length) roles.push('place');
    if (hasFile) roles.push('file');
    const own = [...this.columns.values()];
    const ownNames =
      names === 'path'
        ? own.map((each) => each.path)
        : columnNames([...this.columns.keys()], names);
    const all = [
      ...roles.map(linkColumn),
      ...leads,
      ...own.map((each, at) => ({ name: ownNames[at]!, ...each })),
    ];
    if (all.length > maxColumns) throw tooWide(name, maxColumns);
    const unique = distinct(all.map((column) => column.name));
    const table = withEmptyColumn({
      name,
      path,
      ...(type.recordPath && { isRecord: true }),
      ...(parents.length > 0 && { parents }),
      columns: all.map((column, index) => ({ ...column, name: unique[index]! })),
      ...(empty.length > 0 && { empty }),
      order: Object.fromEntries(this.order),
    });
    return this.isShuffled ? withLinkColumn(table, 'order') : table;
  }

  /** `lead` is the path of `type` and a slash, or nothing for the row's own. */
  private addChildren(type: ElementType, field: Field, lead: string): void {
    const steps = new Map(type.children().map(({ key, name }) => [key, this.printer.path([name])]));
    for (const key of steps.keys()) type.siblings.add(key);
    const order = type.siblings.order((key) => steps.get(key));
    if (steps.size > 1) this.order.set(lead.slice(0, -1) || '.', order);
    const shuffled = new Set(order.filter((item) => typeof item !== 'string').flat());
    for (const child of type.children()) {
      const step = steps.get(child.key)!;
      const builder = this.all.get(child);
      if (builder) {
        builder.parents.push({ table: this.row.name, path: lead + step });
        continue;
      }
      this.isShuffled ||= shuffled.has(step);
      const own = this.fieldAt(field, child.name, type);
      if (child.hasBare) this.empty.push(lead + step);
      this.addText(child, own, lead + step);
      this.addAttributes(child, own, `${lead}${step}/`);
      this.addChildren(child, own, `${lead}${step}/`);
    }
  }

  private addText(type: ElementType, field: Field, path: string): void {
    const { text, isMixed } = type;
    if (isMixed) this.columns.set(field, { path, type: 'string', listDepth: 0, content: 'xml' });
    else if (text.filled + text.nulls > 0 || (text.empties > 0 && !hasStructure(type)))
      this.add(field, path, text);
  }

  private addAttributes(type: ElementType, field: Field, lead: string): void {
    for (const { name, values } of type.attributes.values()) {
      const path = lead + this.printer.path([name]);
      if (values.empties > 0) this.empty.push(path);
      this.add(this.fieldAt(field, name, type), path, values);
    }
  }

  /** The member that holds a keyed element's value takes the element's own name. */
  private fieldAt(parent: Field, step: Step, holder: ElementType): Field {
    const { fieldValues } = this.settings.options;
    const isValue = parent.step.key && fieldValues && localOf(fieldValues) === step.local;
    const isFree = holder.text.filled === 0 && !this.columns.has(parent);
    return isValue && isFree ? parent : this.fields.child(parent, step);
  }

  private add(field: Field, path: string, values: ValueStats): void {
    const isAbsent = values.filled + values.empties + values.nulls < this.row.type.count;
    const { type, ...facts } = factsOf(values, isAbsent, this.settings);
    this.columns.set(field, { path, type, listDepth: 0, ...facts });
  }
}

/** What a mapping says of a column of these values. `isAbsent` says that some row has none. */
function factsOf(values: ValueStats, isAbsent: boolean, settings: Settings): ValueFacts {
  const fillers = fillersOf(settings, values.empties + values.nulls > 0, isAbsent);
  const { rules } = settings;
  // Any column may be the one that `selectColumns` makes a decimal. It takes these from the rest.
  const digits = rules.forcesDecimal ? values.factsAs('decimal', rules, fillers) : {};
  return { ...values.describe(rules, fillers), ...digits };
}

/** An element that is always nil, or only ever has `xml:space`, is still there to hold text. */
function hasStructure(type: ElementType): boolean {
  const isData = ({ uri, local }: Name): boolean =>
    !(uri === XSI_NAMESPACE && local === 'nil') && !(uri === XML_NAMESPACE && local === 'space');
  return (
    type.children().length > 0 || [...type.attributes.values()].some(({ name }) => isData(name))
  );
}

function tooWide(table: string, limit: number): XmltabError {
  return new XmltabError(
    'LIMIT_EXCEEDED',
    `The table ${quoted(table)} has over ${grouped(limit)} columns.`,
    { hint: phrase`Raise the limit with ${option('maxColumns')}.` },
  );
}
