import type { Mapping } from '@xmltab/core';
import { changedWhileRead, type Sheet } from '../input/sheet.js';
import type { Outline } from '../original/outline.js';
import { withinRoot } from '../outer-root.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { isMarkup } from '../wrapper.js';
import { FrameWriter, type Place } from '../write/frame-writer.js';
import { LinkWriter } from './link-writer.js';
import { merge } from './merge.js';
import { PartRows } from './part-rows.js';
import { Roots } from './roots.js';
import { partsOf, type Link } from './tables.js';
import { joined } from './tree.js';

/** Writes linked tables as one document. A first reading shows whether they can be streamed. */
export function* writeLinked(
  run: Run,
  sheets: readonly Sheet[],
  mapping: Mapping,
  original?: Outline,
): Task {
  const parts = partsOf(run, sheets, mapping);
  const stats = original && hasOwnPaths(mapping, original) ? original.stats : undefined;
  const rows = new Map(parts.map((part) => [part, new PartRows(run, part, mapping, stats)]));
  const roots = yield* Roots.open(run, parts, mapping, original);
  let writer = new LinkWriter(run, mapping, rows);
  const unordered = yield* merge(run, parts, (link) => {
    writer.preview(link);
    if (link.depth === 0) roots.add(link);
  });
  const links =
    unordered || !roots.document.isInOrder
      ? yield* joined(run, parts, (all) => roots.arrange(all))
      : undefined;
  if (links) writer = new LinkWriter(run, mapping, rows);
  for (const link of links ?? []) writer.preview(link);

  const elements = roots.document.content.filter((item) => !isMarkup(item));
  const places = new FrameWriter(run.writer, mapping).write(elements);
  let place: Place | undefined;
  let rootCount = 0;
  const write = (link: Link): void => {
    if (link.depth === 0) {
      writer.closeRows();
      while ((place?.gap.spans.at(-1)?.[1] ?? 0) <= rootCount) {
        const step = places.next();
        if (step.done) throw changedWhileRead(link.part.sheet);
        place = step.value;
      }
      rootCount++;
    }
    writer.write(link, place!.scope);
  };
  function* content(): Task {
    const changed = !links && (yield* merge(run, parts, write));
    if (changed) throw changedWhileRead(changed.sheet);
    for (const link of links ?? []) {
      write(link);
      if (run.writer.isFull) yield run.take();
    }
    writer.closeRows();
    while (!places.next().done) if (run.writer.isFull) yield run.take();
  }
  yield* withinRoot(run, elements, content(), original?.document);
  for (const each of rows.values()) each.end();
}

/** Whether a table's path stands for one path of the original. Keys part a path, and records join several. */
function hasOwnPaths({ options, tables }: Mapping, { recordPaths }: Outline): boolean {
  const count = tables.filter(({ isRecord }) => isRecord).length;
  return !options?.fieldNames && (count === 0 || count === recordPaths.size);
}
