/*
 * A step takes nodes in document order and gives nodes in document order. Three things keep it
 * linear where the plain definition is quadratic:
 * - without positional predicates, no stretch of an axis is walked twice;
 * - `[3]`, `[position() < 3]` and `[last()]` stop the walk as soon as they are met;
 * - a test for existence stops at the first node.
 */
import type { XmlNode } from '../tree/node.js';
import { isPositional } from './analysis.js';
import type { Axis, Expr, Step } from './ast.js';
import { AXES, FROM_FAR_END, isReverse, type Walk } from './axes.js';
import type { Matches } from './names.js';
import type { Evaluate, Run } from './run.js';

type Nodes = readonly XmlNode[];

export interface CompiledStep {
  /** `isFlat` says that no context lies inside another. */
  select(contexts: Nodes, isFlat: boolean, run: Run): XmlNode[];
  /** Whether the step gives any node from `context` that passes `also`. */
  some(context: XmlNode, run: Run, also: Accepts | undefined): boolean;
}

export type Accepts = (node: XmlNode, run: Run) => boolean;

export function compileStep(
  { axis, predicates }: Step,
  matches: Matches,
  tests: readonly Evaluate<boolean>[],
): CompiledStep {
  const split = predicates.findIndex(isPositional);
  const leading = split < 0 ? tests : tests.slice(0, split);
  const accepts: Accepts =
    leading.length === 0
      ? matches
      : (node, run) => {
          if (!matches(node)) return false;
          for (const test of leading) if (!test(node, 1, 1, run)) return false;
          return true;
        };
  if (split < 0) return plainStep(axis, accepts);
  return positionalStep(axis, accepts, predicates[split]!, tests.slice(split));
}

/** The nodes that pass each predicate in turn. */
export function filtered(nodes: Nodes, tests: readonly Evaluate<boolean>[], run: Run): Nodes {
  for (const test of tests) {
    const size = nodes.length;
    nodes = nodes.filter((node, index) => test(node, index + 1, size, run));
  }
  return nodes;
}

/** Whether a step on this axis keeps apart, and in order, nodes that were so before it. */
export function keepsFlat(axis: Axis): boolean {
  return axis === 'child' || axis === 'attribute' || axis === 'self' || axis === 'namespace';
}

function plainStep(axis: Axis, accepts: Accepts): CompiledStep {
  const walk = AXES[axis];
  const reverse = isReverse(axis);
  const mayOverlap = !keepsFlat(axis);
  return {
    select(contexts, isFlat, run) {
      const found: XmlNode[] = [];
      const visit = (node: XmlNode): boolean => {
        if (accepts(node, run)) found.push(node);
        return false;
      };
      if (contexts.length === 1) {
        walk(contexts[0]!, visit);
        return reverse ? found.reverse() : found;
      }
      if (mayOverlap) walkOnce(axis, contexts, visit);
      else for (const context of contexts) walk(context, visit);
      return mayOverlap || (axis === 'child' && !isFlat) ? run.sorted(found) : found;
    },
    some: (context, run, also) =>
      walk(context, (node) => accepts(node, run) && (!also || also(node, run))),
  };
}

/** Visits the union of an axis from many contexts, each node once. */
function walkOnce(axis: Axis, contexts: Nodes, visit: (node: XmlNode) => void): void {
  const walk = AXES[axis];
  if (axis.startsWith('descendant')) {
    // A context that is met inside an earlier one has nothing to add.
    const pending = new Set(contexts);
    const cross = (node: XmlNode): boolean => {
      pending.delete(node);
      visit(node);
      return false;
    };
    for (const context of pending) walk(context, cross);
    return;
  }
  // On the other axes, all that lies past a node already met has been met too. For `preceding`,
  // which leaves out ancestors, that holds only if the last context goes first.
  const seen = new Set<XmlNode>();
  const meet = (node: XmlNode): boolean => {
    if (seen.has(node)) return true;
    seen.add(node);
    visit(node);
    return false;
  };
  for (const context of axis === 'preceding' ? contexts.toReversed() : contexts)
    walk(context, meet);
}

function positionalStep(
  axis: Axis,
  accepts: Accepts,
  first: Expr,
  tests: readonly Evaluate<boolean>[],
): CompiledStep {
  const farEnd = isCall(first, 'last') ? FROM_FAR_END[axis] : undefined;
  const walk: Walk = farEnd ?? AXES[axis];
  const limit = farEnd ? 1 : lastPosition(first);
  const from = (context: XmlNode, run: Run): Nodes => {
    const found: XmlNode[] = [];
    walk(context, (node) => accepts(node, run) && found.push(node) >= limit);
    return found.length === 0 ? found : filtered(found, tests, run);
  };
  return {
    select(contexts, isFlat, run) {
      const mayOverlap = contexts.length > 1 && !keepsFlat(axis);
      let found: XmlNode[] = [];
      let most = 1 << 16;
      for (const context of contexts) {
        for (const node of from(context, run)) found.push(node);
        // Overlapping results are merged now and then, so that they cannot fill the memory.
        if (mayOverlap && found.length > most) {
          found = run.sorted(found);
          most += 2 * found.length;
        }
      }
      if (contexts.length === 1) return isReverse(axis) ? found.reverse() : found;
      return mayOverlap || (axis === 'child' && !isFlat) ? run.sorted(found) : found;
    },
    some: (context, run, also) => from(context, run).some((node) => !also || also(node, run)),
  };
}

/** A position past which `predicate` accepts nothing. */
function lastPosition(predicate: Expr): number {
  if (predicate.kind === 'number') return predicate.value;
  if (predicate.kind !== 'compare' || !isCall(predicate.left, 'position')) return Infinity;
  const isBound = predicate.operator === '=' || predicate.operator.startsWith('<');
  return isBound && predicate.right.kind === 'number' ? predicate.right.value : Infinity;
}

function isCall(expr: Expr, name: string): boolean {
  return expr.kind === 'call' && expr.name === name;
}
