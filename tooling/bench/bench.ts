import { createHash } from 'node:crypto';
import { closeSync, existsSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate, type Input } from './generate.js';
import type { Workload } from './workloads.js';

/** What a file in `suites/` exports. */
export interface Suite {
  run(bench: Bench): void | Promise<void>;
}

/** The size of a run and its scratch folder. */
export class Bench {
  private readonly folder = mkdtempSync(join(tmpdir(), 'xmltab-bench-'));
  private readonly inputs = new Map<string, Input>();

  /** @param megabytes The size of the usual input. Every other size is a multiple of it. */
  constructor(readonly megabytes: number) {}

  path(name: string): string {
    return join(this.folder, name);
  }

  /** A document, generated when first asked for. */
  input(workload: Workload, megabytes = this.megabytes): Input {
    const path = this.path(`${workload.name}-${megabytes}.xml`);
    if (!this.inputs.has(path)) this.inputs.set(path, generate(workload, { megabytes }, path));
    return this.inputs.get(path)!;
  }

  clear(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export function sameBytes(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && digestOf(a) === digestOf(b);
}

export function countLines(path: string): number {
  let lines = 0;
  for (const chunk of chunksOf(path)) {
    for (let at = -1; (at = chunk.indexOf(0x0a, at + 1)) >= 0;) lines++;
  }
  return lines;
}

/** The names in a CSV file's first line. */
export function headerOf(path: string): string[] {
  for (const chunk of chunksOf(path)) {
    return chunk.toString('utf8', 0, chunk.indexOf(0x0a)).split(',');
  }
  return [];
}

function digestOf(path: string): string {
  const hash = createHash('sha1');
  for (const chunk of chunksOf(path)) hash.update(chunk);
  return hash.digest('hex');
}

function* chunksOf(path: string): Generator<Buffer> {
  const file = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(1 << 20);
  try {
    for (let size; (size = readSync(file, buffer)) > 0;) yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}
