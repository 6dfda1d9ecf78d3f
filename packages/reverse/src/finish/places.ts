/* Finds in a written document the places that `set` and `compute` name, and adds those it lacks. */
import { XmltabError } from '@xmltab/core';
import {
  listed,
  nameKey,
  option,
  phrase,
  qualifiedName,
  quoted,
  set,
  type Words,
} from '@xmltab/core/internal';
import {
  AttributeNode,
  childrenOf,
  detach,
  ElementNode,
  insertChild,
  isLocalName,
  isText,
  nameOf,
  namespacesInScope,
  setAttributes,
  TextNode,
  XML_NAMESPACE,
  XSI_NAMESPACE,
  type DocumentNode,
  type ParentNode,
  type PathNode,
} from '@xmltab/core/xml';
import { bestFits, hasName, namesIn, type Path } from '../plan/short-names.js';
import type { Run } from '../run.js';
import type { Given } from '../schema/place-tree.js';
import { diverted, type Task } from '../task.js';
import type { HeldDocument } from './held-document.js';
import { driverFor } from './tree.js';

export type ValueNode = ElementNode | AttributeNode;

/** The nodes that a document has at a path. */
export function nodesAt(document: DocumentNode, path: Path): ValueNode[] {
  let nodes: (ParentNode | AttributeNode)[] = [document];
  for (const name of path)
    nodes = nodes.flatMap((node) => (node.kind === 'attribute' ? [] : membersNamed(node, name)));
  return nodes as ValueNode[];
}

/** The nodes at the path of an option's place, which is added to each parent that lacks it. */
export function nodesFor(run: Run, document: DocumentNode, path: Path, given: Given): ValueNode[] {
  const [root = '', ...rest] = path;
  let nodes = membersNamed(document, root);
  if (nodes.length === 0) throw badPlace(given, 'does not start at the root of the document');
  for (const name of rest) {
    nodes = nodes.flatMap((node) => {
      if (node.kind === 'attribute') throw badPlace(given, 'goes on past an attribute');
      const found = membersNamed(node, name);
      return found.length > 0 ? found : [addMember(run, node, name, given)];
    });
  }
  if (nodes.some((node) => node.kind === 'element' && elementsIn(node).length > 0))
    throw badPlace(given, 'holds elements, and no value');
  return nodes;
}

export function setValue(node: ValueNode, value: string): void {
  if (node.kind === 'attribute') return void (node.value = value);
  while (node.firstChild) detach(node.firstChild);
  if (value === '') return;
  insertChild(node, new TextNode('text', value));
  const isNil = ({ uri, local }: AttributeNode): boolean =>
    uri === XSI_NAMESPACE && local === 'nil';
  setAttributes(
    node,
    node.attributes.filter((each) => !isNil(each)),
  );
}

/**
 * The place that an option names, among the document's `paths` or beneath one. As with headers, a
 * path from the record wins, and then the one that skips fewest steps.
 */
export function pathFor(run: Run, paths: readonly Path[], given: Given): Path {
  const { name } = given;
  if (name.startsWith('/')) return name.slice(1).split('/');
  const steps = namesIn(name);
  const record = run.recordPath;
  const inRecord = record && [...record, ...steps];
  if (inRecord && hasPath(paths, inRecord)) return inRecord;
  for (let known = steps.length; known > 0; known--) {
    const fits = bestFits(paths, steps.slice(0, known));
    if (fits.length === 0) continue;
    const choices = fits.map((at) => [...paths[at]!, ...steps.slice(known)]);
    if (choices.length === 1) return choices[0]!;
    const texts = choices.map((path) => `/${path.join('/')}`);
    const hint = phrase`Choose one, such as with ${set({ [given.option]: { [texts[0]!]: given.text } })}.`;
    throw badPlace(given, `fits several places: ${listed(texts)}`, hint);
  }
  if (inRecord) return inRecord;
  throw badPlace(given, 'is not in the document', 'To add it, give its whole path from /.');
}

