import { expect } from 'vitest';
import { COMMAND_NAMES, commandNamed } from '../src/command-names.js';
import { invoke } from './invoke.js';

const known = new Map<string, string[]>();
for (const command of COMMAND_NAMES) {
  const { stdout } = await invoke([command, '--help']);
  known.set(command, stdout.match(/(?<=^ {2}(-\w, | {4})?)--[a-z-]+/gm)!);
}

/** The flags that a command's help lists. */
export function flagsInHelp(command: string): string[] {
  return known.get(command)!;
}

function commandsIn(text: string): string[] {
  return [...text.matchAll(/\bxmltab(?: +([^\s.,;]+))?/g)].map(
    ([, word]) => commandNamed(word) ?? 'convert',
  );
}

/** Expects each flag in the hints and notices of a script to belong to a command that it ran, or that they name. */
export function expectAdvisedFlagsExist(script: string, stderr: string): void {
  // The cause of an error may quote a mistyped flag, and an excerpt quotes the input.
  const lines = stderr.split('\n').filter((line) => !/^(error:| +\d* \|)/.test(line));
  for (const line of lines) {
    const flags = line.replace(/xmllint \S+/, '').match(/(?<=^|[\s(])--[a-z][a-z-]*/g) ?? [];
    if (flags.length === 0) continue;
    const offered = commandsIn(`${script}\n${line}`).flatMap(flagsInHelp);
    const exists = (flag: string) => offered.includes(flag) || offered.includes(twinOf(flag));
    expect(
      flags.filter((flag) => !exists(flag)),
      `${script}\n${line}`,
    ).toEqual([]);
  }
}

function twinOf(flag: string): string {
  return flag.startsWith('--no-') ? `--${flag.slice(5)}` : `--no-${flag.slice(2)}`;
}
