// Parsing to a tree and querying it, beside the other XPath engines for JavaScript.
import { writeFileSync } from 'node:fs';
import type { Bench } from '../bench.js';
import { peer, race, type Result, type Runner } from '../race.js';
import { duration, figure, memory, printTable, ratio, verified } from '../report.js';

/** Each with its number of matches in a document of so many records. */
const GROWTH: [xpath: string, matches: (records: number) => number][] = [
  ['//*', (records) => 3 * records + 1],
  ['//p | //n', (records) => 2 * records],
  ['//r/following-sibling::r', (records) => records - 1],
  ['//r/preceding-sibling::r[1]', (records) => records - 1],
];

export function run(bench: Bench): void {
  // A multiple of 20, so that the prices, 1 to 20 in turn, are over 10 in exactly half.
  const records = 20 * Math.ceil((2500 * bench.megabytes) / 200);
  const [small, large] = [generate(bench, records), generate(bench, 4 * records)];
  compareLibraries(small, records);
  showGrowth(small, large, records);
}

function compareLibraries(path: string, records: number): void {
  const libraries = ['xmltab', 'slimdom', 'libxml2-wasm'];
  const results = race(libraries.map((library) => runner(library, path, '//r[p>10]'))).map(
    (result) => finds(result, records / 2),
  );
  printTable(
    'Parse and query a document',
    `Parsing ${figure(records)} records and evaluating \`//r[p>10]\`, once, in a new process.`,
    ['library', 'time', 'memory', "time over xmltab's"],
    ['`@xmltab/document`', 'slimdom and fontoxpath', 'libxml2-wasm'].map((name, index) => {
      const result = results[index]!;
      return [name, duration(result), memory(result), ratio(result, results[0]!)];
    }),
  );
}

function showGrowth(small: string, large: string, records: number): void {
  const rows = GROWTH.map(([xpath, matches]) => {
    const [few, many] = race([
      runner('xmltab', small, xpath, 'query-only'),
      runner('xmltab', large, xpath, 'query-only'),
    ]);
    const [first, second] = [finds(few, matches(records)), finds(many, matches(4 * records))];
    const name = `\`${xpath.replace('|', '\\|')}\``;
    return [name, duration(first), duration(second), ratio(second, first)];
  });
  printTable(
    'How queries grow',
    'The query alone. With four times the records, linear growth is 4× and quadratic is 16×.',
    ['XPath', `${figure(records)} records`, `${figure(4 * records)} records`, 'growth'],
    rows,
  );
}

function generate(bench: Bench, records: number): string {
  const lines = Array.from(
    { length: records },
    (_, index) => `  <r id="${index}"><n>Item ${index}</n><p>${(index % 20) + 1}</p></r>\n`,
  );
  const path = bench.path(`records-${records}.xml`);
  writeFileSync(path, `<all>\n${lines.join('')}</all>\n`);
  return path;
}

function runner(...args: string[]): Runner {
  return { command: [process.execPath, peer('query.js'), ...args], timesItself: true };
}

function finds(result: Result, matches: number): Result {
  return verified(result, ({ stdout }) => Number(stdout) === matches);
}
