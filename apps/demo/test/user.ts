// What a user does on the page, and with what they copy from it.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { CLI, ROOT } from '../../../tooling/setup/workspace.js';

const run = promisify(execFile);

type Files = Record<string, string | Uint8Array>;

export function press(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('button', { name }).click();
}

export function select(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('radio', { name }).check();
}

export function seeHeading(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('heading', { name }).waitFor();
}

export async function choose(page: Page, files: Files, button = 'Choose a file'): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, button)]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    })),
  );
}

/** Drags files from the disk onto the page, as the system would. */
export async function drop(page: Page, ...files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const drag = { x: 200, y: 200, data: { items: [], files, dragOperationsMask: 1 } };
  await page.getByRole('heading', { level: 1 }).waitFor();
  await session.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
  await session.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
  await page.getByText('Drop to open').waitFor();
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
}

export async function download(page: Page): Promise<{ name: string; bytes: Buffer }> {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, /^Download/)]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

/** The cells of a row of the grid that are drawn. Row 0 is the header. */
export async function rowOf(page: Page, row: number): Promise<string[]> {
  const cells = page.locator(`[role=row][aria-rowindex="${row + 1}"] > :not(.gutter)`);
  await cells.first().waitFor();
  return cells.allTextContents();
}

export async function copy(page: Page, title: 'Command line' | 'TypeScript'): Promise<string> {
  const snippet = page.getByRole('group', { name: title });
  if (!(await snippet.isVisible())) await page.locator('.code-panel:visible summary').click();
  await snippet.getByRole('button', { name: 'Copy' }).click();
  await snippet.getByText('Copied').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Runs a line in a shell in which `xmltab` is the built command. */
export async function runCommand(line: string, cwd: string): Promise<void> {
  const script = `node=$0 cli=$1; xmltab() { "$node" "$cli" "$@"; }\n${line}`;
  await run('sh', ['-c', script, process.execPath, CLI], { cwd });
}

/** Runs a TypeScript module against the packages' source. */
export async function runProgram(program: string, cwd: string): Promise<void> {
  const tsup = join(ROOT, 'apps/demo/node_modules/tsup/dist/cli-default.js');
  writeFileSync(join(cwd, 'program.mts'), program);
  await run(process.execPath, [tsup], { cwd });
}
