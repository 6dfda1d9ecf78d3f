/*
 * Puts constants and computed values in a held document. The places in pieces are filled a part at a
 * time, and the totals of the skeleton's places are tallied on the way. The skeleton comes last.
 */
import { localOf } from '@xmltab/core/internal';
import {
  childrenOf,
  nameOf,
  namespacesInScope,
  parseXPath,
  type DocumentNode,
  type Expr,
  type XmlNode,
} from '@xmltab/core/xml';
import { placePath } from '@xmltab/core/xsd';
import type { Path } from '../plan/short-names.js';
import type { Run } from '../run.js';
import type { Given } from '../schema/place-tree.js';
import type { SchemaPlan } from '../schema/plan.js';
import type { Task } from '../task.js';
import { Formula, type Tally } from './formula.js';
import type { HeldDocument, Part, Piece } from './held-document.js';
import { Marks } from './marks.js';
import {
  nodesAt,
  nodesFor,
  pathFor,
  pathsIn,
  setValue,
  withPlace,
  type ValueNode,
} from './places.js';
import { reachOf } from './reach.js';
import { treeOf, xmlOf } from './tree.js';

interface Edit {
  readonly given: Given;
  readonly path: Path;
  /** Whether the place is added where it is missing, as it is unless a schema has put it there. */
  readonly adds: boolean;
  readonly expr: Expr | undefined;
  /** For each of its nodes in the skeleton, what the pieces add to its totals. */
  readonly tallies: Tally[][];
}

const NO_PIECES: Part = new Set();

export function* editDocument(run: Run, held: HeldDocument, plan: SchemaPlan | undefined): Task {
  const edits = plan ? editsBySchema(run, plan) : yield* editsByName(run, held);
  if (edits.length === 0) return;
  if (!(yield* editPieces(run, held, edits))) {
    yield* held.join();
    for (const { tallies } of edits) tallies.length = 0;
  }
  const tree = yield* treeOf(run, yield* held.textOf(NO_PIECES, true));
  for (const edit of edits) {
    const nodes = nodesOf(run, tree.document, edit);
    fill(run, edit, nodes, formulaOf(run, tree.document, edit), edit.tallies);
  }
  held.setSkeleton(xmlOf(tree));
}

/** A schema's plan has put the constants in their places already. */
function editsBySchema({ settings }: Run, { root }: SchemaPlan): Edit[] {
  return settings.compute.map(([name, text]) => {
    const { place, given } = root.all().find((each) => each.given?.name === name)!;
    const path = placePath(place).slice(1).split('/');
    return { given: given!, path, adds: false, expr: parseXPath(text), tallies: [] };
  });
}

function* editsByName(run: Run, held: HeldDocument): Task<Edit[]> {
  const givens = (['set', 'compute'] as const).flatMap((option) =>
    run.settings[option].map(([name, text]): Given => ({ option, name, text })),
  );
  let paths = givens.every(({ name }) => name.startsWith('/')) ? [] : yield* pathsIn(run, held);
  return givens.map((given) => {
    const path = pathFor(run, paths, given);
    paths = withPlace(paths, path);
    const expr = given.option === 'compute' ? parseXPath(given.text) : undefined;
    return { given, path, adds: true, expr, tallies: [] };
  });
}

/** Returns false, and has changed no piece, if an XPath needs the whole document. */
function* editPieces(run: Run, held: HeldDocument, edits: readonly Edit[]): Task<boolean> {
  const concernsPieces = ({ expr, path }: Edit): boolean =>
    expr !== undefined || path.some((name) => held.cutNames.has(localOf(name)));
  if (held.pieces.length === 0 || !edits.some(concernsPieces)) return true;
  const contents: [Piece, Piece['content']][] = [];
  for (const part of held.parts()) {
    const tree = yield* treeOf(run, yield* held.textOf(part, true));
    const marks = new Marks(tree.document, held.markName);
    let isChanged = false;
    for (const edit of edits) {
      const nodes = nodesOf(run, tree.document, edit);
      const formula = formulaOf(run, tree.document, edit);
      if (formula && !tallyPieces(edit, nodes, formula, marks)) return false;
      const inner = nodes.filter((node) => marks.isInPiece(node));
      fill(run, edit, inner, formula, []);
      isChanged ||= inner.length > 0;
    }
    if (isChanged) contents.push(...(yield* held.piecesIn(part, xmlOf(tree))));
  }
  for (const [piece, content] of contents) piece.content = content;
  return true;
}

/** Adds a part's pieces to the skeleton's totals. Returns false if a part is not enough for a node. */
function tallyPieces(
  { expr, tallies }: Edit,
  nodes: readonly ValueNode[],
  formula: Formula,
  marks: Marks,
): boolean {
  const reach = reachOf(expr!);
  const addsUp = formula.addsUp(marks.outerNames);
  const isInPiece = (node: XmlNode): boolean => marks.isInPiece(node);
  const seesAll = (node: XmlNode): boolean => marks.isWholeAbove(node, reach);
  if (!nodes.every((node) => seesAll(node) || (addsUp && !isInPiece(node)))) return false;
  nodes
    .filter((node) => !isInPiece(node))
    .forEach((node, at) => {
      if (!seesAll(node)) formula.tally(node, (tallies[at] ??= []), isInPiece);
    });
  return true;
}

function nodesOf(run: Run, document: DocumentNode, { given, path, adds }: Edit): ValueNode[] {
  return adds ? nodesFor(run, document, path, given) : nodesAt(document, path);
}

function formulaOf(run: Run, document: DocumentNode, { expr }: Edit): Formula | undefined {
  if (!expr) return undefined;
  const root = childrenOf(document).find((node) => node.kind === 'element')!;
  const uris = new Map([...namespacesInScope(root), ...Object.entries(run.settings.ns)]);
  return new Formula(expr, { looseNames: true, namespaces: (prefix) => uris.get(prefix) });
}

/** `fromPieces` has for each node what the pieces that are absent add to its totals. */
function fill(
  run: Run,
  { given: { name, text } }: Edit,
  nodes: readonly ValueNode[],
  formula: Formula | undefined,
  fromPieces: readonly Tally[][],
): void {
  // An edit has the tree numbered anew for the next evaluation, so all evaluations come first.
  const values = nodes.map((node, at) => {
    if (!formula) return text;
    const tallies = fromPieces[at] ?? [];
    formula.tally(node, tallies);
    if (tallies.some(({ count }) => count === 0)) run.notices.add('NOTHING_COMPUTED', name);
    return formula.valueAt(node, tallies);
  });
  if (formula && values.includes('NaN')) run.notices.add('NOT_A_NUMBER', name);
  nodes.forEach((node, at) => {
    setValue(node, values[at]!);
    if (run.original) run.notices.withdraw('TOTALS_STALE', () => dottedPath(node));
  });
}

/** As the notice of stale totals has it. */
function dottedPath(node: ValueNode): string {
  const { parent } = node;
  return parent?.kind === 'element' ? `${dottedPath(parent)}.${nameOf(node)}` : nameOf(node);
}
