import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { ROOT } from '../../../tooling/setup/workspace.js';
import { sheetsOf, unzip } from './archive.js';
import { example, useSite } from './site.js';
import { bytesIn, runCommand } from './terminal.js';
import {
  choose,
  copy,
  download,
  drop,
  paste,
  press,
  rowOf,
  seeHeading,
  seeText,
  select,
  type Files,
} from './user.js';

const chromium = findTool('chromium');
const ORDERS = { 'orders.xml': example('orders.xml') };

describe.skipIf(!chromium)('XML to a table', () => {
  const site = useSite(chromium);
  const opened = (files: Files) => site.openFiles(files);

  async function agreedCsv(page: Page, files: Files): Promise<string> {
    await select(page, 'CSV');
    return site.agreedDownload(page, files);
  }

  test('a dropped file shows its structure, table and types', async () => {
    const page = await site.open();
    await drop(page, join(site.folder(ORDERS), 'orders.xml'));
    await seeHeading(page, '10 rows, 8 columns');
    expect((await rowOf(page, 0)).slice(0, 3)).toEqual([
      'id number',
      'date date',
      'customer.name text',
    ]);
    expect((await rowOf(page, 1)).slice(2, 5)).toEqual([
      'Harbour Café',
      'Whitby',
      'Sourdough loaf, Croissant',
    ]);
    await page.getByRole('treeitem', { name: 'order rows 10', selected: true }).waitFor();
    await page.getByRole('treeitem', { name: 'item 16' }).waitFor();
    await seeHeading(page, 'Every value in your file was read');
  });

  test('pasted text is read as it stands, whatever encoding it declares', async () => {
    const page = await site.open();
    await paste(page, '<?xml version="1.0" encoding="ISO-8859-1"?><a><b n="é"/><b n="東"/></a>');
    await seeHeading(page, '2 rows, 1 column');
    expect([await rowOf(page, 1), await rowOf(page, 2)]).toEqual([['é'], ['東']]);

    await press(page, 'Open another file');
    await press(page, 'Paste XML');
    await page.getByRole('textbox').fill('<a><b>1</b><b>2</b><b>3</b></a>');
    await press(page, 'Continue');
    await seeHeading(page, '3 rows, 1 column');
  });

  test("each download of an example has the command's bytes", async () => {
    const page = await site.open();
    await press(page, 'Bakery orders');
    const folder = site.folder(ORDERS);
    for (const [label, format] of Object.entries({
      CSV: 'csv',
      JSON: 'json',
      Parquet: 'parquet',
    })) {
      await select(page, label);
      await runCommand(`xmltab orders.xml -o expected.${format}`, folder);
      const bytes = bytesIn(folder, `expected.${format}`);
      expect(await download(page)).toEqual({ name: `orders.${format}`, bytes });
    }
    await select(page, 'Excel');
    await runCommand('xmltab orders.xml -o expected.xlsx', folder);
    const sheets = await sheetsOf((await download(page)).bytes);
    expect(sheets).toEqual(await sheetsOf(bytesIn(folder, 'expected.xlsx')));
    expect(sheets[0]).toContain('Harbour Café');
  });

  test('a click on an element makes it the record, and can be undone', async () => {
    const page = await opened(ORDERS);
    await page.getByRole('treeitem', { name: 'item 16' }).click();
    await seeHeading(page, /^16 rows/);
    expect(await agreedCsv(page, ORDERS)).toContain('Harbour Café,Whitby,Croissant,40,2.60\n');
    await press(page, 'Undo: Rows chosen by you');
    await seeHeading(page, '10 rows, 8 columns');
  });

  test('lists become rows, and unticked columns stay out', async () => {
    const page = await opened(ORDERS);
    await select(page, 'A row per item');
    await seeHeading(page, '16 rows, 8 columns');
    await press(page, 'Columns');
    await press(page, 'None');
    expect(await page.getByRole('button', { name: 'Download' }).isDisabled()).toBe(true);
    await page.getByRole('checkbox', { name: /^id/ }).check();
    await page.getByRole('checkbox', { name: 'item.price' }).check();
    await page.keyboard.press('Escape');
    await seeHeading(page, '16 rows, 2 columns');
    expect(await agreedCsv(page, ORDERS)).toMatch(/^id,item\.price\n1041,5\.40\n1041,2\.60\n/);
  });

  test('the summary names what was left out, and offers to add it', async () => {
    const page = await site.open();
    await press(page, 'Bank statement');
    await seeHeading(page, 'Some values were left out');
    await seeText(page, '/statement/openingBalance');
    await press(page, 'Add what fits to each row');
    await page.getByRole('columnheader', { name: 'statement.openingBalance' }).waitFor();
    await seeHeading(page, 'Every value in your file was read');
  });

  test('several files, one of them gzipped, make one table', async () => {
    const files = {
      'a.xml': '<r><x n="1"/><x n="2"/></r>',
      'b.xml.gz': gzipSync('<r><x n="3" m="4"/></r>'),
    };
    const csv = await agreedCsv(await opened(files), files);
    expect(csv).toBe('_file,n,m\na.xml,1,\na.xml,2,\nb.xml.gz,3,4\n');
  });

  test('a zip stands for the XML files in it', async () => {
    const zip = readFileSync(join(ROOT, 'packages/io/test/fixtures/several.zip'));
    const page = await opened({ 'export.zip': zip });
    await seeText(page, /^Skipped \d+ files?/);
    expect(await agreedCsv(page, { 'export.zip': zip })).toMatch(/^_file,.*\nexport\.zip\//);
  });

  test('linked tables are shown one at a time, and come as a zip or a workbook', async () => {
    const page = await opened(ORDERS);
    await select(page, 'Linked tables');
    await seeHeading(page, '3 linked tables');
    await page.getByRole('treeitem', { name: 'item rows 16' }).waitFor();
    await select(page, 'order 10');
    await expect.poll(() => rowOf(page, 1)).toContain('Whitby');
    await select(page, 'item 16');
    await expect.poll(() => rowOf(page, 2)).toEqual(['4', '2', 'Croissant', '40', '2.60']);
    for (const [format, contentOf] of [
      ['CSV', unzip],
      ['Excel', sheetsOf],
    ] as const) {
      await select(page, format);
      const { name, bytes } = await download(page);
      const content = await contentOf(bytes);
      expect(Object.keys(content)).toHaveLength(4);
      for (const folder of await site.runCopies(page, ORDERS)) {
        expect(await contentOf(bytesIn(folder, name))).toEqual(content);
      }
    }
  });

  test('linked tables can be those of one element', async () => {
    const page = await opened(ORDERS);
    await select(page, 'Linked tables');
    await page.getByRole('treeitem', { name: 'order rows 10' }).click();
    await seeHeading(page, '2 linked tables');
    expect(await copy(page, 'Command line')).toMatch(/--tables --records \S+order/);
  });

  test('a table can be tidied, and a step of that turned off', async () => {
    const files = { 'taps.xml': '<r><tap><n>1</n><open/></tap><tap><n>2</n></tap></r>' };
    const page = await opened(files);
    await page.getByRole('button', { name: 'Tidy it' }).first().click();
    await seeText(page, 'An element that is there and empty is true');
    expect(await agreedCsv(page, files)).toBe('n,open\n1,true\n2,\n');
    await press(page, 'Turn it off');
    await page.getByText('An element that is there and empty is true').waitFor({ state: 'hidden' });
    expect(await agreedCsv(page, files)).toBe('n\n1\n2\n');
  });

  test('a hint with a button names no flag', async () => {
    const page = await opened(ORDERS);
    await page.getByRole('button', { name: 'Give each its own row' }).waitFor();
    expect(await page.locator('.notes').textContent()).not.toMatch(/--|`|explode/);
    await press(page, 'Give each its own row');
    await seeHeading(page, '16 rows, 8 columns');
  });

  test('a malformed file gets its place and excerpt, and can be recovered', async () => {
    const files = { 'broken.xml': '<r>\n<x>one</x>\n<x>salt & pepper</x>\n<x>three</x>\n</r>' };
    const page = await opened(files);
    await seeHeading(page, 'There is a mistake in this XML');
    await seeText(page, 'broken.xml, line 3, column 9');
    expect(await page.locator('.excerpt').textContent()).toBe('<x>salt & pepper</x>');
    expect(await page.locator('.excerpt mark').textContent()).toBe('&');
    expect(await page.getByRole('button', { name: 'Download' }).isDisabled()).toBe(true);
    await press(page, 'Keep what can be read');
    await seeHeading(page, 'Some values were changed');
    expect(await agreedCsv(page, files)).toBe('x\none\nsalt & pepper\nthree\n');
  });

  test('a file in an undeclared encoding asks for its language', async () => {
    const page = await opened({
      'old.xml': Buffer.from('<r><x>\xcf\xf0\xe8</x><x/></r>', 'latin1'),
    });
    await page.getByLabel('Which language is it written in?').selectOption('windows-1251');
    expect(await rowOf(page, 1)).toEqual(['При']);
  });

  test('a value too long for Excel stops the download until it may be cut', async () => {
    const page = await opened({ 'long.xml': `<r><x>${'a'.repeat(40_000)}</x><x>b</x></r>` });
    await press(page, 'Download');
    await seeHeading(page, 'A value does not fit this format');
    await Promise.all([page.waitForEvent('download'), press(page, 'Cut long values short')]);
    await seeText(page, /32,767 characters/);
    expect(await copy(page, 'Command line')).toContain('--truncate');
  });

  test('markup in values and names stays text, on the page and in what is copied', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const escaped = markup.replace('<', '&lt;');
    const name = `-$(touch made) '${markup}".xml`;
    const record = `<x><f name="${escaped}">${escaped}</f><f name="it's, $(touch made)">2</f></x>`;
    const files = { [name]: `<r>${record}${record}</r>` };
    const page = await opened(files);
    await seeHeading(page, name);
    expect(await rowOf(page, 0)).toEqual([`${markup} text`, "it's, $(touch made) number"]);
    expect(await rowOf(page, 1)).toEqual([markup, '2']);
    await press(page, 'Columns');
    await page.getByRole('checkbox', { name: 'touch' }).uncheck();
    await page.keyboard.press('Escape');
    await select(page, 'CSV');
    const expected = `${markup}\n`.repeat(3);
    expect(String((await download(page)).bytes)).toBe(expected);

    const output = name.replace('.xml', '.csv');
    const [typed, coded] = await site.runCopies(page, files);
    expect(readdirSync(typed).sort()).toEqual([output, name]);
    expect([typed, coded].map((cwd) => String(bytesIn(cwd, output)))).toEqual([expected, expected]);
    expect(await page.locator('main img').count()).toBe(0);

    await press(page, 'Open another file');
    await choose(page, { [name]: `<r>${markup}</r>` });
    await seeText(page, `<r>${markup}</r>`);
    expect(await page.locator('main img').count()).toBe(0);
  });
});
