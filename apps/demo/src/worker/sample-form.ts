import { readMapping, type Mapping, type MappingColumn, type XmlSource } from '@xmltab/core';
import { isNumberType, pathText, stepsFromPath, stepsFromTablePath } from '@xmltab/core/internal';
import { shortFinder } from '@xmltab/reverse/internal';
import { getTree, type TreeNode } from '@xmltab/structure';
import type { Field, Form, FormRequest } from '../jobs/receiver.js';
import { soleSource } from './sole-source.js';

/** So many elements are tried as the record, on so many of their occurrences. */
const MOST_TRIALS = 20;
const TRIAL_ROWS = 100;

/** The fields that a sample has for these records, or for those that the headers suggest. */
export async function sampleForm({ model, headers, recordPath }: FormRequest): Promise<Form> {
  const main = model.files[0]!;
  const source = await soleSource(main);
  const nodes = (await getTree(source)).flatMap(withDescendants);
  const candidates = nodes.filter(
    (node, at) => at === 0 || node.maxPerParent > 1 || hasFields(node),
  );
  const record =
    candidates.find(({ path }) => path === recordPath) ??
    (await likeliest(source, candidates, headers));
  const isNameEnough = nodes.filter(({ name }) => name === record.name).length === 1;
  const records = isNameEnough ? record.name : record.path;
  const mapping = await readMapping(source, { records, context: true });
  const table = mapping.tables[0]!;
  const examples = new Map(
    nodes
      .flatMap((node) => [node, ...node.attributes])
      .map(({ path, values }) => [path, values?.example]),
  );
  const fields = new Map<MappingColumn, Field>();
  for (const column of table.columns.filter(({ role }) => !role)) {
    const path = absolutePath(column, mapping);
    const example = examples.get(path) ?? examples.get(path.replace(/[^/@]*:/g, ''));
    fields.set(column, {
      name: column.name,
      path,
      isNumber: isNumberType(column.type),
      about: example ? `in the sample: ${example}` : '',
    });
  }
  const find = shortFinder(mapping);
  const pathsOf = (header: string): string[] =>
    find(header).flatMap((column) => fields.get(column)?.path ?? []);
  return {
    main,
    records,
    recordPath: record.path,
    recordPaths: candidates.map(({ path }) => path),
    fields: [...fields.values()],
    named: new Map(headers.map((header) => [header, pathsOf(header)])),
  };
}

function withDescendants(node: TreeNode): TreeNode[] {
  return [node, ...node.children.flatMap(withDescendants)];
}

/** The element whose table has the most of these headers, or among equals the most like a record. */
async function likeliest(
  source: XmlSource,
  candidates: readonly TreeNode[],
  headers: readonly string[],
): Promise<TreeNode> {
  const repeating = candidates.filter((node) => node.maxPerParent > 1 && hasFields(node));
  const ranked = (repeating.length > 0 ? repeating : candidates).toSorted(
    (a, b) => Number(hasGroups(b)) - Number(hasGroups(a)) || depthOf(b) - depthOf(a),
  );
  let best = { node: ranked[0]!, count: -1 };
  for (const node of ranked.slice(0, MOST_TRIALS)) {
    if (best.count === headers.length) break;
    const options = { records: node.path, context: true, limit: TRIAL_ROWS };
    const find = shortFinder(await readMapping(source, options));
    // A column of lists would take a row for each of its items.
    const fits = (header: string): boolean => find(header).some(({ listDepth }) => listDepth === 0);
    const count = headers.filter(fits).length;
    if (count > best.count) best = { node, count };
  }
  return best.node;
}

function hasFields({ children, attributes }: TreeNode): boolean {
  return children.length + attributes.length > 0;
}

/** In a sample of one record nothing repeats. Such a record still holds several groups of fields. */
function hasGroups({ children }: TreeNode): boolean {
  return children.filter((child) => child.children.length > 0).length > 1;
}

function depthOf({ path }: TreeNode): number {
  return path.split('/').length;
}

function absolutePath({ path }: MappingColumn, mapping: Mapping): string {
  const route = stepsFromTablePath(mapping.tables[0]!.path, mapping)[0]!;
  const steps = stepsFromPath(path, mapping);
  const [first, ...rest] = steps;
  if (first?.axis !== 'ancestor') return `/${pathText([...route, ...steps])}`;
  const ancestor = route
    .slice(0, -1)
    .filter(({ local }) => local === first.local)
    .at(-(first.nth ?? 1))!;
  return `/${pathText([...route.slice(0, route.indexOf(ancestor) + 1), ...rest])}`;
}
