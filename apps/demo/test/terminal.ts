// What a user does with the command and the program that they copy from the page.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { typeErrorsOf } from '../../../tooling/docs/type-check.js';
import { CLI, ROOT } from '../../../tooling/setup/workspace.js';

const TSX = pathToFileURL(createRequire(join(ROOT, 'tooling/')).resolve('tsx')).href;

const run = promisify(execFile);

/** Runs a line in a shell in which `xmltab` is the built command. */
export async function runCommand(line: string, cwd: string): Promise<void> {
  const script = `node=$0 cli=$1; xmltab() { "$node" "$cli" "$@"; }\n${line}`;
  await run('sh', ['-c', script, process.execPath, CLI], { cwd });
}

/** Type-checks a TypeScript module and runs it, against the packages' source. */
export async function runProgram(program: string, cwd: string): Promise<void> {
  expect(typeErrorsOf(program)).toEqual([]);
  writeFileSync(join(cwd, 'program.mts'), program);
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(ROOT, 'tsconfig.json') };
  await run(process.execPath, ['--import', TSX, 'program.mts'], { cwd, env });
}

export function bytesIn(folder: string, name: string): Buffer {
  return readFileSync(join(folder, name));
}
