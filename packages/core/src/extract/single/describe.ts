import type { Mapping, MappingColumn, MappingTable } from '../../mapping.js';
import type { Settings } from '../../options/settings.js';
import type { Profile } from '../../profile/profile.js';
import { Siblings } from '../../profile/siblings.js';
import type { Field } from '../../schema/field.js';
import type { Layout, LayoutColumn } from '../../schema/layout.js';
import { storedOptions } from '../../schema/mapping/options.js';
import { columnOf, singleTableOf } from '../../schema/mapping/parts.js';
import { mappingOf } from '../../schema/mapping/version.js';
import { columnPath, valueSteps } from '../../schema/names.js';
import { PathPrinter } from '../../schema/path-printer.js';
import { detectedFromPlan, type Plan } from '../../schema/plan.js';
import { textFromBytes } from '../../xml/bytes/byte-buffer.js';
import type { PathNode, PathTree } from '../../xml/tape/path-tree.js';
import { ruleAt } from '../pivots/pivots.js';
import type { RecordExtractor } from './extractor.js';

/** The mapping of a single table: its columns, and the order and constants that a profile saw. */
export function singleMapping(
  extractor: RecordExtractor,
  layout: Layout,
  profile: Profile,
  paths: PathTree,
  settings: Settings,
): Mapping {
  const { plan } = extractor;
  const printer = new PathPrinter().declare(paths.prefixes);
  const table = new TableDescriber(extractor, profile, printer, settings).describe(layout);
  const options = storedOptions({
    ...settings.options,
    records: plan.records,
    explode: settings.options.explode ?? plan.explode,
  });
  const detected = detectedFromPlan(plan, printer);
  return mappingOf('single', printer.result(), { options, detected }, [table]);
}

class TableDescriber {
  private readonly records: ReadonlySet<PathNode>;
  private readonly fields: readonly Field[];
  private readonly plan: Plan;
  private readonly nodes = new Map<Field, readonly PathNode[]>();

  constructor(
    { selector, fields, plan }: RecordExtractor,
    private readonly profile: Profile,
    private readonly printer: PathPrinter,
    private readonly settings: Settings,
  ) {
    this.records = new Set([...selector.matchedPaths].filter((path) => profile.of(path).count > 0));
    this.fields = fields.all;
    this.plan = plan;
  }

  describe({ columns: laidOut, dropped, droppedFields = [], folded = [] }: Layout): MappingTable {
    const records = [...this.records];
    const paths = records.map((record) => this.absolute(record));
    const columns = laidOut.map((column) => this.column(column));
    const repeats = [...new Set(laidOut.flatMap(({ groups }) => groups))]
      .map((id) => this.fields[id]!)
      .filter(({ role, whole }) => !role && !whole)
      .map((field) => this.printer.path(field.steps()));
    const ancestors = new Set(records.flatMap((record) => record.parent!.steps()));
    const constants = [...ancestors].flatMap((ancestor) => this.constantsOf(ancestor));
    const order = this.order(ancestors);
    const excluded = droppedFields.map((id, index) => ({
      name: dropped[index]!,
      ...this.sourceOf(this.fields[id]!),
    }));
    const values = folded
      .map((id) => this.fields[id]!)
      .map((field) => [this.sourceOf(field).path, field.traits?.constant ?? ''] as const);
    const tags = this.fields.flatMap((field) =>
      field.tag
        ? [[this.printer.path(field.steps()), this.printer.path([field.tag])] as const]
        : [],
    );
    const name = records[0]?.local ?? 'table';
    return singleTableOf({
      name,
      paths,
      columns,
      excluded,
      repeats,
      order,
      constants,
      folded: values,
      tags,
    });
  }

  private column(column: LayoutColumn): MappingColumn {
    const { name, type, listDepth, isForced, field: id } = column;
    const field = this.fields[id]!;
    const { path, role } = this.sourceOf(field);
    if (role === 'file' || role === 'record') return { name, path, type, listDepth, role };
    return columnOf({
      ...column,
      path,
      role,
      content: this.contentOf(field),
      split: field.separator,
      forced: isForced,
      blank: field.filled === 0 && !column.flag && !(this.settings.empty && field.empties > 0),
      decimals: type === 'number' && !isForced ? Math.max(0, field.decimals) : 0,
    });
  }

