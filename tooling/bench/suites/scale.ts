// The extremes of size: a very large file, very many files and one tiny file.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { countLines, type Bench } from '../bench.js';
import { generate } from '../generate.js';
import { race, xmltab, type Result } from '../race.js';
import { duration, figure, memory, printTable, rate, ratio, verified } from '../report.js';
import { CATALOG, Dice, ORDERS } from '../workloads.js';

const RECORDS_PER_FILE = 5;

export function run(bench: Bench): void {
  tenTimesTheInput(bench);
  const rows = [manyFiles(bench), tinyFile(bench)];
  printTable('Small files', '`orders` to CSV, on all cores.', ['input', 'time', 'which is'], rows);
}

function tenTimesTheInput(bench: Bench): void {
  const sizes = [bench.megabytes / 2, bench.megabytes * 5];
  const jobs = [
    ['`orders` to CSV', ORDERS, 'out.csv'],
    ['`orders` to Parquet', ORDERS, 'out.parquet'],
    ['`catalog` to linked CSV', CATALOG, 'out', '--tables'],
  ] as const;
  const rows = jobs.map(([name, workload, target, ...flags]) => {
    const output = bench.path(target);
    const results = sizes.map((size) => {
      const { path, records } = bench.input(workload, size);
      const [result] = race([{ ...xmltab(path, ...flags, '-o', output), output }]);
      if (target.endsWith('.parquet')) return result;
      return complete(result, flags.length > 0 ? join(output, 'product.csv') : output, records);
    });
    const cells = results.map((result) => `${duration(result)} (${memory(result)})`);
    return [name, ...cells, ratio(results[1]!, results[0]!)];
  });
  const header = ['job', ...sizes.map((size) => `${figure(size)} MB`), 'times as long'];
  printTable('Ten times the input', 'Time and memory, on all cores.', header, rows);
}

function manyFiles(bench: Bench): string[] {
  const count = Math.ceil(bench.megabytes * 100);
  const folder = bench.path('files');
  const dice = new Dice();
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    generate(ORDERS, { records: RECORDS_PER_FILE }, join(folder, `${index}.xml`), dice);
  }
  const output = bench.path('all.csv');
  const [run] = race([{ ...xmltab(folder, '-o', output), output }]);
  const result = complete(run, output, count * RECORDS_PER_FILE);
  const input = `${figure(count)} files of ${RECORDS_PER_FILE} records`;
  return [input, duration(result), `${rate(result, count)} files a second`];
}

function tinyFile(bench: Bench): string[] {
  const { path, records } = bench.input(ORDERS, 0.01);
  const output = bench.path('tiny.csv');
  const [idle, run] = race(
    [{ command: [process.execPath, '-e', '0'] }, { ...xmltab(path, '-o', output), output }],
    31,
  );
  const ours = complete(run, output, records);
  return ['one file of 10 KB', duration(ours), `${ratio(ours, idle)} the time of \`node -e 0\``];
}

function complete(result: Result, output: string, records: number): Result {
  return verified(result, () => countLines(output) === records + 1);
}
