import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { CLI, ROOT } from '../../../tooling/setup/workspace.js';

const options = { cwd: join(ROOT, 'docs/examples'), encoding: 'utf8' } as const;
const scripts: Record<string, string> = {};
const scriptFor = (shell: string) =>
  (scripts[shell] ??= execFileSync(process.execPath, [CLI, 'completion', shell], options));
const linesOf = (text: string) => text.split('\n').filter(Boolean);

const CASES: [string, string[]][] = [
  ['xmltab comp', ['completion']],
  ['xmltab --expl', ['--explode']],
  ['xmltab convert a.xml --no-ty', ['--no-types']],
  ['xmltab a.xml --no-cont', ['--no-context']],
  ['xmltab a.xml --format p', ['parquet']],
  ['xmltab a.xml -f x', ['xlsx']],
  ['xmltab a.xml --limit ', []],
  ['xmltab a.xml --rename ', []],
  ['xmltab completion ', ['bash', 'fish', 'zsh']],
  ['xmltab completion --expl', []],
];

describe.skipIf(process.platform === 'win32')('bash', () => {
  it.each([
    ...CASES,
    ['xmltab a.xml --type id=int', ['integer']],
    ['xmltab a.xml --format=p', ['parquet']],
  ])('completes %j', (line, offers) => {
    const words = line.split(/ |(?==)|(?<==)/);
    const input = `${scriptFor('bash')}
      COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _xmltab; printf '%s\\n' "\${COMPREPLY[@]}"`;
    const printed = execFileSync('bash', ['-s', '--', ...words], { ...options, input });
    expect(linesOf(printed).sort()).toEqual(offers);
  });
});

const fish = findTool('fish');
describe.skipIf(!fish)('fish', () => {
  it.each([
    ...CASES,
    ['xmltab a.xml -o orders.xm', ['orders.xml']],
    ['xmltab a.xml --type id=int', ['id=integer']],
  ])('completes %j', (line, offers) => {
    const input = `function xmltab; end\n${scriptFor('fish')}\ncomplete -C '${line}'`;
    const printed = execFileSync(fish!, ['--no-config', '-c', input], options);
    const words = linesOf(printed).map((offer) => offer.split('\t')[0]!);
    // fish adds looser matches after those that start with the word.
    const typed = line.split(' ').at(-1)!;
    expect(words.filter((word) => word.startsWith(typed)).sort()).toEqual(offers);
  });
});

const zsh = findTool('zsh');
describe.skipIf(!zsh)('zsh', () => {
  // zsh completes only at a prompt, so this takes down what the script would hand to it.
  it.each([
    ['xmltab a.xml -', '*--format=[the format]:value:(csv tsv'],
    ['xmltab a.xml -', ":value:{compset -P '*=' && compadd "],
    ['xmltab completion ', '*:input:(bash zsh fish)'],
  ])('declares the words for %j', (line, spec) => {
    const input = `compdef() {}; _arguments() { print -rl -- "$@" }\n${scriptFor('zsh')}
      words=("$@"); CURRENT=$#; _xmltab`;
    const printed = execFileSync(zsh!, ['-fs', '--', ...line.split(' ')], { ...options, input });
    expect(printed).toContain(spec);
  });
});

it('names the shells when given another', () => {
  const { status, stderr } = spawnSync(process.execPath, [CLI, 'completion', 'csh'], options);
  expect([status, stderr]).toEqual([2, expect.stringContaining('bash, zsh or fish')]);
});
