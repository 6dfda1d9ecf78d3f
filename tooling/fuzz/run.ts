// The mutation fuzzer. Every case must end in a result or an XmltabError, and soon.
//   npm run fuzz -- --minutes 10                          every target, from a random seed
//   npm run fuzz -- --target dtd --seed 12 --cases 1      one case again, with its input shown
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import type { Report } from './cases.js';
import { TARGETS } from './targets.js';

/** A case takes milliseconds. This leaves room for a busy machine. */
const HANG_SECONDS = 30;
const MOST_FAILURES = 20;

const { values } = parseArgs({
  options: {
    minutes: { type: 'string' },
    cases: { type: 'string' },
    seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
    target: { type: 'string', multiple: true, default: [...TARGETS.keys()] },
  },
});
const names = values.target;
const first = Number(values.seed);
const end = first + Number(values.cases ?? Infinity);
const deadline = Date.now() + 60_000 * Number(values.minutes ?? (values.cases ? Infinity : 1));
if (names.some((name) => !TARGETS.has(name)) || Number.isNaN(end + deadline)) {
  const targets = [...TARGETS.keys()].join('|');
  console.error(
    `Usage: npm run fuzz -- [--minutes N] [--cases N] [--seed N] [--target ${targets}]`,
  );
  process.exit(2);
}

let failures = 0;

function fail(seed: number, failure: string): void {
  failures++;
  const again = `npm run fuzz -- --target ${names[seed % names.length]} --seed ${seed} --cases 1`;
  console.log(`FAILED: ${again}\n${failure}\n`);
}

function isOver(): boolean {
  return Date.now() > deadline || failures >= MOST_FAILURES;
}

/** Runs cases from `seed` in one process, until it ends, and returns the seed to go on from. */
async function runFrom(seed: number): Promise<number> {
  const script = fileURLToPath(new URL('cases.ts', import.meta.url));
  const flags = [...process.execArgv, '--max-old-space-size=512'];
  const child = spawn(process.execPath, [...flags, script, String(seed), String(end), ...names], {
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  const closed = once(child, 'close');
  let ending = 'It crashed.';
  const watchdog = setTimeout(() => {
    ending = `It did not end within ${HANG_SECONDS} seconds.`;
    child.kill('SIGKILL');
  }, HANG_SECONDS * 1000);
  for await (const line of createInterface({ input: child.stdio[3] as Readable })) {
    const report = JSON.parse(line) as Report;
    seed = report.seed;
    watchdog.refresh();
    if (report.failure !== undefined) fail(seed, report.failure);
    else if (isOver()) child.kill('SIGTERM');
  }
  const [status, signal] = (await closed) as [number | null, string | null];
  clearTimeout(watchdog);
  if (status !== 0 && signal !== 'SIGTERM') fail(seed, ending);
  return seed + 1;
}

let next = first;
while (next < end && !isOver()) next = await runFrom(next);
console.log(`${next - first} cases from seed ${first} (${names.join(', ')}): ${failures} failed.`);
process.exitCode = failures === 0 ? 0 : 1;
