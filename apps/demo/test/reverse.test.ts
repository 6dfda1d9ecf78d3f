import { join } from 'node:path';
import { createWorkbook, MemorySink } from '@xmltab/io';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { unzip } from './archive.js';
import { testReceiver } from './receiver.js';
import { example, useSite } from './site.js';
import { bytesIn, runCommand } from './terminal.js';
import {
  choose,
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
const ORIGINAL = example('orders.xml');
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

describe.skipIf(!chromium)('a table to XML', () => {
  const site = useSite(chromium);
  const opened = (files: Files) => site.openFiles(files, '#to-xml');

  /** The table that the command makes of the orders. */
  async function converted(output: string, flags = ''): Promise<Buffer> {
    const folder = site.folder({ 'orders.xml': ORIGINAL });
    await runCommand(`xmltab orders.xml -o ${output} ${flags}`, folder);
    return bytesIn(folder, output);
  }

  async function xmlOf(page: Page): Promise<string> {
    return String((await download(page)).bytes);
  }

  test('a table gets the names and the layout that are asked for', async () => {
    const page = await site.open('#to-xml');
    await press(page, 'Plant list');
    expect((await rowOf(page, 1)).slice(0, 2)).toEqual(['0012', 'Lavender']);
    await select(page, 'Attributes');
    await page.getByLabel('Name for the whole').fill('my plants');
    await page.getByLabel('Name for each row').fill('plant');
    const xml = await site.agreedDownload(page, { 'plants.csv': example('plants.csv') });
    expect(xml).toContain('<my_plants>\n  <plant code="0012" name="Lavender" pot="2 litres"');
    expect(await page.getByLabel('XML text').textContent()).toBe(xml);
  });

  test('pasted cells nest by their headings', async () => {
    const page = await site.open('#to-xml');
    await paste(page, '@id\tplace/town\n7\tYork, North\n');
    expect((await xmlOf(page)).replace(/>\s+/g, '>')).toContain(
      '<root><record id="7"><place><town>York, North</town></place></record></root>',
    );
  });

  test('an edited table goes back into the original that is dropped on it', async () => {
    const files = {
      'orders.csv': String(await converted('t.csv')).replace('Thirsk', 'Leeds'),
      'orders.xml': ORIGINAL,
    };
    const page = await opened({ 'orders.csv': files['orders.csv'] });
    await drop(page, join(site.folder(files), 'orders.xml'));
    await page.getByRole('button', { name: 'Undo: orders.xml' }).waitFor();
    expect(await site.agreedDownload(page, files)).toBe(ORIGINAL.replace('Thirsk', 'Leeds'));
  });

  test('a column that the original lacks can be left out', async () => {
    const table = String(await converted('t.csv')).replaceAll('\n', ',my notes\n');
    const files = { 'orders.csv': table, 'orders.xml': ORIGINAL };
    const page = await opened(files);
    await seeHeading(page, 'A column has no place in the XML');
    await press(page, 'Leave that column out');
    expect(await site.agreedDownload(page, files)).toBe(ORIGINAL);
  });

  test('exploded rows can be joined again', async () => {
    const table = await converted('t.csv', '--explode item');
    const page = await opened({ 'orders.csv': table, 'orders.xml': ORIGINAL });
    await press(page, 'Join those rows');
    expect(await xmlOf(page)).toBe(ORIGINAL);
  });

  test('linked tables give the document back: as a workbook, a zip or its files', async () => {
    const workbook = await converted('t.xlsx', '--tables');
    expect(await xmlOf(await opened({ 'orders.xlsx': workbook }))).toBe(ORIGINAL);
    const zip = await converted('t.zip', '--tables --format csv');
    expect(await xmlOf(await opened({ 'orders-tables.zip': zip }))).toBe(ORIGINAL);
    const files = await unzip(zip);
    files['item.csv'] = Buffer.from(String(files['item.csv']).replaceAll('\n', ',mine\n'));
    const page = await opened(files);
    await press(page, 'Leave that column out');
    expect(await site.agreedDownload(page, files)).toBe(ORIGINAL);
  });

  test('the sheet on show is the one that becomes XML', async () => {
    const sink = new MemorySink();
    const workbook = await createWorkbook(sink);
    for (const name of ['First', 'Second']) {
      await (await workbook.addSheet(name, [{ name: 'from', type: 'string' }])).write([[name]]);
    }
    await workbook.end();
    const files = { 'two.xlsx': sink.bytes() };
    const page = await opened(files);
    await select(page, 'Second');
    expect(await site.agreedDownload(page, files)).toBe(
      `${DECLARATION}<root>\n  <record>\n    <from>Second</from>\n  </record>\n</root>\n`,
    );
  });

  test('markup in cells and headings stays text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const page = await opened({ 'markup.csv': `id,${markup}\n1,${markup}\n` });
    await seeHeading(page, 'Some values were changed');
    expect([await rowOf(page, 0), await rowOf(page, 1)]).toEqual([
      ['id', markup],
      ['1', markup],
    ]);
    await seeText(page, `"${markup}" to _`);
    await seeText(page, '&lt;img src=x onerror=alert(1)&gt;');
    expect(await page.locator('main img').count()).toBe(0);
  });

  test('a table as Excel saves it in Europe can have its letters and commas put right', async () => {
    const files = { 'saved.csv': Buffer.from('town;price\nPlze\xf2;1,50\n', 'latin1') };
    const page = await opened(files);
    await press(page, 'Write them with a point');
    await page.getByLabel('Which language is it written in?').selectOption('windows-1250');
    expect(await site.agreedDownload(page, files)).toMatch(/<town>Plzeň<.*<price>1\.50</s);
  });

  test('a broken table gets its line', async () => {
    const page = await opened({ 'broken.csv': 'a,b\n1,2\n3,"4\n' });
    await seeHeading(page, 'There is a mistake in this table');
    await seeText(page, 'broken.csv, line 3');
    expect(await page.getByRole('button', { name: 'Download' }).isDisabled()).toBe(true);
  });

  test('a file in the wrong view is carried to the other', async () => {
    const page = await opened({ 'orders.xml': ORIGINAL });
    await press(page, 'Turn it into a table instead');
    await page.getByRole('gridcell').first().waitFor();
    await press(page, 'Open another file');
    await choose(page, { 'plants.csv': example('plants.csv') });
    await press(page, 'Turn it into XML instead');
    await seeText(page, '5 rows, 5 columns');
  });

  describe('for a receiver', () => testReceiver(site));
});
