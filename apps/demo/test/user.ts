// What a user does on the page.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';

export type Files = Record<string, string | Uint8Array>;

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

export async function download(page: Page): Promise<{ name: string; bytes: Buffer }> {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, /^Download/)]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

/** The cells of a row of the grid that are drawn. Row 0 is the header. */
export async function rowOf(page: Page, row: number): Promise<string[]> {
  const cells = page.locator(`[role=row][aria-rowindex="${row + 1}"]:visible > :not(.gutter)`);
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
