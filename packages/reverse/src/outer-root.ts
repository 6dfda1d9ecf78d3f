import { XmltabError } from '@xmltab/core';
import { badOption, qualifiedName } from '@xmltab/core/internal';
import { isLocalName } from '@xmltab/core/xml';
import type { Run } from './run.js';
import type { Task } from './task.js';
import { Gap, isMarkup, Wrapper, type Content } from './wrapper.js';

/**
 * Runs `content`, inside a new root if `root` asks for one or it has several roots among `elements`.
 * Around it goes the markup that `document` has outside its root.
 */
export function* withinRoot(
  run: Run,
  elements: readonly Content[],
  content: Task,
  document?: Wrapper,
): Task {
  const { root } = run.settings.options;
  const { writer, notices } = run;
  const roots = elements.flatMap(rootNamesOf);
  if (root === undefined && roots.length === 0) {
    throw new XmltabError('EMPTY_INPUT', 'No row is left for the root, so there is no document.');
  }
  const names = root?.split('/') ?? (roots.length > 1 ? ['root'] : []);
  if (!names.every(isLocalName))
    throw badOption('root', 'must be an XML name with no prefix', root);
  if (root === undefined && roots.length > 1)
    for (const name of roots) notices.add('ROOTS_WRAPPED', name);
  const all = document?.content ?? [];
  const start = all.findIndex((item) => !isMarkup(item));
  for (const { xml } of all.slice(0, start).filter(isMarkup)) writer.markup(xml);
  for (const name of names) writer.open(name, [], false);
  yield* content;
  names.forEach(() => writer.close());
  for (const { xml } of all.slice(start).filter(isMarkup)) writer.markup(xml);
}

/** A name for each root that `item` makes, up to two. */
function rootNamesOf(item: Content): string[] {
  if (item instanceof Wrapper) return [qualifiedName(item.step)];
  if (!(item instanceof Gap)) return [];
  const count = item.spans.reduce((sum, [start, end]) => sum + end - start, 0);
  const last = [...item.kinds.values()].at(-1)!.step;
  return [item.step, last].slice(0, count).map(qualifiedName);
}
