// What a user does with the command and the program that they copy from the page.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { transform } from 'esbuild';
import { expect } from 'vitest';
import { CLI } from '../../../tooling/setup/workspace.js';
import { invoke } from '../../cli/test/invoke.js';
import { plainCalls } from '../../cli/test/plain-calls.js';

const run = promisify(execFile);

/** The programs that have been run since their types were last checked. */
const programs: string[] = [];

/** Runs a line in which `xmltab` is the built command: in a shell, unless it has only plain words. */
export async function runCommand(line: string, cwd: string): Promise<void> {
  const [call, next] = plainCalls(line) ?? [];
  if (call && !next) {
    const { status, stderr } = await invoke(call.args, { cwd });
    return expect(status, stderr).toBe(0);
  }
  const script = `node=$0 cli=$1; xmltab() { "$node" "$cli" "$@"; }\n${line}`;
  await run('sh', ['-c', script, process.execPath, CLI], { cwd });
}

/** Runs a TypeScript module in this process, against the packages' source. */
export async function runProgram(program: string, cwd: string): Promise<void> {
  programs.push(program);
  const path = join(cwd, 'program.mjs');
  writeFileSync(path, (await transform(program, { loader: 'ts' })).code);
  const before = process.cwd();
  process.chdir(cwd);
  try {
    await import(path);
  } finally {
    process.chdir(before);
  }
}

/** The type errors of the programs that were run. Checking many takes hardly longer than one. */
export async function typeErrorsOfPrograms(): Promise<string[]> {
  if (programs.length === 0) return [];
  const { typeErrorsOfEach } = await import('../../../tooling/docs/type-check.js');
  return typeErrorsOfEach(programs.splice(0)).flat();
}

export function bytesIn(folder: string, name: string): Buffer {
  return readFileSync(join(folder, name));
}
