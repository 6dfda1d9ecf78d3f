import type { Notice } from '@xmltab/core';
import { feed, TableEngine, xpathFromPath, type Layout } from '@xmltab/core/engine';
import type { Input, Preview } from '../jobs/protocol.js';
import { stemOf } from '../file-names.js';
import { openInputs } from './inputs.js';
import { KeptRows } from './kept-rows.js';
import { readLinkedPreview } from './linked-preview.js';
import type { Task } from './task.js';

/** Reads all the input for its columns, types and notices. The first rows go ahead as a draft. */
export async function readPreview(
  { files, choices }: Input<'preview'>,
  task: Task<Preview>,
): Promise<Preview> {
  const inputs = await openInputs(files);
  if (choices.tables) return readLinkedPreview(inputs, choices, task);
  const kept = new KeptRows();
  const options = { ...choices, signal: task.signal };
  const engine = new TableEngine(options, (batch) => kept.add(batch), inputs.several);
  const previewOf = (layout: Layout, notices: Notice[]): Preview => ({
    tables: [kept.table(stemOf(files), engine.rowCount, layout, engine.settings)],
    recordPaths: recordPathsOf(engine),
    repeats: repeatsOf(engine, layout),
    notices,
  });
  task.servePages((_table, page) => kept.page(page));
  let hasDraft = false;
  for await (const { rows } of feed(engine, inputs.sources)) {
    task.progress(inputs.fraction());
    if (hasDraft || rows === 0) continue;
    hasDraft = true;
    task.draft(previewOf(engine.layout(), []));
  }
  const { layout, notices } = engine.end();
  return previewOf(layout, [...inputs.notices, ...notices]);
}

function recordPathsOf({ reader, tape }: TableEngine): string[] {
  return [...reader!.selector.matchedPaths].map((path) => xpathFromPath(path, tape.paths.prefixes));
}

function repeatsOf({ fields }: TableEngine, { columns }: Layout): string[] {
  const paths = columns
    .flatMap(({ groups }) => groups.map((id) => fields.all[id]!))
    .filter(({ step, isContext }) => step.kind === 'element' && !step.key && !isContext)
    .map((field) => field.chain().map(({ step }) => step.local));
  return [...new Set(paths.map((steps) => steps.join('/')))];
}
