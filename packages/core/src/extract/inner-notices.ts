/* What is said of documents that elements hold as text: those that were not read, and paths that had none. */
import { XmltabError } from '../error.js';
import { listNotices, type Notice } from '../notice.js';
import { isAtInnerPath } from '../options/inner.js';
import type { Settings } from '../options/settings.js';
import type { Profile } from '../profile/profile.js';
import { option, phrase, set, type Phrase } from '../remedy.js';
import { unknownName } from '../schema/select.js';
import type { Markup } from '../types/markup.js';
import type { ValueStats } from '../types/value-stats.js';
import { XmlParser } from '../xml/parser/parser.js';
import { pathLabel, type PathTree } from '../xml/tape/path-tree.js';
import { Tape } from '../xml/tape/tape.js';

/** A text that starts with one of these is formatted prose, unless it has an XML declaration. */
const HTML_TAG =
  /^(a|b|big|blockquote|body|br|center|code|dl|div|em|figure|font|h[1-6]|hr|html|i|iframe|img|li|ol|p|pre|script|section|small|span|strong|style|su[bp]|svg|table|u|ul)$/i;

/** An element's name, and what its values have been. */
export type NamedValues = readonly [local: string, values: ValueStats];

/** The elements of a profile that have no children. */
export function leafValues(profile: Profile): NamedValues[] {
  return profile.all
    .filter(({ path }) => !path.isAttribute && path.children.length === 0)
    .map(({ path, values }) => [path.local, values]);
}

/** The names of those elements whose first value is a document. */
export function holdersOfDocuments(elements: readonly NamedValues[]): string[] {
  const holders = elements.filter(([, { markup }]) => markup && isDocument(markup));
  return [...new Set(holders.map(([local]) => local))];
}

/** How to read the documents in `holders` too. */
export function innerHint(holders: readonly string[]): Phrase {
  return phrase`Use ${set({ inner: holders.length > 1 ? holders : holders[0]! })} to read it as XML.`;
}

/** The notices of a run whose `elements` may hold documents, and whose tape has had `paths`. */
export function innerNotices(
  elements: readonly NamedValues[],
  paths: PathTree,
  { inner }: Settings,
): Notice[] {
  const holders = holdersOfDocuments(elements);
  const idle = inner.filter((each) =>
    paths.nodes.every((path) => path.children.length === 0 || !isAtInnerPath(path, each)),
  );
  return [
    ...listNotices('INNER_DOCUMENT', 'info', 'An XML document is held as text in', holders, {
      hint: holders.length > 0 ? innerHint(holders) : undefined,
    }),
    ...listNotices(
      'INNER_IDLE',
      'info',
      phrase`${option('inner')} found no document in`,
      idle.map(({ text }) => text),
    ),
  ];
}

/** Throws if `inner` names an element that the input lacks. */
export function checkInnerPaths({ nodes }: PathTree, { inner, options }: Settings): void {
  const unknown = inner.find((each) => !nodes.some((path) => isAtInnerPath(path, each)));
  if (!unknown || options.allowEmpty) return;
  const leaves = nodes.filter(
    (path) => path.depth > 0 && !path.isAttribute && path.children.length === 0,
  );
  const known = leaves.map((path) => (unknown.names.length > 1 ? pathLabel(path) : path.local));
  throw unknownName('inner', unknown.text, [...new Set(known)], 'element');
}

function isDocument({ start, isWhole }: Markup): boolean {
  const tape = new Tape();
  const parser = new XmlParser(tape, { maxEntityExpansion: start.length });
  try {
    parser.write(start);
    if (isWhole) parser.end();
    else parser.flush();
  } catch (error) {
    if (error instanceof XmltabError) return false;
    throw error;
  }
  const [root] = tape.paths.root.children;
  if (!root || parser.declaration) return parser.declaration !== undefined;
  return !HTML_TAG.test(root.local) && root.children.length + root.attributes.length > 0;
}
