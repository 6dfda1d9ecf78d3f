/* What an XPath can see, which says whether a part of a document is enough for it. */
import { isPositional, operandsOf } from '@xmltab/core/internal';
import type { Axis, Expr, PathExpr } from '@xmltab/core/xml';

const DOWNWARD = new Set(['child', 'attribute', 'descendant', 'descendant-or-self', 'self']);

/** How many levels each axis leads up at most. The others may lead anywhere. */
const RISES: Readonly<Partial<Record<Axis, number>>> = {
  parent: 1,
  self: 0,
  'descendant-or-self': 0,
  child: -1,
  attribute: -1,
  descendant: -1,
};

/** How many levels above its context lies the element that holds all that `expr` can see. */
export function reachOf(expr: Expr): number {
  if (expr.kind === 'filter') return reachOf(expr.primary) + furthest(expr.predicates);
  if (expr.kind === 'call' && (expr.name === 'id' || expr.name === 'lang')) return Infinity;
  if (expr.kind !== 'path') return furthest(operandsOf(expr));
  if (expr.start === 'root') return Infinity;
  let level = expr.start === 'context' ? 0 : reachOf(expr.start);
  let reach = level;
  for (const { axis, predicates } of expr.steps) {
    level += RISES[axis] ?? Infinity;
    reach = Math.max(reach, level + furthest(predicates));
  }
  return reach;
}

/**
 * Whether `expr` selects a node, and with `needsText` gives its text, whichever pieces are absent.
 * That is so for a path that goes up and then down, and asks nothing of the elements around pieces,
 * which have `outerNames`.
 */
export function selectsAlone(
  expr: Expr,
  needsText: boolean,
  outerNames: ReadonlySet<string>,
): boolean {
  if (expr.kind === 'union')
    return expr.operands.every((each) => selectsAlone(each, needsText, outerNames));
  if (expr.kind !== 'path' || typeof expr.start !== 'string') return false;
  const isInner = ({ axis, test }: PathExpr['steps'][number]): boolean =>
    axis === 'attribute' ||
    (test.kind === 'name' && test.local !== '*' && !outerNames.has(test.local));
  const { steps } = expr;
  const last = steps.at(-1);
  const down = steps.slice(steps.findIndex(({ axis }) => axis !== 'parent'));
  return (
    last?.test.kind === 'name' &&
    (!needsText || isInner(last)) &&
    down.every(({ axis }) => DOWNWARD.has(axis)) &&
    steps.every((step) => step.predicates.every((each) => isInner(step) && looksOnlyDown(each)))
  );
}

function looksOnlyDown(predicate: Expr): boolean {
  return reachOf(predicate) === 0 && !isPositional(predicate);
}

function furthest(exprs: readonly Expr[]): number {
  return Math.max(0, ...exprs.map(reachOf));
}
