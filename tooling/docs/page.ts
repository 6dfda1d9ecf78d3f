import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../setup/workspace.js';

/** A fenced block of a Markdown page. */
export interface Block {
  readonly line: number;
  readonly language: string;
  /** The words after the language, such as `skip` or `file=a.xml`. */
  readonly marks: readonly string[];
  readonly text: string;
}

export interface Command {
  readonly command: string;
  /** The lines under it. */
  readonly shown: string;
}

/** The README, the manual and each package's README, relative to the root. */
export function listPages(): string[] {
  const within = (folder: string): string[] =>
    readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
  return [
    'README.md',
    ...within('docs').filter((path) => path.endsWith('.md')),
    ...['packages', 'apps'].flatMap(within).map((folder) => `${folder}/README.md`),
  ].filter((path) => existsSync(join(ROOT, path)));
}

export function readPage(page: string): string {
  return readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
}

const FENCED = /^( *)(`{3,})([^`\n]*)\n([^]*?)^\1\2$/gm;

export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(FENCED)].map((match) => {
    const [language = '', ...marks] = match[3]!.trim().split(/\s+/);
    const text = match[4]!.replace(new RegExp(`^${match[1]}`, 'gm'), '');
    return { line: markdown.slice(0, match.index).split('\n').length, language, marks, text };
  });
}

/** The targets of a page's links and images that are not on the web. */
export function localLinksOf(markdown: string): string[] {
  const prose = markdown.replace(FENCED, '').replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)].map((match) => match[1]!);
}

/** The names that a link may put after `#`. */
export function anchorsOf(markdown: string): string[] {
  return [...markdown.replace(FENCED, '').matchAll(/^#+ (.*)$/gm)].map((match) =>
    match[1]!
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

export function commandsOf(block: Block): Command[] {
  const [, ...sessions] = block.text.split(/^\$ /m);
  return sessions.map((session) => {
    const command = /^(.*\\\n)*.*/.exec(session)![0];
    return { command, shown: session.slice(command.length + 1) };
  });
}

/** Whether `printed` is what a page shows. `...` is any text in a line or, alone, any lines. */
export function isShown(printed: string, shown: string): boolean {
  const pattern = linesOf(shown).map((line) => {
    if (line.trim() === '...') return '(?:.*\\n)*';
    const literals = line.split('...').map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
    return `${literals.join('.*')}\\n`;
  });
  return new RegExp(`^${pattern.join('')}$`).test(`${linesOf(printed).join('\n')}\n`);
}

function linesOf(text: string): string[] {
  const lines = text.replace(/^\n+/, '').trimEnd().split('\n');
  return lines.map((line) => line.trimEnd());
}
