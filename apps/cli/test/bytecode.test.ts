import { describe, expect, it } from 'vitest';
import { run } from './shell.js';

/** Prints whether V8 took the kept bytecode, in a Node that claims to have `claims` of `process`. */
const probe = (claims: object) => `
  for (const [name, value] of Object.entries(${JSON.stringify(claims)})) {
    Object.defineProperty(process, name, { value });
  }
  const { script } = require(process.env.BINARY.replace(/xmltab.js$/, 'load.js'))('convert');
  console.log(script.cachedDataRejected === false);`;

describe.skipIf(process.platform === 'win32')('the kept bytecode', () => {
  it.each([
    [{}, true],
    [{ version: 'v20.0.0' }, false],
    [{ platform: 'aix' }, false],
    [{ arch: 'mips' }, false],
  ])('under %j is used: %s', async (claims, isUsed) => {
    const { stdout } = await run('"$NODE" probe.cjs', { 'probe.cjs': probe(claims) });
    expect(stdout).toBe(`${isUsed}\n`);
  });
});
