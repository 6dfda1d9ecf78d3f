// The commands that take in a whole document, on a very large one.
import { countLines, type Bench } from '../bench.js';
import { race, xmltab, xmltabOnOneCore } from '../race.js';
import { figure, memory, printTable, rate, ratio, verified } from '../report.js';
import { CATALOG } from '../workloads.js';

export function run(bench: Bench): void {
  const { path, megabytes, records } = bench.input(CATALOG, bench.megabytes * 5);
  const [flat, folder] = [bench.path('flat.csv'), bench.path('tables')];
  const [convert, tree, tables] = race([
    xmltabOnOneCore(path, '-o', flat),
    { ...xmltab('tree', path), oneCore: true },
    xmltab(path, '--tables', '-o', folder),
  ]);
  const results = {
    'to CSV, one core': verified(convert, () => countLines(flat) === records + 1),
    '`tree`, one core': verified(tree, ({ stdout }) =>
      stdout.includes(records.toLocaleString('en-US')),
    ),
    '`--tables` to CSV': verified(
      tables,
      () => countLines(`${folder}/product.csv`) === records + 1,
    ),
  };
  printTable(
    'Structure and linked tables',
    `On ${figure(megabytes)} MB of \`catalog\`.`,
    ['job', 'MB/s', 'speed against the first', 'memory'],
    Object.entries(results).map(([job, result]) => [
      job,
      rate(result, megabytes),
      ratio(convert, result),
      memory(result),
    ]),
  );
}
