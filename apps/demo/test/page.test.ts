import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { useSite } from './site.js';
import { choose, drop, press, rowOf, seeHeading, seeText, select } from './user.js';

const chromium = findTool('chromium');
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

async function tabTo(page: Page, role: 'button' | 'tree' | 'grid' | 'radio', name: string) {
  const target = page.getByRole(role, { name });
  await target.waitFor();
  for (let presses = 0; presses < 30; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reaches ${name}.`);
}

async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
}

/** What axe objects to, and whether anything sticks out sideways. */
async function flawsOf(page: Page): Promise<string[]> {
  await page.evaluate(AXE);
  return page.evaluate(async () => {
    const { axe } = window as unknown as { axe: typeof import('axe-core') };
    const { violations } = await axe.run({ preload: false });
    const flaws = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth > clientWidth ? [...flaws, 'wider than the screen'] : flaws;
  });
}

describe.skipIf(!chromium)('the page', () => {
  const site = useSite(chromium);

  test('works by keyboard alone', async () => {
    const page = await site.open();
    await tabTo(page, 'button', 'Bakery orders');
    await keys(page, 'Enter');
    await tabTo(page, 'tree', 'Elements');
    await keys(page, 'End', 'ArrowUp', 'ArrowLeft', 'Enter');
    await seeHeading(page, /^16 rows/);
    await tabTo(page, 'grid', 'Preview');
    await keys(page, 'End', 'ArrowDown');
    await expect.poll(() => page.locator('.cell-in-full').textContent()).toBe('price, row 22.60');
    await tabTo(page, 'radio', 'Excel');
    await keys(page, 'ArrowRight', 'Tab');
    const [saved] = await Promise.all([page.waitForEvent('download'), keys(page, 'Enter')]);
    expect(saved.suggestedFilename()).toBe('orders.csv');
  });

  test.for([
    ['a light desktop', { colorScheme: 'light' }],
    ['a dark phone', { colorScheme: 'dark', ...PHONE }],
  ] as const)('is accessible, and fits, on %s', async ([, options]) => {
    const page = await site.open('', options);
    expect(await flawsOf(page)).toEqual([]);
    await press(page, 'Bank statement');
    await seeHeading(page, 'Some values were left out');
    for (const closed of (
      await page.locator('details.card:not([open]) > summary').all()
    ).reverse()) {
      await closed.click();
    }
    await page.getByRole('tree').waitFor();
    expect(await flawsOf(page)).toEqual([]);
    await press(page, 'Open another file');
    await choose(page, { [`${'long'.repeat(30)}.xml`]: `<r>${'word'.repeat(30)} & </r>` });
    await page.getByRole('alert').waitFor();
    expect(await flawsOf(page)).toEqual([]);
    await page.getByRole('link', { name: 'Table to XML' }).click();
    await press(page, 'Meeting rooms');
    await seeHeading(page, 'Every cell is in the XML');
    expect(await flawsOf(page)).toEqual([]);
  });

  test('lets neither the page nor its worker make a request, even to its own site', async () => {
    const page = await site.open();
    const [worker] = await Promise.all([page.waitForEvent('worker'), press(page, 'Bakery orders')]);
    await page.getByRole('grid').waitFor();
    const ask = (address: string) =>
      fetch(address).then(
        () => 'sent',
        () => 'refused',
      );
    expect(await page.evaluate(ask, page.url())).toBe('refused');
    expect(await worker.evaluate(ask, page.url())).toBe('refused');
    await page.close();
    for (const line of site.surprises.splice(0)) expect(line).toMatch(/Content.Security.Policy/);
  });

  test('draws only the cells in view of a wide table', async () => {
    const row = `<x ${Array.from({ length: 2000 }, (_, at) => `c${at}="${at}"`).join(' ')}/>`;
    const page = await site.open();
    await choose(page, { 'wide.xml': `<r>${row.repeat(3)}</r>` });
    await seeHeading(page, '3 rows, 2,000 columns');
    await page.getByRole('grid').press('Control+End');
    await expect.poll(async () => (await rowOf(page, 3)).at(-1)).toBe('1999');
    expect(await page.getByRole('gridcell').count()).toBeLessThan(100);
  });

  test('shows the start of a large file at once, and can cancel reading and converting', async () => {
    const rows = Array.from(
      { length: 150_000 },
      (_, at) => `<x n="${at + 1}">${'a'.repeat(70)}</x>`,
    );
    const folder = site.folder({ 'large.xml': `<r>${rows.join('')}<x late="1"/></r>` });
    const page = await site.open();
    // While `isStalled` is set, a new worker never gets the end of the file, as from a slow disk.
    let isStalled = true;
    const stall = `{ const { slice } = Blob.prototype;
      Blob.prototype.slice = function (start, end) {
        if (start < 11e6) return slice.call(this, start, end);
        return { arrayBuffer: () => new Promise(() => {}) };
      } }`;
    await page.route('**/worker.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (isStalled ? stall : '') + (await response.text()) });
    });
    await drop(page, join(folder, 'large.xml'));
    await seeHeading(page, /^The first [\d,]+ rows/);
    expect((await rowOf(page, 1))[0]).toBe('1');
    await page.getByRole('progressbar', { name: 'Reading your file' }).waitFor();
    await press(page, 'Cancel');
    await seeText(page, 'This is only the start of your file.');

    await select(page, 'CSV');
    await press(page, 'Download');
    await page.getByRole('progressbar', { name: 'Making large.csv' }).waitFor();
    await press(page, 'Cancel');
    await page.getByRole('progressbar').waitFor({ state: 'detached' });

    isStalled = false;
    await press(page, 'Read it all');
    await seeHeading(page, '150,001 rows, 3 columns');
    await page.getByRole('treeitem', { name: 'x rows 150,001' }).waitFor();
    await seeText(page, 'This preview has the first 100,000 rows.');
    await page.getByRole('grid').press('Control+End');
    await expect.poll(async () => (await rowOf(page, 100_000))[0]).toBe('100000');
    expect(await page.getByRole('row').count()).toBeLessThan(50);
  });
});
