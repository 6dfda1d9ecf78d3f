import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../../tooling/setup/workspace.js';
import { COMMAND_NAMES } from '../src/command-names.js';
import { run } from './shell.js';

const MANUAL = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');

describe('the manual', () => {
  it.each(COMMAND_NAMES)('names the command %s', (name) => {
    expect(MANUAL).toContain(`\`${name}\``);
  });
});

describe.skipIf(process.platform === 'win32')('the command', () => {
  it('lists the types after the form of --type', async () => {
    const { stdout } = await run('xmltab --help');
    expect(stdout.replace(/\s+/g, ' ')).toMatch(/--type COLUMN=TYPE: [^-]*\binteger, /);
  });

  it('prints a mapping as a TypeScript type', async () => {
    const script =
      '(xmltab a.xml --save-mapping m.json -o a.csv); xmltab types m.json --name Order';
    const { stdout } = await run(script, { 'a.xml': '<r><o n="a"/><o n="b"/></r>' });
    expect(stdout).toBe('export interface Order {\n  n: string | null;\n}\n');
    expect(await run('xmltab types')).toMatchObject({ status: 2, stdout: '' });
  });
});
