/* What needs the whole document: constants, computed values and validation. */
import {
  namespacesInScope,
  nameOf,
  parseXPath,
  childrenOf,
  type DocumentNode,
} from '@xmltab/core/xml';
import { placePath } from '@xmltab/core/xsd';
import type { SchemaFault } from '../options.js';
import type { SchemaPlan } from '../schema/plan.js';
import type { Run } from '../run.js';
import type { Given } from '../schema/place-tree.js';
import { settled, type Task } from '../task.js';
import { exactXPath } from './exact.js';
import { nodesAt, nodesFor, setValue, type ValueNode } from './places.js';
import { piecesOf, treeOf } from './tree.js';

/** Runs `writing`, and holds its XML back for as long as an option may still change or refuse it. */
export function* finished(run: Run, writing: Task<SchemaPlan | undefined>): Task {
  const { options, set, compute } = run.settings;
  if (!options.xsd && set.length + compute.length === 0) return void (yield* writing);
  for (const [, xpath] of compute) parseXPath(xpath);
  let pieces: string[] = [];
  const plan = yield* heldBack(writing, pieces);
  // A schema's plan has put the constants in their places already.
  if (compute.length > 0 || !plan) pieces = edited(run, pieces, plan);
  if (plan && run.mayWait && options.validate) {
    const xml = pieces.join('');
    const found: readonly SchemaFault[] = yield* settled(options.validate(xml));
    plan.faults.addFound(found, xml);
  }
  const error = plan?.faults.error();
  if (error) throw error;
  for (const piece of pieces) if (piece !== '') yield piece;
}

function* heldBack<Result>(task: Task<Result>, pieces: string[]): Task<Result> {
  let step = task.next();
  while (!step.done) {
    const { value } = step;
    if (typeof value === 'string') {
      pieces.push(flat(value));
      step = task.next();
      continue;
    }
    let result: unknown;
    try {
      result = yield value;
    } catch (error) {
      step = task.throw(error);
      continue;
    }
    step = task.next(result);
  }
  return step.value;
}

/** Text that `+` has built keeps its parts, at ten times its size, until something reads it. */
function flat(text: string): string {
  Number(text);
  return text;
}

function edited(run: Run, pieces: string[], plan: SchemaPlan | undefined): string[] {
  const tree = treeOf(run, pieces.splice(0));
  const { document } = tree;
  const targetsOf = (given: Given): ValueNode[] => {
    const used = plan?.root.all().find((each) => each.given?.name === given.name);
    if (!used) return nodesFor(run, document, given);
    return nodesAt(document, placePath(used.place).slice(1).split('/'));
  };
  for (const [name, text] of plan ? [] : run.settings.set)
    for (const node of targetsOf({ option: 'set', name, text })) replace(run, node, text);
  for (const [name, text] of run.settings.compute) {
    const options = { looseNames: true, namespaces: prefixesOf(run, document) };
    const onNothing = (): void => run.notices.add('NOTHING_COMPUTED', name);
    const evaluate = exactXPath(parseXPath(text), options, onNothing);
    const nodes = targetsOf({ option: 'compute', name, text });
    // An edit has the tree numbered anew for the next evaluation, so all come first.
    const values = nodes.map(evaluate);
    if (values.includes('NaN')) run.notices.add('NOT_A_NUMBER', name);
    nodes.forEach((node, at) => replace(run, node, values[at]!));
  }
  return piecesOf(tree);
}

function replace(run: Run, node: ValueNode, value: string): void {
  setValue(node, value);
  if (run.original) run.notices.withdraw('TOTALS_STALE', () => pathOf(node));
}

/** As the notice of stale totals has it. */
function pathOf(node: ValueNode): string {
  return node.parent?.kind === 'element' ? `${pathOf(node.parent)}.${nameOf(node)}` : nameOf(node);
}

function prefixesOf(run: Run, document: DocumentNode): (prefix: string) => string | undefined {
  const root = [...childrenOf(document)].find((node) => node.kind === 'element')!;
  const uris = new Map([...namespacesInScope(root), ...Object.entries(run.settings.ns)]);
  return (prefix) => uris.get(prefix);
}
