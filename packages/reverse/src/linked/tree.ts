/* Tables that were edited are joined in memory, and put back in the document's order. */
import type { Cell, XmltabError } from '@xmltab/core';
import { counted, entryOf, listed, phrase, quoted, set, type Words } from '@xmltab/core/internal';
import { TotalsRow } from '../cells/totals-row.js';
import { drain } from '../input/cursor.js';
import { rowFault, rowName } from '../input/sheet.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { linkText, portOf, type Kind, type Link, type Part, type Port } from './tables.js';

const LAST = Number.MAX_SAFE_INTEGER;

interface Node {
  readonly part: Part;
  readonly row: readonly Cell[];
  readonly number: number;
  /** Its place among siblings that may alternate. */
  order: number;
  /** -1 until it is reached from a root. */
  depth: number;
  port: Port | undefined;
  children: Node[] | undefined;
}

/** Every row that has a place, in document order. `arrange` orders the outermost ones. */
export function* joined(
  run: Run,
  parts: readonly Part[],
  arrange: <Root extends Link>(roots: Root[]) => Root[],
): Task<Link[]> {
  const tree = new Tree();
  for (const part of parts) {
    const { rows, numbers } = yield* drain(run.read(part.sheet));
    tree.add(part, rows, numbers);
    const totalsRow = new TotalsRow(run.notices, part.kind.table.name);
    rows.forEach((row, at) => {
      const id = linkText(row, part.id);
      if (/^\d+$/.test(id))
        return totalsRow.see([null, ...valuesOf(part, row)], numbers[at]!, false);
      // A label for the row may have been typed in its first column.
      totalsRow.see(
        [id || null, ...valuesOf(part, row)],
        numbers[at]!,
        true,
        linkText(row, part.parent) === '' && id === '',
      );
    });
  }
  const { roots, orphans } = tree.link();
  if (orphans.length > 0 && !run.settings.options.dropOrphans) throw orphanFault(orphans);
  const links = inDocumentOrder(arrange(roots));
  for (const { part } of inDocumentOrder(orphans))
    run.notices.count('ORPHANS_DROPPED', part.kind.table.name);
  const circular = tree.nodes.find(({ depth }) => depth < 0);
  if (!circular) return links;
  throw fault(
    circular,
    'lies inside itself, or inside a row that does.',
    'Correct the _parent_id.',
  );
}

function valuesOf({ fields }: Part, row: readonly Cell[]): Cell[] {
  return fields.map(({ header }) => row[header.index] ?? null);
}

class Tree {
  readonly nodes: Node[] = [];
  private readonly byKind = new Map<Kind, { all: Node[]; byId: Map<string, Node> }>();

  add(part: Part, rows: readonly (readonly Cell[])[], numbers: readonly number[]): void {
    const { all, byId } = entryOf(this.byKind, part.kind, () => ({ all: [], byId: new Map() }));
    const nodes = rows.map((row, at): Node => {
      const id = linkText(row, part.id);
      const order = /^\d+(?:\.\d+)?$/.test(id) ? Number(id) : LAST;
      const node = {
        part,
        row,
        number: numbers[at]!,
        order,
        depth: -1,
        port: undefined,
        children: undefined,
      };
      const twin = byId.get(id);
      if (twin) throw twinFault(node, twin);
      if (id !== '') byId.set(id, node);
      all.push(node);
      this.nodes.push(node);
      return node;
    });
    keepInsertedInPlace(nodes);
  }

  link(): { roots: Node[]; orphans: Node[] } {
    const roots: Node[] = [];
    const orphans: Node[] = [];
    for (const node of this.nodes) {
      const { part, row } = node;
      const id = linkText(row, part.parent);
      const isRoot = id === '' && part.kind.mayBeRoot;
      const parent = isRoot ? undefined : this.parentOf(node, id);
      node.port = parent && portOf(part, row, parent.part.kind);
      if (parent && !node.port) throw placeFault(node, parent);
      (parent ? (parent.children ??= []) : isRoot ? roots : orphans).push(node);
    }
    return { roots: roots.sort((a, b) => a.order - b.order), orphans };
  }