/** Every path that the document has. */
export function* pathsIn(run: Run, held: HeldDocument): Task<Path[]> {
  const driver = driverFor(run).add({ read: (_tape, _from, to) => to });
  yield* diverted(held.texts(), function* (text) {
    driver.write(text);
    yield run.take();
  });
  driver.endInput();
  return driver.tape.paths.nodes
    .filter(({ depth }) => depth > 0)
    .map((path) => path.steps().map((it) => `${it.isAttribute ? '@' : ''}${qualifiedName(it)}`));
}

/** `paths`, and those on the way to a place that is added. */
export function withPlace(paths: readonly Path[], place: Path): Path[] {
  const starts = place.map((_, at) => place.slice(0, at + 1));
  return [...paths, ...starts.filter((start) => !hasPath(paths, start))];
}

function hasPath(paths: readonly Path[], names: Path): boolean {
  return paths.some(
    (path) => path.length === names.length && path.every((step, at) => hasName(step, names[at]!)),
  );
}

function membersNamed(parent: ParentNode, name: string): ValueNode[] {
  if (!name.startsWith('@'))
    return elementsIn(parent).filter((it) => it.local === name || nameOf(it) === name);
  const attributes = parent.kind === 'element' ? parent.attributes : [];
  const exact = attributes.filter((it) => `@${nameOf(it)}` === name);
  return exact.length > 0 ? exact : attributes.filter((it) => `@${it.local}` === name);
}

function elementsIn(parent: ParentNode): ElementNode[] {
  return [...childrenOf(parent)].filter((node) => node.kind === 'element');
}

function addMember(run: Run, parent: ElementNode, step: string, given: Given): ValueNode {
  const isAttribute = step.startsWith('@');
  const [, prefix = '', local = ''] = /^@?(?:([^:]+):)?(.*)$/s.exec(step)!;
  if (!isLocalName(local) || local === 'xmlns')
    throw badPlace(given, `has ${quoted(step)} for a name`);
  const uri = isAttribute && prefix === '' ? '' : namespaceOf(parent, prefix, given);
  const original = originalOf(run, parent);
  const known = original?.find(isAttribute, uri, local);
  // Nothing says that the receiver of a sample or a mapping expects it, or expects it there.
  if (!known && (run.original ?? run.settings.mapping)) run.notices.add('PLACES_ADDED', given.name);
  if (isAttribute) {
    const attribute = new AttributeNode(local, '', uri, prefix);
    setAttributes(parent, [...parent.attributes, attribute]);
    return attribute;
  }
  const { firstChild, lastChild } = parent;
  if (firstChild === lastChild && firstChild && isText(firstChild))
    throw badPlace(given, 'lies in an element with text', `For an attribute, write @${step}.`);
  const element = new ElementNode(local, uri, prefix);
  const isIndented =
    firstChild?.kind === 'text' &&
    lastChild?.kind === 'text' &&
    /^\n\s*\n\s*$/.test(firstChild.value + lastChild.value);
  const later = known && original!.children.slice(original!.children.indexOf(known) + 1);
  const next =
    later && elementsIn(parent).find((it) => later.some((each) => nameKey(each) === nameKey(it)));
  if (next) {
    insertChild(parent, element, next);
    if (isIndented) insertChild(parent, new TextNode('text', firstChild.value), next);
    return element;
  }
  if (isIndented) insertChild(parent, new TextNode('text', firstChild.value), lastChild);
  insertChild(parent, element, isIndented ? lastChild : undefined);
  return element;
}

/** The original's path that an element has too, if there is one. */
function originalOf(run: Run, { parent, uri, local }: ElementNode): PathNode | undefined {
  const above = parent?.kind === 'element' ? originalOf(run, parent) : run.originalPaths?.root;
  return above?.find(false, uri, local);
}

function namespaceOf(element: ElementNode, prefix: string, given: Given): string {
  const uri = prefix === 'xml' ? XML_NAMESPACE : namespacesInScope(element).get(prefix);
  if (uri !== undefined || prefix === '') return uri ?? '';
  const hint = phrase`Declare it with ${option('ns', 'PREFIX=URI')}.`;
  throw badPlace(given, 'has a prefix that the document lacks', hint);
}

function badPlace(given: Given, fault: string, hint?: Words): XmltabError {
  const reason = phrase`The place ${quoted(given.name)} of ${option(given.option)} ${fault}.`;
  return new XmltabError('INVALID_OPTION', reason, { hint });
}
