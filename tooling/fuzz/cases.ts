// Runs cases until it is stopped. It is a process of its own, so that a hang can be ended.
// Arguments: the first seed, the seed to stop before, and the targets, which take turns.
import { writeSync } from 'node:fs';
import { Random } from './random.js';
import { resultOf } from './target.js';
import { TARGETS } from './targets.js';

/** A line of output: a case that is starting, or that has failed. */
export interface Report {
  readonly seed: number;
  readonly failure?: string;
}

const [first, end, ...names] = process.argv.slice(2);
const showsInput = Number(end) - Number(first) === 1;

// Written at once, as a case that hangs never lets a queued write out.
function report(line: Report): void {
  writeSync(3, `${JSON.stringify(line)}\n`);
}

function show(input: unknown): void {
  if (showsInput) writeSync(1, `${JSON.stringify(input)}\n`);
}

for (let seed = Number(first); seed < Number(end); seed++) {
  const target = TARGETS.get(names[seed % names.length]!)!;
  report({ seed });
  try {
    await resultOf(() => target(new Random(seed), show));
  } catch (error) {
    report({ seed, failure: String(error instanceof Error ? error.stack : error).slice(0, 1500) });
  }
}
