import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { scratch } from '../../../packages/io/test/scratch.js';
import { expectAdvisedFlagsExist } from './advised-flags.js';
import { invoke, type Ending } from './invoke.js';
import { plainCalls, type Call } from './plain-calls.js';

const BINARY = fileURLToPath(new URL('../dist/xmltab.js', import.meta.url));

type Files = Record<string, string | Uint8Array>;

/** Starts a shell script in a folder that holds an older `out`, and is also its temporary folder. */
export function start(script: string, files: Files = {}) {
  const { cwd, added, resultOf } = prepare(script, files);
  const env = { ...process.env, TMPDIR: cwd, NODE: process.execPath, BINARY };
  const child = spawn('sh', ['-c', `xmltab() { exec "$NODE" "$BINARY" "$@"; }; ${script}`], {
    cwd,
    env,
  });
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (said[name] += data));
  const result = once(child, 'close').then(([status, signal]) =>
    resultOf({ status, signal, ...said }),
  );
  return { child, added, result };
}

let scriptsUnderWay = 0;

/**
 * The result of a script, as from `start`. One that only calls `xmltab` with plain words needs no
 * shell, and runs in this process. Scripts that are run together get processes, so that they overlap.
 */
export async function run(script: string, files: Files = {}) {
  scriptsUnderWay++;
  try {
    await Promise.resolve();
    const calls = scriptsUnderWay === 1 ? plainCalls(script) : undefined;
    return await (calls ? runCalls(calls, script, files) : start(script, files).result);
  } finally {
    scriptsUnderWay--;
  }
}

async function runCalls(calls: Call[], script: string, files: Files) {
  const { cwd, resultOf } = prepare(script, files);
  const ending = { status: 0, signal: null, stdout: '', stderr: '' };
  for (const { args, needsSuccess } of calls) {
    if (needsSuccess && ending.status !== 0) continue;
    const { status, stdout, stderr } = await invoke(args, { cwd, env: { TMPDIR: cwd } });
    ending.status = status;
    ending.stdout += stdout;
    ending.stderr += stderr;
  }
  return resultOf(ending);
}

function prepare(script: string, files: Files) {
  const cwd = scratch({ out: 'older', ...files });
  const added = () => readdirSync(cwd).filter((name) => name !== 'out' && !(name in files));
  function resultOf(ending: Ending & { signal: NodeJS.Signals | null }) {
    expectAdvisedFlagsExist(script, ending.stderr);
    return { ...ending, added: added(), out: readFileSync(join(cwd, 'out'), 'utf8') };
  }
  return { cwd, added, resultOf };
}

export const failed = (message) => ({
  status: 1,
  stderr: expect.stringMatching(message),
  added: [],
  out: 'older',
});