  private sourceOf(field: Field): Pick<MappingColumn, 'path' | 'role'> {
    const { role, step, parent } = field;
    if (role === 'record' && parent!.parent)
      return { path: this.printer.path(parent!.steps()), role };
    if (role === 'computed')
      return { path: new Map(this.settings.column).get(step.local) ?? '', role };
    if (role) return { path: role === 'lead' ? step.local : '', role };
    return { path: columnPath(field) === '.' ? '.' : this.printer.path(valueSteps(field)) };
  }

  /** The paths in the document that feed a field of the record. */
  private nodesOf(field: Field): readonly PathNode[] {
    let nodes = this.nodes.get(field);
    if (!nodes) {
      const { parent, step, isOwnText, isElement } = field;
      const { pivots, sharesText } = this.plan;
      const isWrapper = (node: PathNode): boolean => ruleAt(pivots, node)?.kind === 'wrapper';
      const parents = parent ? this.nodesOf(parent) : [];
      const holders = pivots
        ? parents.flatMap((node) => [node, ...node.children.filter(isWrapper)])
        : parents;
      if (!parent) nodes = [...this.records];
      else if (isOwnText) nodes = parents.filter(({ local }) => sharesText ?? local === step.local);
      else if (!isElement || step.nth) nodes = [];
      else if (step.local === '*')
        nodes = holders.flatMap(({ children }) => children.filter((node) => ruleAt(pivots, node)));
      else nodes = holders.flatMap((node) => node.find(false, step.uri, step.local) ?? []);
      this.nodes.set(field, nodes);
    }
    return nodes;
  }

  private contentOf(field: Field): MappingColumn['content'] {
    const { profile } = this;
    const nodes = this.nodesOf(field);
    const { nested } = this.settings;
    if (!field.isOwnText && nodes.some((node) => ruleAt(this.plan.pivots, node)?.kind === 'markup'))
      return 'xml';
    if (field.isOwnText || nested === 'flatten') {
      return nodes.some((node) => profile.of(node).mixed > 0) ? 'text' : undefined;
    }
    const hasChildren =
      !field.step.key && nodes.some((node) => profile.childrenOf(node).length > 0);
    return hasChildren && nested !== 'skip' ? nested : undefined;
  }

  private order(ancestors: ReadonlySet<PathNode>): MappingTable['order'] {
    const { printer, records, profile } = this;
    const nameOf = ({ step }: PathNode): string => printer.path([step]);
    const all = new Map<string, Siblings>();
    const add = (place: string, node: PathNode): void => {
      if (!all.has(place)) all.set(place, new Siblings());
      all.get(place)!.merge(profile.siblingsOf(node, nameOf));
    };
    for (const ancestor of ancestors)
      if (!records.has(ancestor)) add(this.absolute(ancestor), ancestor);
    const inside = [...records].map((node) => ({ place: '.', node }));
    for (const { place, node } of inside) {
      add(place, node);
      for (const { path } of profile.childrenOf(node)) {
        if (!records.has(path))
          inside.push({ place: (place === '.' ? '' : `${place}/`) + nameOf(path), node: path });
      }
    }
    const orders = [...all].map(([place, siblings]) => [place, siblings.order()] as const);
    return Object.fromEntries(orders.filter(([, order]) => order.flat().length > 1));
  }

  private constantsOf(ancestor: PathNode): [string, string][] {
    const { profile } = this;
    if ((ancestor.depth > 1 && profile.repeats(ancestor)) || this.records.has(ancestor)) return [];
    return ancestor.attributes.flatMap((attribute): [string, string][] => {
      const { constant, count } = profile.of(attribute);
      if (!constant || count < profile.of(ancestor).count) return [];
      return [[this.absolute(attribute), textFromBytes(constant, 0, constant.length)]];
    });
  }

  private absolute(node: PathNode): string {
    return `/${this.printer.path(node.steps().map(({ step }) => step))}`;
  }
}
