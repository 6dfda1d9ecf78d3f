/*
 * Follows the README, each page of docs/ and each package's README from top to bottom, in a copy of
 * docs/examples, and checks their local links. For one page: npm test -- docs.test -t docs/input.md
 *
 * The words after a block's opening fence say what happens to it:
 *
 *   console        Each `$ command` runs as in bash on an 80-column terminal, and must succeed. The
 *                  lines under it, if any, are its stdout, with or without its stderr.
 *   console fails  The same, but the last command must fail.
 *   ts             A whole module, which is type-checked and run.
 *   ts continue    Is appended to the `ts` block before it.
 *   text output    What the `ts` block just before it prints.
 *   xml file=NAME  In any language: writes that file, or must equal it where it exists.
 *
 * Other blocks, and those marked `skip`, are not run. In shown output, `...` stands for any text
 * within a line or, alone on its line, for any lines.
 */
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { invoke } from '../../apps/cli/test/invoke.js';
import { plainCalls } from '../../apps/cli/test/plain-calls.js';
import * as markdown from '../docs/page.js';
import { compilePrograms, type Programs } from '../docs/programs.js';
import { Reader } from '../docs/reader.js';
import { typeErrorsOfEach } from '../docs/type-check.js';
import { ROOT } from '../setup/workspace.js';

const LAST_PART = '--- the last block starts here ---';

/** The `ts` examples of all pages. The first test that needs one compiles and type-checks them all. */
const examples: string[] = [];
let programs: Promise<Programs> | undefined;
let typeErrors: string[][] | undefined;
afterAll(async () => (await programs)?.remove());

describe.each(markdown.listPages())('%s', (page) => {
  const text = markdown.readPage(page);
  const blocks = markdown.blocksOf(text).filter((block) => !block.marks.includes('skip'));
  let started: Reader | undefined;
  const reader = () => (started ??= new Reader());
  afterAll(() => started?.leave());

  it('links to files and headings that exist', () => {
    expect(markdown.localLinksOf(text).filter((link) => !resolves(page, link))).toEqual([]);
  });

  let earlier = '';
  for (const [index, block] of blocks.entries()) {
    const title = `${block.language} at line ${block.line}`;
    const file = block.marks.find((mark) => mark.startsWith('file='))?.slice('file='.length);
    if (file) {
      it(title, () => expectShown([reader().provide(file, block.text)], block.text, file));
    } else if (block.language === 'console') {
      it.skipIf(process.platform === 'win32')(title, () => checkCommands(reader(), block));
    } else if (block.language === 'ts') {
      const before = block.marks.includes('continue') ? earlier : '';
      const next = blocks[index + 1];
      const shown = next?.marks.includes('output') ? next.text : undefined;
      earlier = before + block.text;
      const example = examples.push(`${before};console.log('${LAST_PART}');\n${block.text}`) - 1;
      it(title, () => checkCode(reader(), example, shown));
    }
  }
});

describe('what a page shows', () => {
  it.each([
    ['a\nb\n', 'a\nb', true],
    ['a\nb\n', 'a', false],
    ['a\nb\nc\n', 'a\n...', true],
    ['a\nb\nc\n', '...\nb', false],
    ['took 3 s\n', 'took ... s', true],
    ['a\nb\n', 'a...b', false],
    ['axb\n', 'a.b', false],
  ])('%j as %j is %s', (printed, shown, holds) => {
    expect(markdown.isShown(printed, shown)).toBe(holds);
  });
});

async function checkCommands(reader: Reader, block: markdown.Block) {
  const commands = markdown.commandsOf(block);
  expect(commands, 'lines that start with "$ "').not.toEqual([]);
  for (const [index, { command, shown }] of commands.entries()) {
    const { status, stdout, stderr } = await type(reader, command);
    const fails = block.marks.includes('fails') && index === commands.length - 1;
    expect(status !== 0, `${command} exited with ${status}\n${stderr}`).toBe(fails);
    if (shown.trim()) expectShown([stdout + stderr, stderr + stdout, stdout], shown, command);
  }
}

/** A single call with plain words needs no shell, and is far cheaper in this process. */
function type(reader: Reader, command: string) {
  const calls = plainCalls(command);
  if (calls?.length !== 1) return reader.type(command);
  return invoke(calls[0]!.args, { cwd: reader.folder, terminal: true });
}

async function checkCode(reader: Reader, example: number, shown: string | undefined) {
  typeErrors ??= typeErrorsOfEach(examples);
  expect(typeErrors[example]).toEqual([]);
  const { paths } = await (programs ??= compilePrograms(examples));
  const { status, stdout, stderr } = reader.run(paths[example]!);
  expect(status, stderr).toBe(0);
  if (shown !== undefined) expectShown([stdout.split(LAST_PART)[1]!], shown, 'the output');
}

function expectShown(readings: string[], shown: string, what: string) {
  if (readings.some((printed) => markdown.isShown(printed, shown))) return;
  // This fails with a diff.
  expect(readings[0], what).toBe(shown);
}

function resolves(page: string, link: string) {
  const [path, anchor] = link.split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return false;
  return !anchor || markdown.anchorsOf(markdown.readPage(target)).includes(anchor);
}
