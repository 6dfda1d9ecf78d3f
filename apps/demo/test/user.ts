// What a user does on the page.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

export type Files = Record<string, string | Uint8Array>;

/** Waits for what the page shows, as long as the browser's own waits do. */
export function eventually<Value>(look: () => Promise<Value>) {
  return expect.poll(look, { timeout: 30_000, interval: 20 });
}

export function press(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('button', { name }).click();
}

export function select(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('radio', { name }).check();
}

export function seeText(page: Page, text: string | RegExp): Promise<void> {
  return page.getByText(text).filter({ visible: true }).first().waitFor();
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

export async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('ControlOrMeta+V');
}

export async function download(
  page: Page,
  button: string | RegExp = /^Download/,
): Promise<{ name: string; bytes: Buffer }> {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

export async function openColumn(page: Page, name: string): Promise<void> {
  await page.getByRole('columnheader', { name }).getByRole('button').click();
  await page.getByRole('dialog').waitFor();
}

/** The cells of a row of the grid that are drawn. Row 0 is the header. */
export async function rowOf(page: Page, row: number): Promise<string[]> {
  const cells = page.locator(`[role=row][aria-rowindex="${row + 1}"]:visible > :not(.gutter)`);
  await cells.first().waitFor();
  return cells.allTextContents();
}

export async function copy(page: Page, title: 'Command line' | 'TypeScript'): Promise<string> {
  const snippet = page.getByRole('group', { name: title });
  const opener = page
    .locator('.code-panel:visible summary')
    .or(page.getByRole('button', { name: 'Code', exact: true }));
  if (!(await snippet.isVisible())) await opener.click();
  await snippet.getByRole('button', { name: 'Copy' }).click();
  await snippet.getByText('Copied').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
