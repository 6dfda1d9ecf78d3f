import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { OPTIMISE_LATER } from '../setup/optimise-later.js';

it('finds only results and XmltabErrors in a short run of the fuzzer', () => {
  const tsx = fileURLToPath(new URL('../node_modules/tsx/dist/cli.mjs', import.meta.url));
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [tsx, ...OPTIMISE_LATER, 'tooling/fuzz/run.ts', '--seed', '1', '--cases', '900'],
    { cwd: fileURLToPath(new URL('../..', import.meta.url)), encoding: 'utf8' },
  );
  expect(stdout + stderr).toMatch(/^900 cases from seed 1 .*: 0 failed\.\n$/);
  expect(status).toBe(0);
});
