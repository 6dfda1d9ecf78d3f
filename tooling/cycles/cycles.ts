/*
 * Finds circular imports among the children of each folder of a package's source, where a child is
 * a file or a whole folder. Imports of types alone count between the children of `src`, which are
 * the package's layers, and not deeper down, where they leave nothing at run time.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';

/** One import. Both paths are from the source folder. */
export interface Import {
  readonly from: string;
  readonly to: string;
}

/** Siblings that all reach each other by imports. */
export interface Tangle {
  readonly members: readonly string[];
  /** The shortest cycle among them, with an import for each step. */
  readonly shortest: readonly Import[];
}

/** For each file or folder, the siblings that it imports, each with one such import. */
type Graph = Map<string, Map<string, Import>>;

export function findTangles(source: string): Tangle[] {
  const graph = graphOf(source);
  const routes = new Map([...graph.keys()].map((node) => [node, routesFrom(node, graph)]));
  const reaches = (from: string, to: string): boolean => routes.get(from)?.has(to) ?? false;
  const inCycles = [...graph.keys()].filter((node) => reaches(node, node)).sort();
  return inCycles.flatMap((node) => {
    const members = inCycles.filter((other) => reaches(node, other) && reaches(other, node));
    if (members[0] !== node) return [];
    const cycles = members.map((member) => routes.get(member)!.get(member)!);
    return [{ members, shortest: cycles.sort((a, b) => a.length - b.length)[0]! }];
  });
}

function graphOf(source: string): Graph {
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => /\.tsx?$/.test(file))
    .sort();
  const graph: Graph = new Map();
  for (const from of files) {
    for (const { specifier, isTypeOnly } of importsOf(join(source, from))) {
      const stem = posix.join(posix.dirname(from), specifier).replace(/\.[jt]sx?$/, '');
      const to = [`${stem}.ts`, `${stem}.tsx`].find((file) => files.includes(file));
      if (!specifier.startsWith('.') || to === undefined || to === from) continue;
      const [importer, imported] = siblingsOf(from, to);
      if (isTypeOnly && posix.dirname(importer) !== '.') continue;
      const edges = graph.get(importer) ?? new Map<string, Import>();
      if (!edges.has(imported)) edges.set(imported, { from, to });
      graph.set(importer, edges);
    }
  }
  return graph;
}

/** The files or folders at which two paths part ways. A folder ends in a slash. */
function siblingsOf(a: string, b: string): [string, string] {
  const [first, second] = [a.split(/(?<=\/)/), b.split(/(?<=\/)/)];
  const length = first.findIndex((step, index) => step !== second[index]) + 1;
  return [first.slice(0, length).join(''), second.slice(0, length).join('')];
}

function importsOf(path: string): { specifier: string; isTypeOnly: boolean }[] {
  const found: ReturnType<typeof importsOf> = [];
  const add = (literal: ts.Node | undefined, isTypeOnly: boolean): void => {
    if (literal && ts.isStringLiteralLike(literal))
      found.push({ specifier: literal.text, isTypeOnly });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) {
      add(
        node.moduleSpecifier,
        !!node.importClause && ts.isTypeOnlyImportDeclaration(node.importClause),
      );
    } else if (ts.isExportDeclaration(node)) {
      add(node.moduleSpecifier, node.isTypeOnly);
    } else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
      add(node.argument.literal, true);
    } else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], false);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

/** The shortest chain of imports to each node that `start` reaches, itself too if it is in a cycle. */
function routesFrom(start: string, graph: Graph): Map<string, Import[]> {
  const routes = new Map([...graph.get(start)!].map(([node, step]) => [node, [step]]));
  // A map's iterator takes in the entries that are added on the way, so this is breadth first.
  for (const [node, route] of routes) {
    for (const [next, step] of graph.get(node) ?? []) {
      if (!routes.has(next)) routes.set(next, [...route, step]);
    }
  }
  return routes;
}
