import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { writeSite } from '../build/site.js';
import { serveFolder } from '../server/site.js';
import { sheetsOf } from './archive.js';
import { startFirefox } from './firefox.js';
import { example, useSite } from './site.js';
import { bytesIn, runCommand } from './terminal.js';
import { choose, copy, download, eventually, press, seeText, select } from './user.js';

const chromium = findTool('chromium');
const firefox = findTool('firefox');
const sqlite3 = findTool('sqlite3');

const ORDERS = { 'orders.xml': example('orders.xml') };
const NUMBER_SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r">
  <complexType><attribute name="n" type="int"/></complexType></element></schema>`;
const FORMATS = ['Excel', 'CSV', 'JSON', 'Parquet', 'SQLite'];

describe.skipIf(!chromium)('the site', () => {
  const site = useSite(chromium);
  const written = new Map<string, Buffer>();

  /** What the command that the page shows makes of the orders. Each line is run once. */
  async function commandOutput(page: Page, name: string): Promise<Buffer> {
    const line = await copy(page, 'Command line');
    if (!written.has(line)) {
      const folder = site.folder(ORDERS);
      await runCommand(line, folder);
      written.set(line, bytesIn(folder, name));
    }
    return written.get(line)!;
  }

  /** Each library that loads on demand: those of the formats, and the validator. */
  async function expectEveryFormat(page: Page): Promise<void> {
    await press(page, 'Bakery orders');
    for (const format of FORMATS) {
      await select(page, format);
      const { name, bytes } = await download(page);
      const expected = await commandOutput(page, name);
      if (format === 'Excel') expect(await sheetsOf(bytes)).toEqual(await sheetsOf(expected));
      else expect(bytes.equals(expected), format).toBe(true);
    }
    await page.getByRole('link', { name: 'Table to XML' }).click();
    await choose(page, { 'n.xsd': NUMBER_SCHEMA, 'n.csv': 'n\nseven\n' });
    await seeText(page, 'is "seven", but must be a whole number');
  }

  /** A copy of the site on a server that a test can stop, visited until the browser has stored it. */
  async function visitCopy() {
    const folder = site.folder({});
    cpSync(site.visit.built, folder, { recursive: true });
    const { server, address } = await serveFolder(folder);
    const stop = (): void => {
      server.close();
      server.closeAllConnections();
    };
    onTestFinished(stop);
    const page = await site.openApart({ serviceWorkers: 'allow' }, address);
    await seeText(page, 'Ready to work offline');
    return { page, folder, address, stop };
  }

  test('works in every format once its server has gone, also after a reload', async () => {
    const { page, stop } = await visitCopy();
    stop();
    await press(page, 'Bakery orders');
    expect((await download(page)).name).toBe('orders.xlsx');
    await page.reload();
    await expectEveryFormat(page);
  });

  test('takes a new build at the next visit, and keeps the old one while a tab runs it', async () => {
    const { page: oldTab, folder, address, stop } = await visitCopy();
    const old = readdirSync(folder).find((name) => !name.includes('.'))!;
    const names = readdirSync(join(folder, old));
    const assets = new Map(names.map((name) => [name, bytesIn(join(folder, old), name)]));
    const code = String(assets.get('page.js')).replace('Ready to work', 'Newly ready to work');
    rmSync(join(folder, old), { recursive: true });
    await writeSite(folder, assets.set('page.js', Buffer.from(code)));

    const newTab = await oldTab.context().newPage();
    await Promise.all([
      oldTab.evaluate(
        () => new Promise((done) => (navigator.serviceWorker.oncontrollerchange = () => done(0))),
      ),
      // A browser looks for a new service worker by itself, but only some seconds after a visit.
      newTab
        .goto(address)
        .then(() =>
          newTab.evaluate(async () => void (await (await navigator.serviceWorker.ready).update())),
        ),
    ]);
    await seeText(newTab, 'Newly ready to work');
    stop();
    await press(oldTab, 'Bakery orders');
    expect((await download(oldTab)).name).toBe('orders.xlsx');

    await oldTab.close();
    const locks = () => newTab.evaluate(async () => (await navigator.locks.query()).held);
    await eventually(locks).toHaveLength(1);
    await newTab.reload();
    await seeText(newTab, 'Newly ready to work');
    const stored = () => newTab.evaluate(() => caches.keys());
    await eventually(stored).toEqual([expect.not.stringContaining(old)]);
  });

  test('offers itself as one file, which does it all from the disk and can reach nothing', async () => {
    const online = await site.open();
    const [saved] = await Promise.all([
      online.waitForEvent('download'),
      online.getByRole('link', { name: 'Save this page as one file' }).click(),
    ]);
    const path = join(site.folder({}), saved.suggestedFilename());
    await saved.saveAs(path);
    const html = readFileSync(path, 'utf8');
    expect(/content="(default-src[^"]*)/.exec(html)![1]).not.toMatch(/'self'|'unsafe-|http|\*/);
    expect(html.includes('===== exceljs')).toBe(true);

    const page = await site.openApart({}, pathToFileURL(path).href);
    await seeText(page, 'This file is the whole program');
    await expectEveryFormat(page);

    expect(site.surprises).toEqual([]);
    const ask = (address: string) =>
      fetch(address, { mode: 'no-cors' }).then(
        () => 'sent',
        () => 'refused',
      );
    expect(await page.evaluate(ask, site.visit.home)).toBe('refused');
    expect(await page.workers()[0]!.evaluate(ask, site.visit.home)).toBe('refused');
    await page.close();
    for (const line of site.surprises.splice(0)) expect(line).toMatch(/Content.Security.Policy/);
  });

  test.skipIf(!sqlite3)('makes one SQLite database of linked tables', async () => {
    const page = await site.open();
    await press(page, 'Bakery orders');
    await select(page, 'Linked tables');
    await select(page, 'SQLite');
    const { name, bytes } = await download(page);
    expect(bytes.equals(await commandOutput(page, name))).toBe(true);
    const query = `PRAGMA integrity_check;
      SELECT count(*) FROM item JOIN "order" ON item._parent_id = "order"._id`;
    const path = join(site.folder({ [name]: bytes }), name);
    expect([name, String(execFileSync(sqlite3!, [path, query]))]).toEqual([
      'orders.sqlite',
      'ok\n16\n',
    ]);
  });

  test.skipIf(!firefox)(
    'loads, converts and downloads in Firefox, served and as a file',
    async () => {
      const [inputs, downloads] = [site.folder(ORDERS), site.folder({})];
      const browser = await startFirefox(firefox!, site.folder({}), downloads);
      onTestFinished(() => browser.close());
      const reference = await site.openFiles(ORDERS);
      const singleFile = pathToFileURL(join(site.visit.built, 'xmltab.html')).href;
      for (const [address, format] of [
        [site.visit.home, 'CSV'],
        [singleFile, 'SQLite'],
      ] as const) {
        await select(reference, format);
        const { name, bytes } = await download(reference);
        await browser.open(address);
        await browser.choose('//input[@type="file"]', [join(inputs, 'orders.xml')]);
        await browser.see('//*[@role="gridcell"]');
        await browser.click(`//label[normalize-space() = "${format}"]/input`);
        await browser.click('//button[normalize-space() = "Download"][not(@disabled)]');
        const isSaved = () => bytesIn(downloads, name).equals(bytes);
        await eventually(isSaved).toBe(true);
      }
    },
  );
});
