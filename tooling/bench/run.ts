// Usage: npm run bench -- [SUITE...] [--mb 200]. Tables go to stdout, progress to stderr.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { Bench, type Suite } from './bench.js';

const SUITES = readdirSync(new URL('suites', import.meta.url)).map((file) => file.slice(0, -3));

const { values, positionals } = parseArgs({
  options: { mb: { type: 'string', default: '200' }, help: { type: 'boolean' } },
  allowPositionals: true,
});
const megabytes = Number(values.mb);
if (values.help || !(megabytes > 0) || positionals.some((name) => !SUITES.includes(name))) {
  console.error(`Usage: npm run bench -- [${SUITES.join('|')}]... [--mb MEGABYTES]`);
  process.exit(values.help ? 0 : 2);
}

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB,`,
  `${type()}, Node ${process.versions.node}. Times are wall-clock medians of up to three runs`,
  'of a whole process, start included, unless a table says otherwise. Memory is its peak resident',
  'size.\n',
);

const bench = new Bench(megabytes);
process.on('exit', () => bench.clear());
process.on('SIGINT', () => process.exit(130));
for (const name of positionals.length ? positionals : SUITES) {
  console.error(`Running ${name}...`);
  const suite = (await import(`./suites/${name}.js`)) as Suite;
  await suite.run(bench);
}
