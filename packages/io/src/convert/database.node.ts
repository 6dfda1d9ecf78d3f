// Conversions whose output is a database, which may hold tables already.
import { parseMapping, type Notice } from '@xmltab/core';
import { rereadable, type RunResult } from '@xmltab/core/internal';
import { isPostgresUrl } from '../formats/postgres/address.js';
import { mergedWithStored } from '../formats/sql/joined-mapping.js';
import { soleTableWriter, type DatabaseOutput } from '../formats/sql/output.js';
import type { WriteSettings } from '../formats/write-options.js';
import type { TableOutput, TableWriter } from '../formats/writing/table-writer.js';
import type { OutputOptions } from '../output/output.js';
import { runJob, type Job } from '../pipeline/job.js';
import { FirstRowsSink } from '../pipeline/sinks/first-rows.js';
import type { Scratch } from '../scratch.js';
import { writeContainer } from '../store/store.js';
import { writeTables, writeTableTo } from './write.js';

/** Runs a job into the database at `target`: a SQLite file, or standard output, or an address. */
export async function loadDatabase(
  job: Job,
  target: string | undefined,
  guarded: OutputOptions,
  writing: WriteSettings,
): Promise<RunResult> {
  const { signal } = job.options;
  const database = isPostgresUrl(target)
    ? await (await import('../formats/postgres/output.node.js')).openPostgresOutput(target, signal)
    : await (
        await import('../formats/sqlite/output.node.js')
      ).openSqliteOutput(target, guarded, signal);
  const createTempFile = (): Scratch => database.createTempFile();
  try {
    if (job.request.kind === 'single') {
      const openWriter = async (table: TableOutput): Promise<TableWriter> =>
        soleTableWriter(await database.openContainer(table), table);
      return await writeTableTo(job, { openWriter, createTempFile }, writing);
    }
    const isSurveyed = writing.ifExists === 'append' && job.options.mapping == null;
    const shaped = isSurveyed ? await inStoredShape(job, database, writing) : { job, notices: [] };
    const result = await writeTables(shaped.job, createTempFile, (tables) =>
      writeContainer(tables, (output) => database.openContainer(output), writing),
    );
    const said = new Set(result.notices.map(({ code }) => code));
    const notices = shaped.notices.filter(({ code }) => !said.has(code));
    return { ...result, notices: [...notices, ...result.notices] };
  } finally {
    await database.close();
  }
}

/**
 * The job with a mapping that also has all that the database's tables have. By its own, a day on
 * which each order has one line would have no table of lines. The notices are the survey's.
 */
async function inStoredShape(
  given: Job,
  database: DatabaseOutput,
  writing: WriteSettings,
): Promise<{ job: Job; notices: Notice[] }> {
  const catalog = await database.catalog();
  const stored = [...catalog.values()].flatMap(({ mapping }) =>
    mapping ? parseMapping(mapping, database.file) : [],
  );
  if (stored.length === 0) return { job: given, notices: [] };
  const job = {
    ...given,
    inputs: { ...given.inputs, sources: given.inputs.sources.map(rereadable) },
  };
  const survey = { ...job, request: { ...job.request, mappingOnly: true } };
  const { mapping: own, notices } = await runJob(survey, new FirstRowsSink(survey, 0, writing));
  const names = new Set(own!.tables.map(({ name }) => name));
  const older = stored.find(({ tables }) => names.has(tables[0]!.name));
  const mapping = older ? mergedWithStored(older, own!, database.file) : own!;
  // The survey's mapping has the effect of these already.
  const applied = { only: undefined, exclude: undefined, rename: undefined, type: undefined };
  const options = { ...job.request.options, ...applied, mapping };
  return { job: { ...job, request: { ...job.request, options } }, notices };
}
