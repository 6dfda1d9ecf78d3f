/* Inputs large enough for threads, and the built command that reads them. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Random } from '../fuzz/random.js';
import { OPTIMISE_LATER } from '../setup/optimise-later.js';
import { DocumentModel, elementToXml } from './documents.js';

const COMMAND = fileURLToPath(new URL('../../apps/cli/dist/xmltab.js', import.meta.url));

/** Threads start at 16 MB. */
const TOTAL_SIZE = 17 * 2 ** 20;

/** Past the first 8 MB, which settle what the threads are told. */
const SURPRISES_FROM = 11 * 2 ** 20;

/** Blank space is the cheapest way to reach that size. */
const INDENT = ' '.repeat(60);

/**
 * Writes 17 MB of one model's documents to `count` files in `folder`. The last third has new
 * attributes, new repeats and values of other types, so what was learned from the start is wrong.
 */
export function writeLargeInput(seed: number, folder: string, count: number): void {
  const random = new Random(seed);
  const model = new DocumentModel(random);
  const someParts = (): string[] =>
    Array.from({ length: 300 }, () => `\n${INDENT}${elementToXml(model.part(), INDENT)}`);
  const usual = someParts();
  model.surprises = true;
  const surprising = someParts();
  model.surprises = false;
  mkdirSync(folder);
  let size = 0;
  for (let file = 1; file <= count; file++) {
    const parts: string[] = [];
    while (size < (TOTAL_SIZE * file) / count) {
      parts.push(random.pick(size < SURPRISES_FROM ? usual : surprising));
      size += parts.at(-1)!.length;
    }
    const name = `${String(file).padStart(4, '0')}.xml`;
    writeFileSync(join(folder, name), elementToXml(model.root([parts.join('')])));
  }
}

/**
 * Runs the command in an empty folder under `scratch`, and rejects if it fails. Gives each file
 * that it wrote there: JSON as text, and any other as its digest.
 */
export async function runCommand(
  scratch: string,
  args: readonly string[],
): Promise<Record<string, string>> {
  const cwd = mkdtempSync(join(scratch, 'run-'));
  await promisify(execFile)(process.execPath, [...OPTIMISE_LATER, COMMAND, ...args], { cwd });
  const entries = readdirSync(cwd, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }): [string, string] => {
      const bytes = readFileSync(join(parentPath, name));
      return [name, name.endsWith('.json') ? bytes.toString() : digestOf(bytes)];
    });
  rmSync(cwd, { recursive: true });
  return Object.fromEntries(files);
}

function digestOf(bytes: Uint8Array): string {
  return `${bytes.length} bytes, ${createHash('sha1').update(bytes).digest('hex')}`;
}
