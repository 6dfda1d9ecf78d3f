import type { Mapping } from '@xmltab/core';
import { changedWhileRead, type Sheet } from '../input/sheet.js';
import type { Outline } from '../original/outline.js';
import { withinRoot } from '../outer-root.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { qualified } from '../write/scope.js';
import { LinkWriter } from './link-writer.js';
import type { Link } from './link.js';
import { merge } from './merge.js';
import { PartRows } from './part-rows.js';
import { partsOf } from './tables.js';
import { joined } from './tree.js';

/** Writes linked tables as one document. A first reading shows whether they can be streamed. */
export function* writeLinked(
  run: Run,
  sheets: readonly Sheet[],
  mapping: Mapping,
  original?: Outline,
): Task {
  const parts = partsOf(run, sheets, mapping);
  const rows = new Map(
    parts.map((part) => [part, new PartRows(run, part, mapping, original?.stats)]),
  );
  let writer = new LinkWriter(run, mapping, rows);
  let roots: string[] = [];
  const preview = (link: Link): void => {
    writer.preview(link);
    if (link.depth === 0 && roots.length < 2) roots.push(qualified(link.part.kind.steps[0]!));
  };
  const links = (yield* merge(run, parts, preview)) && (yield* joined(run, parts));
  if (links) [writer, roots] = [new LinkWriter(run, mapping, rows), []];
  links?.forEach(preview);

  function* content(): Task {
    const changed = !links && (yield* merge(run, parts, (link) => writer.write(link)));
    if (changed) throw changedWhileRead(changed.sheet);
    for (const link of links ?? []) {
      writer.write(link);
      if (run.writer.isFull) yield run.take();
    }
    writer.closeRows();
  }
  yield* withinRoot(run, roots, content(), original?.document);
  for (const each of rows.values()) each.end();
}
