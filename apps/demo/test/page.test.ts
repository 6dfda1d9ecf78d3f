import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { useSite } from './site.js';
import {
  choose,
  download,
  drop,
  eventually,
  openColumn,
  press,
  rowOf,
  seeHeading,
  seeText,
  select,
} from './user.js';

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
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(AXE);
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
    await keys(page, 'Home', 'ArrowDown', 'Enter');
    await page.getByRole('button', { name: 'Undo: Rows chosen by you' }).waitFor();
    await page.locator('[aria-busy=false]').waitFor();
    await tabTo(page, 'grid', 'Preview');
    await keys(page, 'ArrowDown');
    await eventually(() => page.locator('.cell-in-full').textContent()).toBe('id, row 21042');
    await keys(page, 'Enter');
    await tabTo(page, 'button', 'Largest first');
    await keys(page, 'Enter');
    await eventually(async () => (await rowOf(page, 1))[0]).toBe('1050');
    await tabTo(page, 'radio', 'Excel');
    await keys(page, 'ArrowRight', 'Tab');
    const [saved] = await Promise.all([page.waitForEvent('download'), keys(page, 'Enter')]);
    expect(saved.suggestedFilename()).toBe('orders.csv');
  });

  test.for([
    ['a light desktop', { colorScheme: 'light' }],
    ['a dark phone', { colorScheme: 'dark', ...PHONE }],
  ] as const)('is accessible, and fits, on %s', async ([, options]) => {
    const page = await site.openApart(options);
    expect(await flawsOf(page)).toEqual([]);
    await press(page, 'Bank statement');
    await page.getByRole('gridcell').first().click();
    // The grid has most of the window, and the page itself does not scroll.
    const grid = (await page.getByRole('grid').boundingBox())!;
    const { height } = page.viewportSize()!;
    expect(grid.height).toBeGreaterThan(height / 2);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(height);
    await press(page, /^Notes/);
    await openColumn(page, 'booked');
    await page.getByRole('img', { name: 'Histogram' }).waitFor();
    expect(await flawsOf(page)).toEqual([]);
    await keys(page, 'Escape');
    await page.getByRole('button', { name: 'XML', exact: true }).click();
    await page.locator('.source mark').waitFor();
    expect(await flawsOf(page)).toEqual([]);
    await press(page, 'Open another file');
    await choose(page, { [`${'long'.repeat(30)}.xml`]: `<r>${'word'.repeat(30)} & </r>` });
    await page.getByRole('alert').waitFor();
    expect(await flawsOf(page)).toEqual([]);
    await page.getByRole('link', { name: 'Table to XML' }).click();
    await press(page, 'Meeting rooms');
    await seeHeading(page, 'Every cell is in the XML');
    expect(await flawsOf(page)).toEqual([]);
    await press(page, 'Open another file');
    await press(page, 'Parcels for a carrier');
    await seeText(page, 'need a column or a value');
    expect(await flawsOf(page)).toEqual([]);
  });

  test('lets neither the page nor its worker make a request, even to its own site', async () => {
    const page = await site.openApart();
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

  test('searches, filters and sorts, says that the download does not follow, and saves what it shows', async () => {
    const page = await site.open();
    await press(page, 'Supplier invoices');
    await page.getByRole('searchbox', { name: 'Search all rows' }).fill('muller');
    await seeText(page, '7 of 20 rows. Download still gives every row');
    await openColumn(page, 'material');
    await eventually(() => page.locator('.profile dl').textContent()).toBe(
      'Filled 100% (20 rows)Distinct 14',
    );
    await press(page, 'steel 4');
    await openColumn(page, 'Qty');
    await page.getByRole('img', { name: 'Histogram from 3 to 500' }).waitFor();
    await page.getByLabel('Value').fill('20');
    await press(page, 'Filter');
    await openColumn(page, 'Qty');
    await press(page, 'Largest first');
    await eventually(async () => (await rowOf(page, 1))[4]).toBe('Wood screw');
    await select(page, 'CSV');
    const products = ({ bytes }: { bytes: Buffer }) =>
      String(bytes)
        .trim()
        .split('\n')
        .map((line) => line.split(',')[4]);
    expect(products(await download(page, 'Save the rows as shown'))).toEqual([
      'Product',
      'Wood screw',
      'Shelf pin',
      'Drawer slide',
    ]);
    expect(products(await download(page))).toHaveLength(21);

    // A cell of the rows as shown leads to its own XML, and is copied with its neighbours.
    await page.getByRole('gridcell', { name: 'Wood screw' }).click();
    await eventually(() => page.locator('.source mark').allTextContents()).toEqual(['Wood screw']);
    expect(await page.locator('.source').textContent()).toContain('<ex:Invoice no="INV-20512">');
    await keys(page, 'Shift+ArrowDown', 'Shift+ArrowLeft', 'ControlOrMeta+C');
    await seeText(page, 'Copied 4 cells');
    const [text, html] = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] });
      return Promise.all(
        ['text/plain', 'text/html'].map(async (type) => (await item!.getType(type)).text()),
      );
    });
    expect(text).toBe('HW-004\tWood screw\nHW-058\tShelf pin');
    expect(html).toMatch(/<td[^>]*mso-number-format[^>]*>HW-004</);
    // Chromium parses what is copied, and says that the page's policy would not let it use those styles.
    for (const line of site.surprises.splice(0)) expect(line).toMatch(/^Applying inline style/);
  });

  test('shows the chosen element of a long structure, and the end of a long name', async () => {
    const before = Array.from({ length: 50 }, (_, at) => `<h${at}/>`).join('');
    const name = `${'start'.repeat(20)}End`;
    const page = await site.openFiles({
      'long.xml': `<r>${before}${`<x ${name}="1" b="2"/>`.repeat(60)}</r>`,
    });
    const line = (await page.getByRole('treeitem', { selected: true }).boundingBox())!;
    expect(line.y + line.height).toBeLessThan(page.viewportSize()!.height);
    const header = page.getByRole('columnheader', { name });
    const [box, text] = [
      (await header.boundingBox())!,
      (await header.locator('bdi').boundingBox())!,
    ];
    expect(text.x).toBeLessThan(box.x);
    expect(text.x + text.width).toBeLessThan(box.x + box.width);
  });

  test('gives numbers with signs the room that they take', async () => {
    const page = await site.openFiles({ 'n.xml': '<r><x n="-1.99275e-100"/><x n="2"/></r>' });
    const cell = page.getByRole('gridcell').first();
    const overflowOf = (element: Element) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      const { paddingLeft, paddingRight } = getComputedStyle(element);
      const room = element.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
      return range.getBoundingClientRect().width - room;
    };
    await page.evaluate(() => document.fonts.ready);
    expect(await cell.evaluate(overflowOf)).toBeLessThanOrEqual(0);
  });

  test("opens at the rows' own columns, past those that they share", async () => {
    const shared = Array.from({ length: 20 }, (_, at) => `<shared${at}>a</shared${at}>`).join('');
    const group = `<g>${shared}${'<x own="1" b="2" c="3"/>'.repeat(30)}</g>`;
    const page = await site.openFiles({ 'groups.xml': `<r>${group}${group}</r>` });
    await seeHeading(page, '60 rows, 23 columns');
    const { x, width } = (await page.getByRole('columnheader', { name: 'own' }).boundingBox())!;
    expect(x + width).toBeLessThan(page.viewportSize()!.width);
  });

  test('draws only the cells in view of a wide table', async () => {
    const row = `<x ${Array.from({ length: 2000 }, (_, at) => `c${at}="${at}"`).join(' ')}/>`;
    const page = await site.openFiles({ 'wide.xml': `<r>${row.repeat(3)}</r>` });
    await seeHeading(page, '3 rows, 2,000 columns');
    await page.getByRole('grid').press('Control+End');
    await eventually(async () => (await rowOf(page, 3)).at(-1)).toBe('1999');
    expect(await page.getByRole('gridcell').count()).toBeLessThan(100);
  });

  test('shows the start of a large file at once, and can cancel reading, converting and searching', async () => {
    // More rows than the body of the grid has height for.
    const rows = Array.from(
      { length: 300_000 },
      (_, at) => `<x n="${at + 1}">${'a'.repeat(22)}</x>`,
    );
    const folder = site.folder({ 'large.xml': `<r>${rows.join('')}<x late="1"/></r>` });
    const page = await site.openApart();
    // While `isStalled` is set, a new worker never gets the end of the file, as from a slow disk.
    let isStalled = true;
    const stall = `{ const { slice } = Blob.prototype;
      Blob.prototype.slice = function (start, end) {
        const part = slice.call(this, start, Math.min(end, 11e6));
        const stream = part.stream();
        part.stream = () => stream.pipeThrough(new TransformStream(), { preventClose: true });
        return part;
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
    const [worker] = await Promise.all([page.waitForEvent('worker'), press(page, 'Read it all')]);
    await seeHeading(page, '300,001 rows, 3 columns');
    await page.getByRole('grid').press('Control+End');
    await eventually(async () => (await rowOf(page, 300_000))[0]).toBe('300000');
    expect(await page.getByRole('row').count()).toBeLessThan(50);
    const search = page.getByRole('searchbox', { name: 'Search all rows' });
    await search.fill('299999');
    await seeText(page, '1 of 300,001 rows');

    // From here the worker's time flies and its turn never comes again, so a search stays under way.
    await worker.evaluate(() => {
      let now = Date.now();
      Date.now = () => (now += 1000);
      const deaf = { port1: {}, port2: { postMessage() {} } };
      Object.assign(globalThis, {
        MessageChannel: function () {
          return deaf;
        },
      });
    });
    await search.fill('123');
    await page.getByRole('progressbar', { name: 'Searching' }).waitFor();
    await press(page, 'Cancel');
    await seeText(page, '1 of 300,001 rows');
    expect([await search.inputValue(), (await rowOf(page, 1))[0]]).toEqual(['299999', '299999']);
  });
});
