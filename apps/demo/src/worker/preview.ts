import type { MappingTable, Notice } from '@xmltab/core';
import {
  pathLabel,
  publicColumns,
  run,
  SinglePass,
  tagPath,
  xpathFromPath,
  type BatchSink,
  type CellBatch,
  type Field,
  type Layout,
  type Pass,
  type RunResult,
  type TableResult,
} from '@xmltab/core/internal';
import type { PathNode } from '@xmltab/core/xml';
import type { Input, Preview, ShownColumn } from '../jobs/protocol.js';
import { withCures } from './cures.js';
import { Explorer } from './explore/explorer.js';
import { KeptTable, type KeptBatch } from './explore/kept-table.js';
import { openInputs } from './inputs.js';
import { likelyTables } from './likely-tables.js';
import { requestOf, resolveChoices } from './request.js';
import { outerPages } from './shown.js';
import { KeptXml } from './source/kept-xml.js';
import { rowSourcesOf } from './source/row-sources.js';
import type { Task } from './task.js';

/** What the kept rows of all the tables may take. A browser ends a page that takes a few times this. */
const MOST_BYTES = 1024 * 1024 * 1024;
/** So many paths are enough to know a kind of file again. */
const MOST_PATHS = 300;

/** Reads all the input for its columns, types and notices, and keeps its rows to answer the page. */
export async function readPreview(
  { files, choices }: Input<'preview'>,
  task: Task<Preview>,
): Promise<Preview> {
  const inputs = await openInputs(files);
  const resolved = await resolveChoices(inputs, choices);
  const preview = await run(inputs, requestOf(choices, resolved, task), new PreviewSink(task));
  return { ...preview, schemaName: resolved.schemaName };
}

/** Keeps the rows of each table, and sends the very first ahead as a draft. */
class PreviewSink implements BatchSink<Preview> {
  private readonly explorer = new Explorer();
  private pass!: Pass;
  private xml!: KeptXml;
  private readonly kept: KeptBatch[][] = [];
  private size = 0;
  private hasDraft = false;

  constructor(private readonly task: Task<Preview>) {
    task.servePages((table, page) => this.explorer.page(table, page));
    task.serveAnswers(this.explorer.answers);
  }

  start(pass: Pass): void {
    this.pass = pass;
    const isSurvey = pass.spec.kind === 'linked' && !pass.spec.mapping;
    if (!isSurvey) this.xml = new KeptXml(pass.driver);
  }

  add(table: number, batch: CellBatch): void {
    if (this.size >= MOST_BYTES) return;
    const origin = batch.values === this.pass.driver.tape.values ? this.xml.origin() : undefined;
    const copy = batch.copy();
    (this.kept[table] ??= []).push({ batch: copy, origin });
    this.size += copy.values.size + copy.cells.byteLength;
  }

  pause(): void {
    if (this.size === 0 || this.hasDraft) return;
    this.hasDraft = true;
    // The columns of the whole input may spell these rows in another way.
    const copies = this.kept.map((batches) =>
      batches.map((each) => ({ ...each, batch: each.batch.copy() })),
    );
    this.task.draft(this.preview(copies, this.pass.tables(), []));
  }

  finish({ tables, notices }: RunResult): Preview {
    return this.preview(this.kept, tables, notices);
  }

  private preview(
    kept: readonly KeptBatch[][],
    tables: readonly TableResult[],
    notices: Notice[],
  ): Preview {
    const { pass, explorer, xml } = this;
    const sources = rowSourcesOf(pass, xml);
    const keptTables = tables.map(
      ({ layout }, index) => new KeptTable(kept[index] ?? [], layout, pass.settings),
    );
    explorer.show(keptTables.map((table, index) => ({ table, source: sources[index]! })));
    const { nodes, prefixes } = pass.driver.tape.paths;
    const xpathsOf = (paths: Iterable<PathNode>): string[] =>
      [...paths].map((path) => xpathFromPath(path, prefixes));
    const preview = {
      tables: tables.map(({ name, rowCount, layout }, index) => ({
        name,
        columns: shownColumns(
          layout,
          pass.spec.kind === 'linked' ? pass.spec.mapping!.tables[index] : undefined,
        ),
        rowCount,
        ...outerPages(keptTables[index]!.rowCount, (page) => explorer.page(index, page)),
      })),
      outline: nodes.slice(1, MOST_PATHS).map(pathLabel),
    };
    if (!(pass instanceof SinglePass)) {
      const rowPaths = xpathsOf(sources.flatMap(({ records }) => [...records]));
      return { ...preview, rowPaths, repeats: [], likelyTables: [], notices };
    }
    const { layout } = tables[0]!;
    return {
      ...preview,
      rowPaths: xpathsOf(rowPathsOf(pass)),
      explode: pass.spec.options.explode?.toString() ?? pass.started.plan.explode,
      ownColumn: ownColumnOf(pass, layout),
      repeats: repeatsOf(pass, layout),
      likelyTables: likelyTables(pass, xml),
      notices: withCures(notices, pass, layout),
    };
  }
}

/** `linked` is the table's part of a mapping of linked tables, which knows the columns that link them. */
function shownColumns({ columns }: Layout, linked: MappingTable | undefined): ShownColumn[] {
  return publicColumns(columns).map((column, index) => {
    const role = linked?.columns[index]!.role;
    return role && role !== 'file' ? { ...column, isLink: true } : column;
  });
}

/** The records, or the items in them that each have a row. */
function rowPathsOf({ started: { selector, settings } }: SinglePass): PathNode[] {
  const records = [...selector.matchedPaths];
  const beneath = (path: PathNode, rest: string): PathNode[] =>
    path.children.flatMap((child) => {
      if (rest === child.local) return [child];
      return rest.startsWith(`${child.local}.`)
        ? beneath(child, rest.slice(child.local.length + 1))
        : [];
    });
  const items = settings.branches.flatMap((branch) =>
    records.flatMap((record) => beneath(record, branch)),
  );
  return items.length > 0 ? items : records;
}

function ownColumnOf({ started: { fields, settings } }: SinglePass, { columns }: Layout): number {
  const [branch] = settings.branches;
  const isOwn = (field: Field): boolean =>
    !field.role && !field.isContext && (!branch || `${tagPath(field)}.`.startsWith(`${branch}.`));
  return Math.max(
    0,
    columns.findIndex(({ field }) => isOwn(fields.all[field]!)),
  );
}

function repeatsOf({ started }: SinglePass, { columns }: Layout): string[] {
  const paths = columns
    .flatMap(({ groups }) => groups.map((id) => started.fields.all[id]!))
    .filter(
      ({ step, isContext }) =>
        step.axis === 'child' && step.local !== '*' && !step.key && !isContext,
    )
    .map((field) => field.steps().map(({ local }) => local));
  return [...new Set(paths.map((steps) => steps.join('/')))];
}
