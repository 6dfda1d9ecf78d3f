import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder holding these files, removed after the test. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'xmltab-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function scratchFile(name: string, content: string | Uint8Array) {
  return join(scratch({ [name]: content }), name);
}

export function fixture(name: string) {
  return readFileSync(new URL(`fixtures/${name}`, import.meta.url));
}

/** What the compressed fixtures hold. */
export const NUMBERS = `<r>${Array.from({ length: 2000 }, (_, i) => `<p>${i}</p>`).join('')}</r>`;

export async function textOf(source: { open(): AsyncIterable<Uint8Array> }) {
  const parts = [];
  for await (const chunk of source.open()) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts).toString();
}

/** A document of many chunks, even when it is compressed. */
export const LARGE = `<r>${Array.from({ length: 200_000 }, (_, i) => `<p>${Math.sin(i)}</p>`).join('')}</r>`;
