// Every workload to every output format.
import { DuckDBInstance } from '@duckdb/node-api';
import { rmSync } from 'node:fs';
import { sameBytes, type Bench } from '../bench.js';
import { race, xmltab, xmltabOnOneCore } from '../race.js';
import { figure, memory, printTable, rate, verified } from '../report.js';
import { WORKLOADS, type Workload } from '../workloads.js';

/** The share of the usual input that each format gets. */
const SHARES = { csv: 1, tsv: 1, json: 1, ndjson: 1, parquet: 1 / 4, xlsx: 1 / 40 };

export async function run(bench: Bench): Promise<void> {
  const rows = [];
  for (const workload of WORKLOADS) {
    for (const [format, share] of Object.entries(SHARES)) {
      rows.push(await convert(bench, workload, format, share));
    }
  }
  printTable(
    'Output formats',
    'Megabytes of XML a second. The slow formats get a smaller input. Except for XLSX, both runs ' +
      'must write the same bytes, in which DuckDB must find every record.',
    ['document', 'format', 'input', 'one core', 'memory', 'all cores', 'memory'],
    rows,
  );
}

async function convert(bench: Bench, workload: Workload, format: string, share: number) {
  const { path, megabytes, records } = bench.input(workload, bench.megabytes * share);
  const [one, all] = [bench.path(`one.${format}`), bench.path(`all.${format}`)];
  const results = race([xmltabOnOneCore(path, '-o', one), xmltab(path, '-o', all)]);
  const right = format === 'xlsx' || (sameBytes(one, all) && (await countRows(all)) === records);
  for (const output of [one, all]) rmSync(output, { force: true });
  const cells = results
    .map((result) => verified(result, () => right))
    .flatMap((result) => [rate(result, megabytes), memory(result)]);
  return [workload.name, format, `${figure(megabytes)} MB`, ...cells];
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
