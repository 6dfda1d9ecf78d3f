// Every workload to every other kind of output.
import { DuckDBInstance } from '@duckdb/node-api';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { sameBytes, type Bench } from '../bench.js';
import { race, xmltab } from '../race.js';
import { figure, printTable, rateAndMemory, verified } from '../report.js';
import { WORKLOADS, type Workload } from '../workloads.js';

interface Job {
  readonly output: string;
  readonly flags?: readonly string[];
  /** Whether the output is a folder, with the records' table among others. */
  readonly isLinked?: boolean;
}

const JOBS: Record<string, Job> = {
  NDJSON: { output: 'ndjson' },
  Parquet: { output: 'parquet' },
  XLSX: { output: 'xlsx' },
  '`--tidy` CSV': { output: 'csv', flags: ['--tidy', '--tidy-skip', 'explode,rows'] },
  'linked CSV': { output: 'csv', isLinked: true },
  'linked Parquet': { output: 'parquet', isLinked: true },
};

export async function run(bench: Bench): Promise<void> {
  const rows = [];
  for (const [name, job] of Object.entries(JOBS)) {
    const cells = [];
    for (const workload of WORKLOADS) cells.push(await convert(bench, workload, job));
    rows.push([name, ...cells]);
  }
  rows.push(['`xmltab tree`', ...WORKLOADS.map((workload) => tree(bench, workload))]);
  printTable(
    'Other jobs',
    `MB/s and memory for ${figure(bench.megabytes)} MB, on all cores. One thread must write the ` +
      'same bytes, and DuckDB must find every record in them. A workbook gets neither check.',
    ['job', ...WORKLOADS.map(({ name }) => `\`${name}\``)],
    rows,
  );
}

async function convert(bench: Bench, workload: Workload, job: Job): Promise<string> {
  const { path, megabytes, records } = bench.input(workload);
  const { output, flags = [], isLinked } = job;
  const [all, one] = ['all', 'one'].map((name) =>
    bench.path(isLinked ? name : `${name}.${output}`),
  ) as [string, string];
  const args = [path, ...flags, ...(isLinked ? ['--tables', '--format', output] : [])];
  const tableIn = (target: string): string =>
    isLinked ? join(target, `${workload.record}.${output}`) : target;
  const [result] = race([{ ...xmltab(...args, '-o', all), output: all }]);
  let isRight = output === 'xlsx';
  if (!isRight) {
    race([xmltab(...args, '-o', one, '--threads', '1')], 1);
    isRight = sameBytes(tableIn(one), tableIn(all)) && (await countRows(tableIn(all))) === records;
  }
  for (const target of [one, all]) rmSync(target, { force: true, recursive: true });
  return rateAndMemory(
    verified(result, () => isRight),
    megabytes,
  );
}

function tree(bench: Bench, workload: Workload): string {
  const { path, megabytes, records } = bench.input(workload);
  const [result] = race([xmltab('tree', path)]);
  const counted = verified(result, ({ stdout }) =>
    stdout.includes(records.toLocaleString('en-US')),
  );
  return rateAndMemory(counted, megabytes);
}

async function countRows(path: string): Promise<number> {
  const database = await DuckDBInstance.create();
  const connection = await database.connect();
  const result = await connection.runAndReadAll(
    `select count(*) from '${path.replaceAll("'", "''")}'`,
  );
  connection.closeSync();
  database.closeSync();
  return Number(result.getRows()[0]![0]);
}
