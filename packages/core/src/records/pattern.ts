import { badOption } from '../options/check.js';
import { callsFunction, isPositional, typeOf } from '../xml/xpath/analysis.js';
import type { Expr, PathExpr, Step } from '../xml/xpath/ast.js';
import { compileXPath, type CompiledXPath, type XPathOptions } from '../xml/xpath/compile.js';
import { parseXPath } from '../xml/xpath/parse.js';
import { Reach, reachOf } from './reach.js';

/** One step of a path that can be followed while the document streams by. */
export interface PatternStep {
  /** Whether it matches at any depth below the step before, rather than among its children. */
  readonly anyDepth: boolean;
  /** The name test, as `self::name`. */
  readonly name: CompiledXPath;
  /** The local name that it asks for, or `*`. */
  readonly local: string;
  readonly predicates: readonly CompiledXPath[];
  /** What the predicates look at. Positions count as attributes: they differ along one path. */
  readonly reach: number;
  readonly hasPosition: boolean;
  /** Whether it is a bare name, which skips a root that holds more of the same. */
  readonly isBare: boolean;
  /** Missing in the last step, whose matches are records. */
  readonly next: PatternStep | undefined;
}

export interface Patterns {
  /** The first step of each path that streams. */
  readonly streamed: readonly PatternStep[];
  /** The expressions that need a whole document. */
  readonly loaded: readonly CompiledXPath[];
}

const ANY_DEPTH: Step = { axis: 'descendant-or-self', test: { kind: 'node' }, predicates: [] };
const ROOT: Step = {
  axis: 'child',
  test: { kind: 'name', prefix: '', local: '*' },
  predicates: [],
};

/** Compiles what the user gave as `records`. */
export function patternsFromRecords(
  records: readonly string[],
  options: XPathOptions,
  optionName: string,
): Patterns {
  const streamed: PatternStep[] = [];
  const loaded: CompiledXPath[] = [];
  for (const text of records) {
    const expr = parseXPath(text);
    if (typeOf(expr) !== 'nodes') throw badOption(optionName, 'must select elements', text);
    for (const branch of expr.kind === 'union' ? expr.operands : [expr]) {
      const path = anchored(branch);
      const first = path.kind === 'path' && streamedPath(path, isBareName(branch), options);
      if (first) streamed.push(first);
      else loaded.push(compileXPath(path, options));
    }
  }
  return { streamed, loaded };
}

function isBareName(expr: Expr): boolean {
  if (!startsWithName(expr)) return false;
  return expr.steps.length === 1 && expr.steps[0]!.predicates.length === 0;
}

function startsWithName(expr: Expr): expr is PathExpr {
  const first = expr.kind === 'path' && expr.start === 'context' ? expr.steps[0] : undefined;
  return first?.axis === 'child' && first.test.kind === 'name' && first.test.local !== '*';
}

/**
 * Makes relative paths absolute. One that starts with a name matches at any depth; any other, such
 * as `./row` or `*`, starts at the root element, as it does in pandas and lxml.
 */
function anchored(expr: Expr): Expr {
  if (expr.kind === 'union') return { ...expr, operands: expr.operands.map(anchored) };
  if (expr.kind === 'filter') return { ...expr, primary: anchored(expr.primary) };
  if (expr.kind !== 'path' || expr.start === 'root') return expr;
  if (expr.start !== 'context') return { ...expr, start: anchored(expr.start) };
  const { steps } = expr;
  return {
    kind: 'path',
    start: 'root',
    steps: [startsWithName(expr) ? ANY_DEPTH : ROOT, ...steps],
  };
}

/** The first step of a path, or nothing if the path does not stream. */
function streamedPath(
  path: PathExpr,
  isBare: boolean,
  options: XPathOptions,
): PatternStep | undefined {
  if (path.start !== 'root') return undefined;
  const isAnyNode = ({ test, predicates }: Step): boolean =>
    test.kind === 'node' && predicates.length === 0;
  const steps = path.steps.filter((step) => step.axis !== 'self' || !isAnyNode(step));
  let next: PatternStep | undefined;
  for (let index = steps.length - 1; index >= 0; index--) {
    const { axis, test, predicates } = steps[index]!;
    if (test.kind !== 'name' || (axis !== 'child' && axis !== 'descendant')) return undefined;
    const hasPosition = predicates.some(isPositional);
    const reach = predicates.reduce<number>(
      (all, predicate) => all | reachOf(predicate, false),
      hasPosition ? Reach.Attributes : Reach.Name,
    );
    if (reach & Reach.Document || (hasPosition && axis === 'descendant')) return undefined;
    if (predicates.some((predicate) => callsFunction(predicate, 'last'))) return undefined;
    const before = steps[index - 1];
    const skips = before?.axis === 'descendant-or-self' && isAnyNode(before);
    if (skips) index--;
    const self: Step = { axis: 'self', test, predicates: [] };
    next = {
      anyDepth: skips || axis === 'descendant',
      name: compileXPath({ kind: 'path', start: 'context', steps: [self] }, options),
      predicates: predicates.map((predicate) => compileXPath(predicate, options)),
      local: test.local,
      reach,
      hasPosition,
      isBare,
      next,
    };
  }
  return next;
}
