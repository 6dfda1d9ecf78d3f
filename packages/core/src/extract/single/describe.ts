import type { Field, FieldStep } from '../../schema/field.js';
import type { Layout, LayoutColumn } from '../../schema/layout.js';
import type { Settings } from '../../options/settings.js';
import type { RowReader } from './extractor.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Decimals } from '../../schema/mapping/decimals.js';
import type { MappingColumn, MappingTable } from '../../mapping.js';
import type { Step } from '../../schema/step.js';
import { Siblings } from '../../profile/siblings.js';
import type { PathSpeller } from '../../schema/path-printer.js';
import type { Survey } from '../../profile/content.js';

/** The one value that an attribute has had, and how often. */
export interface Constant {
  readonly value: string;
  count: number;
}

/** Describes the table that a reader made, for a mapping. */
export class SingleTable {
  private readonly records: ReadonlySet<PathNode>;
  private readonly nodes = new Map<Field, readonly PathNode[]>();

  constructor(
    private readonly reader: RowReader,
    private readonly survey: Survey,
    private readonly speller: PathSpeller,
    private readonly settings: Settings,
  ) {
    this.records = reader.selector.matchedPaths;
  }

  describe(
    layout: Layout,
    values: readonly (Constant | null | undefined)[],
    decimals: readonly (Decimals | undefined)[],
  ): MappingTable {
    const records = [...this.records];
    const path = records.map((record) => this.absolute(record)).join(' | ');
    const columns = layout.columns.map((column) =>
      this.column(column, decimals[column.field]?.fixed),
    );
    const repeats = [...new Set(layout.columns.flatMap(({ groups }) => groups))]
      .map((id) => this.reader.fields.all[id]!)
      .filter(({ step }) => step.kind !== 'computed')
      .map((field) => this.speller.path(this.stepsOf(field)));
    const ancestors = new Set(records.flatMap((record) => record.parent!.steps()));
    const constants = [...ancestors].flatMap((ancestor) => this.constantsOf(ancestor, values));
    return {
      name: records[0]?.local ?? 'table',
      path,
      columns,
      ...(repeats.length > 0 && { repeats }),
      order: this.order(ancestors),
      ...(constants.length > 0 && { constants: Object.fromEntries(constants) }),
    };
  }

  private column(
    { name, path, type, listDepth, isForced, field: id }: LayoutColumn,
    decimals: number | undefined,
  ): MappingColumn {
    const field = this.reader.fields.all[id]!;
    const { kind } = field.step;
    if (kind === 'file' || kind === 'tag') {
      return { name, path: '', type, listDepth, role: kind === 'tag' ? 'record' : kind };
    }
    const content = this.contentOf(field);
    const isBlank = field.filled === 0 && !(this.settings.empty && field.empties > 0);
    return {
      name,
      path: kind === 'computed' || path === '.' ? path : this.pathOf(field),
      type,
      listDepth,
      ...(kind === 'computed' && { role: kind }),
      ...(content && { content }),
      ...(isForced && { forced: true }),
      ...(isBlank && { blank: true }),
      ...(type === 'number' && !isForced && decimals !== undefined && { decimals }),
    };
  }

  private pathOf(field: Field): string {
    const { kind, key } = field.step;
    if (kind === 'text')
      return this.speller.path([{ ...stepOf(this.nodesOf(field)[0]!), axis: 'self' }]);
    const value = key?.valueFrom === undefined ? [] : [this.member(field, key.valueFrom)];
    return this.speller.path([...this.stepsOf(field), ...value]);
  }

  private stepsOf(field: Field): Step[] {
    return field.chain().map((each): Step => {
      const { kind, local, uri = '', prefix = '', nth, key } = each.step;
      const axis = kind === 'attribute' || kind === 'ancestor' ? kind : 'child';
      const named = key && { step: this.member(each, key.from), value: key.value };
      return { axis, local, uri, prefix, nth, key: named };
    });
  }

  /** The attribute or child of a keyed element that the engine knows as `@p:name` or `p:name`. */
  private member(field: Field, written: string): Step {
    const local = written.replace(/^@?(.*:)?/, '');
    const members = this.nodesOf(field).flatMap((node) =>
      written.startsWith('@') ? node.attributes : node.children,
    );
    return stepOf(members.find((node) => node.local === local)!);
  }

  /** The paths in the document that feed a field of the record. */
  private nodesOf(field: Field): readonly PathNode[] {
    let nodes = this.nodes.get(field);
    if (!nodes) {
      nodes = field.parent ? matching(this.nodesOf(field.parent), field.step) : [...this.records];
      this.nodes.set(field, nodes);
    }
    return nodes;
  }

  private contentOf(field: Field): MappingColumn['content'] {
    const nodes = this.nodesOf(field);
    const { nested } = this.settings;
    if (field.step.kind === 'text' || nested === 'flatten') {
      return nodes.some((node) => this.survey.at(node).shape.isMixed) ? 'text' : undefined;
    }
    const hasChildren = !field.step.key && nodes.some(({ children }) => children.length > 0);
    return hasChildren && nested !== 'skip' ? nested : undefined;
  }

  private order(ancestors: ReadonlySet<PathNode>): MappingTable['order'] {
    const { speller, records } = this;
    const all = new Map<string, Siblings>();
    const add = (place: string, node: PathNode): void => {
      if (node.children.length === 0) return;
      const shapeOf = (each: PathNode) => this.survey.at(each).shape;
      const names = new Map(
        node.children.map((child) => [shapeOf(child).key, speller.element(child)]),
      );
      if (!all.has(place)) all.set(place, new Siblings());
      all.get(place)!.merge(shapeOf(node).siblings, (key) => names.get(key)!);
    };
    for (const ancestor of ancestors)
      if (!records.has(ancestor)) add(this.absolute(ancestor), ancestor);
    const inside = [...records].map((node) => ({ place: '.', node }));
    for (const { place, node } of inside) {
      add(place, node);
      for (const child of node.children.filter((each) => !records.has(each))) {
        inside.push({
          place: (place === '.' ? '' : `${place}/`) + speller.element(child),
          node: child,
        });
      }
    }
    const orders = [...all].map(([place, siblings]) => [place, siblings.order()] as const);
    return Object.fromEntries(orders.filter(([, order]) => order.flat().length > 1));
  }

  private constantsOf(
    ancestor: PathNode,
    values: readonly (Constant | null | undefined)[],
  ): [string, string][] {
    const { shape, count } = this.survey.at(ancestor);
    if (shape.repeats || this.records.has(ancestor)) return [];
    return ancestor.attributes.flatMap((attribute): [string, string][] => {
      const constant = values[attribute.id];
      return constant?.count === count ? [[this.absolute(attribute), constant.value]] : [];
    });
  }

  private absolute(node: PathNode): string {
    return `/${this.speller.path(node.steps().map(stepOf))}`;
  }
}

function stepOf({ isAttribute, uri, local, prefix }: PathNode): Step {
  return { axis: isAttribute ? 'attribute' : 'child', uri, local, prefix };
}

function matching(parents: readonly PathNode[], { kind, uri = '', local }: FieldStep): PathNode[] {
  if (kind === 'text') return parents.filter((record) => record.local === local);
  return kind === 'element' ? parents.flatMap((node) => node.find(false, uri, local) ?? []) : [];
}
