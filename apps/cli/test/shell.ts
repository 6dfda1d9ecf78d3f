import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { scratch } from '../../../packages/io/test/scratch.js';
import { expectAdvisedFlagsExist } from './advised-flags.js';

const BINARY = fileURLToPath(new URL('../dist/xmltab.js', import.meta.url));

/** Runs a shell script in a folder that holds an older `out`, and is also its temporary folder. */
export function start(script: string, files = {}) {
  const cwd = scratch({ out: 'older', ...files });
  const env = { ...process.env, TMPDIR: cwd, NODE: process.execPath, BINARY };
  const child = spawn('sh', ['-c', `xmltab() { exec "$NODE" "$BINARY" "$@"; }; ${script}`], {
    cwd,
    env,
  });
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (said[name] += data));
  const added = () => readdirSync(cwd).filter((name) => name !== 'out' && !(name in files));
  const result = once(child, 'close').then(([status, signal]) => {
    expectAdvisedFlagsExist(script, said.stderr);
    return {
      status,
      signal,
      ...said,
      added: added(),
      out: readFileSync(join(cwd, 'out'), 'utf8'),
    };
  });
  return { child, added, result };
}

export const run = (script, files?) => start(script, files).result;
export const failed = (message) => ({
  status: 1,
  stderr: expect.stringMatching(message),
  added: [],
  out: 'older',
});
