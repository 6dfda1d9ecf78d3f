import type { Notice } from '@xmltab/core';
import { feed, TableEngine, xpathFromPath, type Layout } from '@xmltab/core/engine';
import type { Input, Preview } from '../jobs/protocol.js';
import { stemOf } from '../file-names.js';
import { FileSources } from './file-sources.js';
import { KeptRows } from './kept-rows.js';
import type { Task } from './task.js';

/** Reads all the input for its columns, types and notices. The first rows go ahead as a draft. */
export async function readPreview(
  { files, choices }: Input<'preview'>,
  task: Task<Preview>,
): Promise<Preview> {
  const sources = new FileSources(files);
  const kept = new KeptRows();
  const options = { ...choices, signal: task.signal };
  const engine = new TableEngine(options, (batch) => kept.add(batch), files.length > 1);
  const previewOf = (layout: Layout, notices: Notice[]): Preview => ({
    tables: [kept.table(stemOf(files), engine.rowCount, layout, engine.settings)],
    recordPaths: recordPathsOf(engine),
    repeats: repeatsOf(engine, layout),
    notices,
  });
  task.servePages((_table, page) => kept.page(page));
  let hasDraft = false;
  for await (const { rows } of feed(engine, sources.all)) {
    task.headway({ fraction: sources.fraction, rows });
    if (hasDraft || engine.rowCount === 0) continue;
    hasDraft = true;
    task.draft(previewOf(engine.layout(), []));
  }
  const { layout, notices } = engine.end();
  return previewOf(layout, notices);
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
