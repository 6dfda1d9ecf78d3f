// The extremes of size: a very large file, very many files and one tiny file.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { countLines, type Bench } from '../bench.js';
import { generate, type Input } from '../generate.js';
import { race, xmltab, xmltabOnOneCore, type Result } from '../race.js';
import { duration, figure, memory, printTable, rate, ratio, verified } from '../report.js';
import { Dice, ORDERS } from '../workloads.js';

const RECORDS_PER_FILE = 5;

export function run(bench: Bench): void {
  tenTimesTheInput(bench);
  manyFiles(bench);
  tinyFile(bench);
}

function tenTimesTheInput(bench: Bench): void {
  const inputs = [1 / 2, 5].map((share) => bench.input(ORDERS, bench.megabytes * share));
  const output = ({ records }: Input): string => bench.path(`${records}.csv`);
  const results = race(inputs.map((input) => xmltab(input.path, '-o', output(input))));
  printTable(
    'Ten times the input',
    '`orders` to CSV on all cores.',
    ['input', 'time', 'against the first', 'memory'],
    inputs.map((input, index) => {
      const result = complete(results[index]!, output(input), input.records);
      const size = `${figure(input.megabytes)} MB`;
      return [size, duration(result), ratio(result, results[0]!), memory(result)];
    }),
  );
}

function manyFiles(bench: Bench): void {
  const count = Math.ceil(bench.megabytes * 100);
  const folder = bench.path('files');
  const dice = new Dice();
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    generate(ORDERS, { records: RECORDS_PER_FILE }, join(folder, `${index}.xml`), dice);
  }
  const outputs = [bench.path('all.csv'), bench.path('one.csv')] as const;
  const results = race([
    xmltab(folder, '-o', outputs[0]),
    xmltabOnOneCore(folder, '-o', outputs[1]),
  ]).map((result, index) => complete(result, outputs[index]!, count * RECORDS_PER_FILE));
  printTable(
    'Many small files',
    `A folder of ${figure(count)} files with ${RECORDS_PER_FILE} orders each, to one CSV file.`,
    ['cores', 'files a second', 'memory'],
    results.map((result, index) => [index ? 'one' : 'all', rate(result, count), memory(result)]),
  );
}

function tinyFile(bench: Bench): void {
  const { path, records } = bench.input(ORDERS, 0.01);
  const output = bench.path('tiny.csv');
  const [idle, run] = race(
    [{ command: [process.execPath, '-e', '0'] }, xmltab(path, '-o', output)],
    31,
  );
  const ours = complete(run, output, records);
  printTable(
    'Start-up',
    'Medians of up to 31 runs.',
    ['command', 'time', 'against `node -e 0`'],
    [
      ['`node -e 0`', duration(idle), ratio(idle, idle)],
      ['xmltab, 10 KB to CSV', duration(ours), ratio(ours, idle)],
    ],
  );
}

function complete(result: Result, output: string, records: number): Result {
  return verified(result, () => countLines(output) === records + 1);
}
