import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it('finds only results and XmltabErrors in a short run of the fuzzer', () => {
  const tsx = fileURLToPath(new URL('../node_modules/tsx/dist/cli.mjs', import.meta.url));
  // The fuzzer gains as much as the tests from optimising later: see vitest.config.ts.
  const flags = process.execArgv.filter((flag) => flag.startsWith('--interrupt-budget'));
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [tsx, ...flags, 'tooling/fuzz/run.ts', '--seed', '1', '--cases', '900'],
    { cwd: fileURLToPath(new URL('../..', import.meta.url)), encoding: 'utf8' },
  );
  expect(stdout + stderr).toMatch(/^900 cases from seed 1 .*: 0 failed\.\n$/);
  expect(status).toBe(0);
});
