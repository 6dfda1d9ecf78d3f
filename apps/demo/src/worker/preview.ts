import {
  run,
  SinglePass,
  xpathFromPath,
  type BatchSink,
  type CellBatch,
  type Pass,
  type RunRequest,
  type RunResult,
  type TableResult,
} from '@xmltab/core/internal';
import type { Input, Preview } from '../jobs/protocol.js';
import { fractionRead, openInputs } from './inputs.js';
import { KeptRows } from './kept-rows.js';
import type { Task } from './task.js';

/** What the kept rows of all the tables may take. */
const MOST_BYTES = 64 * 1024 * 1024;

/** Reads all the input for its columns, types and notices. */
export async function readPreview(
  { files, choices }: Input<'preview'>,
  task: Task<Preview>,
): Promise<Preview> {
  const { tables, ...options } = choices;
  const request: RunRequest = {
    kind: tables ? 'linked' : 'single',
    options: { ...options, signal: task.signal },
    onProgress: (progress) => task.progress(fractionRead(progress, choices)),
  };
  return run(await openInputs(files), request, new PreviewSink(task));
}

/** Keeps the first rows of each table for the grid, and sends the very first ahead as a draft. */
class PreviewSink implements BatchSink<Preview> {
  private pass!: Pass;
  private kept: KeptRows[] = [];
  private hasRows = false;
  private hasDraft = false;

  constructor(private readonly task: Task<Preview>) {
    task.servePages((table, page) => this.kept[table]!.page(page));
  }

  start(pass: Pass): void {
    const length = pass.spec.mapping?.tables.length ?? 1;
    this.pass = pass;
    this.kept = Array.from({ length }, () => new KeptRows(MOST_BYTES / length));
  }

  add(table: number, batch: CellBatch): void {
    this.kept[table]!.add(batch);
    this.hasRows = true;
  }

  pause(): void {
    if (!this.hasRows || this.hasDraft) return;
    this.hasDraft = true;
    this.task.draft(this.finish({ tables: this.pass.tables(), notices: [] }));
  }

  finish({ tables, notices }: Pick<RunResult, 'tables' | 'notices'>): Preview {
    const { pass, kept } = this;
    return {
      tables: tables.map((table, index) => kept[index]!.table(table, pass.settings)),
      recordPaths: recordPathsOf(pass, tables),
      repeats: pass instanceof SinglePass ? repeatsOf(pass, tables[0]!) : [],
      notices,
    };
  }
}

function recordPathsOf({ spec, selector, driver }: Pass, tables: readonly TableResult[]): string[] {
  // The structure leaves a prefix out unless two siblings differ in nothing else.
  if (spec.kind === 'linked')
    return tables.flatMap(({ path }) => [path, path.replace(/[^/]*:/g, '')]);
  return [...selector!.matchedPaths].map((path) => xpathFromPath(path, driver.tape.paths.prefixes));
}

function repeatsOf({ started }: SinglePass, { layout }: TableResult): string[] {
  const paths = layout.columns
    .flatMap(({ groups }) => groups.map((id) => started.fields.all[id]!))
    .filter(
      ({ step, isContext }) =>
        step.axis === 'child' && step.local !== '*' && !step.key && !isContext,
    )
    .map((field) => field.steps().map(({ local }) => local));
  return [...new Set(paths.map((steps) => steps.join('/')))];
}
