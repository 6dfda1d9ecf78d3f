import { FieldTree } from '../field-tree.js';
import type { Field } from '../field.js';
import { columnNames, distinct } from '../names.js';
import { XmltabError } from '../../error.js';
import type { MappingColumn, MappingTable, SiblingOrder } from '../../mapping.js';
import type { Name } from '../step.js';
import type { Shape } from './element-type.js';
import type { PathSpeller } from '../path-printer.js';
import type { Values } from '../../types/value-stats.js';
import type { Settings } from '../../options/settings.js';
import { grouped, quoted } from '../../wording.js';
import { XML_NAMESPACE, XSI_NAMESPACE } from '../../xml/namespaces.js';
import { foldRecursion } from './fold.js';
import { linkColumn, withEmptyColumn, type LinkRole } from './link-columns.js';
import { tableNames } from './table-names.js';

/** The tables of a document: one for each root, and for each element that repeats or nests in itself. */
export function tablesFromShapes(
  document: Shape,
  speller: PathSpeller,
  settings: Pick<Settings, 'names' | 'maxColumns'>,
  severalInputs: boolean,
): MappingTable[] {
  foldRecursion(document);
  const roots = new Set(document.children());
  const paths = rowShapes(document);
  const names = tableNames([...paths.values()].map((path) => path.map(({ local }) => local)));
  const drafts = new Map<Shape, Draft>();
  for (const [shape, path] of paths) {
    const spelled = path.map((name) => `/${speller.element(name)}`).join('');
    drafts.set(shape, new Draft(names[drafts.size]!, spelled, speller, drafts));
  }
  for (const [shape, draft] of drafts) draft.addRow(shape);
  return [...drafts].map(([shape, draft]) =>
    draft.table(settings, severalInputs && roots.has(shape)),
  );
}

/** The shapes that get a table, parents first, each with its shortest path. */
function rowShapes(document: Shape): Map<Shape, Name[]> {
  const parents = new Map<Shape, Shape | undefined>([[document, undefined]]);
  const shared = new Set(document.children());
  for (const shape of parents.keys()) {
    for (const child of shape.children()) {
      if (parents.has(child)) shared.add(child);
      else parents.set(child, shape);
    }
  }
  const paths = new Map<Shape, Name[]>();
  const stack = document.children().map((shape) => ({ shape, path: [shape.name] }));
  stack.reverse();
  for (let top; (top = stack.pop());) {
    const { shape, path } = top;
    if (shape.repeats || shared.has(shape)) paths.set(shape, path);
    const own = new Map(shape.children().map((child) => [child.key, child]));
    const keys = new Set([...shape.siblings.order().flat(), ...own.keys()]);
    for (const key of [...keys].reverse()) {
      const child = own.get(key);
      if (child && parents.get(child) === shape) {
        stack.push({ shape: child, path: [...path, child.name] });
      }
    }
  }
  return paths;
}

/** One table, while its columns and parents are gathered. */
class Draft {
  private readonly parents: { table: string; path: string }[] = [];
  private readonly fields = new FieldTree();
  private readonly columns = new Map<Field, Omit<MappingColumn, 'name'>>();
  private readonly empty: string[] = [];
  private readonly order = new Map<string, SiblingOrder>();

  constructor(
    private readonly name: string,
    private readonly path: string,
    private readonly speller: PathSpeller,
    private readonly all: ReadonlyMap<Shape, Draft>,
  ) {}

  addRow(shape: Shape): void {
    const { root } = this.fields;
    this.addAttributes(shape, root, '');
    this.addText(shape, this.fields.child(root, { kind: 'text', local: shape.name.local }), '.');
    this.addChildren(shape, root, '');
  }

  table(
    { names, maxColumns }: Pick<Settings, 'names' | 'maxColumns'>,
    hasFile: boolean,
  ): MappingTable {
    const { name, path, parents, empty } = this;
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
      ...own.map((each, at) => ({ name: ownNames[at]!, ...each })),
    ];
    if (all.length > maxColumns) throw tooWide(name, maxColumns);
    const unique = distinct(all.map((column) => column.name));
    return withEmptyColumn({
      name,
      path,
      ...(parents.length > 0 && { parents }),
      columns: all.map((column, index) => ({ ...column, name: unique[index]! })),
      ...(empty.length > 0 && { empty }),
      order: Object.fromEntries(this.order),
    });
  }

  /** `lead` is the path of `shape` and a slash, or nothing for the row's own. */
  private addChildren(shape: Shape, field: Field, lead: string): void {
    const { speller } = this;
    const steps = new Map(shape.children().map(({ key, name }) => [key, speller.element(name)]));
    if (steps.size > 1) {
      for (const key of steps.keys()) shape.siblings.add(key);
      this.order.set(
        lead.slice(0, -1) || '.',
        shape.siblings.order((key) => steps.get(key)),
      );
    }
    for (const child of shape.children()) {
      const path = lead + steps.get(child.key)!;
      const draft = this.all.get(child);
      if (draft) {
        draft.parents.push({ table: this.name, path });
        continue;
      }
      const own = this.fields.child(field, { kind: 'element', ...plain(child.name) });
      if (child.text.hasEmpty) this.empty.push(path);
      this.addText(child, own, path);
      this.addAttributes(child, own, `${path}/`);
      this.addChildren(child, own, `${path}/`);
    }
  }

  private addText(shape: Shape, field: Field, path: string): void {
    const { text, isMixed } = shape;
    if (isMixed) this.columns.set(field, { path, type: 'string', listDepth: 0, content: 'xml' });
    else if (text.isFilled || (text.isSeen && !hasStructure(shape))) this.add(field, path, text);
  }

  private addAttributes({ attributes }: Shape, field: Field, lead: string): void {
    for (const { name, values } of attributes.values()) {
      const path = lead + this.speller.attribute(name);
      if (values.hasEmpty) this.empty.push(path);
      this.add(this.fields.child(field, { kind: 'attribute', ...plain(name) }), path, values);
    }
  }

  private add(field: Field, path: string, values: Values): void {
    this.columns.set(field, { path, ...values.describe() });
  }
}

function plain({ uri, local, prefix }: Name): Name {
  return { uri, local, prefix };
}

/** An element that is always nil, or only ever has `xml:space`, is still there to hold text. */
function hasStructure(shape: Shape): boolean {
  const isData = ({ uri, local }: Name): boolean =>
    !(uri === XSI_NAMESPACE && local === 'nil') && !(uri === XML_NAMESPACE && local === 'space');
  return (
    shape.children().length > 0 || [...shape.attributes.values()].some(({ name }) => isData(name))
  );
}

function tooWide(table: string, limit: number): XmltabError {
  return new XmltabError(
    'LIMIT_EXCEEDED',
    `The table ${quoted(table)} has over ${grouped(limit)} columns.`,
    { hint: 'Raise the limit with --max-columns.' },
  );
}
