import { describe, expect, it } from 'vitest';
import { listPages, readPage } from '../../../tooling/docs/page.js';
import { COMMAND_NAMES } from '../src/command-names.js';
import { flagsInHelp } from './advised-flags.js';
import { run } from './shell.js';

const MANUAL = readPage('docs/cli.md');

describe('the manual', () => {
  it('names only flags that exist', () => {
    const positive = (flag: string) => flag.replace('--no-', '--');
    const known = new Set(COMMAND_NAMES.flatMap(flagsInHelp).map(positive));
    // Two pages also name the flags of the repository's scripts.
    const pages = listPages().filter((page) => /^docs\/(?!contributing|performance)/.test(page));
    const unknown = pages.flatMap((page) =>
      [...readPage(page).matchAll(/`(?:--|xmltab |to-xml )[^`\n]*`/g)]
        .flatMap(([code]) => code.match(/(?<=[` ])--[a-z][a-z-]*/g) ?? [])
        .filter((flag) => !known.has(positive(flag)))
        .map((flag) => `${page}: ${flag}`),
    );
    expect(unknown).toEqual([]);
  });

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