  /** A blank `_parent_id` will do where only one row could be meant. */
  private parentOf(node: Node, id: string): Node | undefined {
    const tables = [...node.part.kind.parents.keys()].flatMap(
      (kind) => this.byKind.get(kind) ?? [],
    );
    const [parent, other] = tables.flatMap(({ all, byId }) =>
      id === '' ? all.slice(0, 2) : (byId.get(id) ?? []),
    );
    if (id !== '' && other) throw twinFault(other, parent!);
    if (id !== '' || (parent && !other)) return parent;
    const hint = `Fill in the _id of its row in ${parentNames(node)}.`;
    throw fault(node, `has no ${node.part.parent?.name ?? '_parent_id'}.`, hint);
  }
}

/** In a table that is still in order, a new row that was put above a sibling stays before it. */
function keepInsertedInPlace(nodes: readonly Node[]): void {
  const old = nodes.filter(({ order }) => order < LAST);
  if (old.some(({ order }, at) => at > 0 && order < old[at - 1]!.order)) return;
  let next: Node | undefined;
  for (const node of nodes.toReversed()) {
    const { parent } = node.part;
    if (node.order < LAST) next = node;
    else if (next && [linkText(next.row, parent), ''].includes(linkText(node.row, parent)))
      node.order = next.order - 0.5;
  }
}

function inDocumentOrder(roots: readonly Node[]): Node[] {
  const nodes: Node[] = [];
  const stack = roots.toReversed();
  for (const root of roots) root.depth = 0;
  for (let node; (node = stack.pop());) {
    nodes.push(node);
    for (const child of sorted(node.children ?? []).reverse()) {
      child.depth = node.depth + 1;
      stack.push(child);
    }
  }
  return nodes;
}

/** By their groups and then their ids. Those in one wrapper stay together, where the first was. */
function sorted(children: Node[]): Node[] {
  children.sort((a, b) => a.order - b.order);
  const firsts = new Map<string, number>();
  const places = new Map(children.map((child, at) => [child, at]));
  children.forEach(({ port }, at) => {
    for (const key of port!.keys.slice(0, -1)) if (!firsts.has(key)) firsts.set(key, at);
  });
  return children.sort((a, b) => {
    const [left, right] = [a.port!, b.port!];
    const level = left.keys.findIndex((key, at) => key !== right.keys[at]);
    if (level < 0) return places.get(a)! - places.get(b)!;
    const place = (node: Node): number => firsts.get(node.port!.keys[level]!) ?? places.get(node)!;
    return left.groups[level]! - right.groups[level]! || place(a) - place(b);
  });
}

function fault({ part, number }: Node, rest: string, hint: Words): XmltabError {
  return rowFault('MALFORMED_TABLE', part.sheet, number, rest, hint);
}

function parentNames({ part }: Node): string {
  return Array.from(part.kind.parents.keys(), ({ table }) => quoted(table.name)).join(' or ');
}

function twinFault(node: Node, twin: Node): XmltabError {
  const id = quoted(linkText(node.row, node.part.id));
  const other = rowName(twin.part.sheet, twin.number).replace('Row', 'row');
  const hint = 'Leave the _id of a new row blank, or give it one of its own, such as new1.';
  return fault(node, `has the _id ${id}, and so has ${other}.`, hint);
}

function placeFault(node: Node, parent: Node): XmltabError {
  const paths = node.part.kind.parents.get(parent.part.kind)!.map(({ path }) => path);
  const place = quoted(linkText(node.row, node.part.place));
  return fault(node, `has ${place} for its _place.`, `Choose one of ${listed(paths, 12)}.`);
}

function orphanFault([node, ...others]: readonly Node[]): XmltabError {
  const id = quoted(linkText(node!.row, node!.part.parent));
  const more = others.length > 0 ? ` The same goes for ${counted(others.length, 'more row')}.` : '';
  const rest = `has the _parent_id ${id}, but ${parentNames(node!)} has no row with that _id.${more}`;
  return fault(
    node!,
    rest,
    phrase`Delete such rows too, or leave them out with ${set({ dropOrphans: true })}.`,
  );
}
