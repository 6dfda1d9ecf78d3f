import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT } from '../setup/workspace.js';

export interface Runner {
  readonly command: readonly string[];
  readonly oneCore?: boolean;
  /** A file or folder that it writes, which is removed before each run. */
  readonly output?: string;
  /** It ends by printing the seconds that count, which leaves its start and its set-up out. */
  readonly timesItself?: boolean;
}

export interface Timing {
  readonly seconds: number;
  /** The largest resident size of the process, with all its threads. */
  readonly peakMegabytes: number;
  /** What it printed, less its own timing. */
  readonly stdout: string;
}

/** Why there is no figure, as the words that stand in its place. */
export type Absence = string;
export type Result = Timing | Absence;

/** A runner gets no further round once it has used this many seconds. */
const PATIENCE = 4;

export function xmltab(...args: string[]): Runner {
  return { command: [process.execPath, CLI, ...args] };
}

export function xmltabOnOneCore(...args: string[]): Runner {
  return { ...xmltab(...args, '--threads', '1'), oneCore: true };
}

/** The path of a program in `peers/`. */
export function peer(name: string): string {
  return join(ROOT, 'tooling/bench/peers', name);
}

/** Each runner's median. They take turns, so that a drift in the machine's speed hits them all. */
export function race<const Field extends readonly (Runner | Absence)[]>(
  runners: Field,
  rounds = 3,
): { [Index in keyof Field]: Result } {
  const laps = runners.map((): Timing[] => []);
  const absences = runners.map((runner) => (typeof runner === 'string' ? runner : undefined));
  for (let round = 0; round < rounds; round++) {
    for (const [index, runner] of runners.entries()) {
      const used = laps[index]!.reduce((sum, lap) => sum + lap.seconds, 0);
      if (typeof runner === 'string' || absences[index] || used >= PATIENCE) continue;
      const result = measure(runner);
      if (typeof result === 'string') absences[index] = result;
      else laps[index]!.push(result);
    }
  }
  return laps.map((own, index) => absences[index] ?? median(own)) as ReturnType<typeof race<Field>>;
}

function measure({ command, oneCore, timesItself, output }: Runner): Result {
  if (output) rmSync(output, { force: true, recursive: true });
  const script = join(ROOT, 'tooling/bench/measure.py');
  const run = spawnSync('python3', [script, oneCore ? 'one' : 'all', ...command], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  });
  if (run.error) throw new Error('The benchmark needs python3.', { cause: run.error });
  if (run.signal === 'SIGINT') process.exit(130);
  if (run.status !== 0) {
    console.error(`${command.join(' ')} failed:\n${run.stderr.slice(-2000)}`);
    if (command.includes(CLI)) process.exitCode = 1;
    return 'failed';
  }
  const lines = run.stdout.split('\n').filter(Boolean);
  const [wall, peakMegabytes] = lines.pop()!.split(' ').map(Number) as [number, number];
  const seconds = timesItself ? Number(lines.pop()) : wall;
  return { seconds, peakMegabytes, stdout: lines.join('\n') };
}

function median(laps: readonly Timing[]): Timing {
  const sorted = laps.toSorted((a, b) => a.seconds - b.seconds);
  const middle = (sorted.length - 1) / 2;
  return {
    seconds: (sorted[Math.floor(middle)]!.seconds + sorted[Math.ceil(middle)]!.seconds) / 2,
    peakMegabytes: Math.max(...laps.map((lap) => lap.peakMegabytes)),
    stdout: laps[0]!.stdout,
  };
}
