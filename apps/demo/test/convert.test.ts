import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
  eventually,
  openColumn,
  paste,
  press,
  rowOf,
  seeHeading,
  seeText,
  select,
  type Files,
} from './user.js';

const chromium = findTool('chromium');
const INVOICES = { 'invoices.xml': example('invoices.xml') };
const ORDERS = { 'orders.xml': example('orders.xml') };

describe.skipIf(!chromium)('XML to a table', () => {
  const site = useSite(chromium);

  /** The download, once the copied command has written the same. */
  async function agreedCsv(page: Page, files: Files, folder = site.folder(files)): Promise<string> {
    await select(page, 'CSV');
    const { name, bytes } = await download(page);
    await runCommand(await copy(page, 'Command line'), folder);
    expect(String(bytesIn(folder, name))).toBe(String(bytes));
    return String(bytes);
  }

  /** The same, and the copied program too. */
  async function fullyAgreedCsv(page: Page, files: Files): Promise<string> {
    await select(page, 'CSV');
    return site.agreedDownload(page, files);
  }

  test('a dropped file opens tidy, with the plain table and the other likely one a click away', async () => {
    const page = await site.open();
    await drop(page, join(site.folder(INVOICES), 'invoices.xml'));
    await seeHeading(page, '20 rows, 10 columns');
    expect((await rowOf(page, 1)).slice(0, 6)).toEqual([
      'INV-20417',
      '2026-03-02',
      'Pennine Timber',
      'TB-114',
      'Oak board',
      'oak',
    ]);
    await page.getByRole('treeitem', { name: 'Line rows 20', selected: true }).waitFor();
    await seeText(page, 'Every value in your file was read');
    await page.getByRole('switch', { name: 'Tidy' }).uncheck();
    await eventually(async () => (await rowOf(page, 1))[1]).toBe('20260302');
    expect(await copy(page, 'Command line')).toBe('xmltab invoices.xml -o invoices.xlsx');
    await page.getByRole('switch', { name: 'Tidy' }).check();
    await press(page, 'Invoice 7');
    await seeHeading(page, /^7 rows/);
    expect(await agreedCsv(page, INVOICES)).toContain('Pennine Timber,TB-114|TB-131|TB-902,');
    await press(page, 'Undo: Rows chosen by you');
    await seeHeading(page, '20 rows, 10 columns');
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
      await runCommand(`xmltab orders.xml --tidy -o expected.${format}`, folder);
      const bytes = bytesIn(folder, `expected.${format}`);
      expect(await download(page)).toEqual({ name: `orders.${format}`, bytes });
    }
    await select(page, 'Excel');
    await runCommand('xmltab orders.xml --tidy -o expected.xlsx', folder);
    const sheets = await sheetsOf((await download(page)).bytes);
    expect(sheets).toEqual(await sheetsOf(bytesIn(folder, 'expected.xlsx')));
    expect(sheets[0]).toContain('Harbour Café');
  });

  test('an element of the structure becomes the record, and its lists become rows', async () => {
    const page = await site.openFiles(ORDERS);
    await page.getByRole('treeitem', { name: /^order (rows )?10/ }).click();
    await seeHeading(page, '10 rows, 8 columns');
    await select(page, 'A row per item');
    await seeHeading(page, '16 rows, 8 columns');
    await press(page, 'Columns');
    await press(page, 'None');
    expect(await page.getByRole('button', { name: 'Download' }).isDisabled()).toBe(true);
    await page.getByRole('checkbox', { name: /^id/ }).check();
    await page.getByRole('checkbox', { name: 'price' }).check();
    await page.keyboard.press('Escape');
    await seeHeading(page, '16 rows, 2 columns');
    expect(await agreedCsv(page, ORDERS)).toMatch(/^id,\S*price\n1041,5\.40\n1041,2\.60\n/);
  });

  test('a notice leads with a sentence, folds its paths, and goes when its button is pressed', async () => {
    const page = await site.open();
    await press(page, 'Bank statement');
    await page.getByRole('switch', { name: 'Tidy' }).uncheck();
    await press(page, 'Some values were left out');
    const note = page.getByRole('listitem').filter({ hasText: '3 values were left out' });
    const path = note.getByText('/statement/openingBalance');
    await note.waitFor();
    expect(await path.isVisible()).toBe(false);
    await note.getByText('Show which').click();
    await path.waitFor();
    expect(await page.locator('.notes').textContent()).not.toMatch(/--|`/);
    await press(page, 'Add them to each row');
    await note.waitFor({ state: 'detached' });
    await page.getByRole('columnheader', { name: 'statement.openingBalance' }).waitFor();
  });

  test('a folder, a gzipped file and a zip make one table', async () => {
    const folder = site.folder({
      'b.xml.gz': gzipSync('<r><x n="4" m="5"/></r>'),
      'export.zip': readFileSync(join(ROOT, 'packages/io/test/fixtures/several.zip')),
    });
    mkdirSync(join(folder, 'march/late'), { recursive: true });
    const inside = {
      'z.xml': '<r><x n="1"/><x n="2"/></r>',
      'late/a.dat': '<r><x n="3"/></r>',
      'notes.txt': 'hello',
      '.hidden.xml': '<r/>',
    };
    for (const [name, text] of Object.entries(inside))
      writeFileSync(join(folder, 'march', name), text);
    const page = await site.open();
    await drop(page, join(folder, 'march'), join(folder, 'b.xml.gz'));
    await press(page, 'Some values were left out');
    await seeText(page, 'Skipped 2 files as hidden or not XML data.');
    expect(await agreedCsv(page, {}, folder)).toBe(
      '_file,n,m\nmarch/late/a.dat,3,\nmarch/z.xml,1,\nmarch/z.xml,2,\nb.xml.gz,4,5\n',
    );
    await drop(page, join(folder, 'export.zip'));
    await seeHeading(page, 'export.zip');
    expect(await agreedCsv(page, {}, folder)).toMatch(/^_file,.*\nexport\.zip\//);
  });

  test('linked tables are shown and edited one at a time, and come as a zip or a workbook', async () => {
    const page = await site.openFiles(ORDERS);
    await select(page, 'Linked tables');
    await seeHeading(page, '3 linked tables');
    await select(page, 'item 16');
    await eventually(() => rowOf(page, 2)).toEqual(['4', '2', 'Croissant', '40', '2.60']);
    await openColumn(page, 'price');
    await page.getByLabel('Name').fill('each');
    await press(page, 'Move left');
    await press(page, 'Hide');
    await press(page, 'Columns');
    await page.getByRole('checkbox', { name: 'each' }).check();
    await page.keyboard.press('Escape');
    const folder = site.folder(ORDERS);
    for (const [format, contentOf] of [
      ['Excel', sheetsOf],
      ['CSV', unzip],
    ] as const) {
      await select(page, format);
      const { name, bytes } = await download(page);
      await runCommand(await copy(page, 'Command line'), folder);
      expect(await contentOf(bytesIn(folder, name))).toEqual(await contentOf(bytes));
    }
    const files = await unzip(bytesIn(folder, 'orders-tables.zip'));
    expect(String(files['item.csv'])).toMatch(/^_id,_parent_id,product,each,quantity\n/);
    await press(page, 'Structure');
    await page.getByRole('treeitem', { name: 'order rows 10' }).click();
    await seeHeading(page, '2 linked tables');
  });

  test('columns are renamed, retyped, moved and hidden, and that is saved, loaded and kept', async () => {
    const ledger = (days: readonly string[]): string =>
      `<ledger>${days.map((day, at) => `<entry no="${at + 7}" day="${day}" memo="m${at}" till="A"/>`).join('')}</ledger>`;
    const march = { 'march.xml': ledger(['01/03/2031', '02/03/2031']) };
    const page = await site.openFiles(march);
    await openColumn(page, 'memo');
    await page.getByRole('combobox', { name: 'Type' }).selectOption('whole number');
    await seeText(page, '2 values do not fit, so the type stays text. Row 1 has "m0".');
    await page.getByLabel('Name').fill('no');
    await seeText(page, 'Another column has that name.');
    await page.getByLabel('Name').fill('a=b, c');
    await page.keyboard.press('Escape');
    await openColumn(page, 'day');
    await page.getByRole('combobox', { name: 'Type' }).selectOption('date');
    await press(page, 'Read as D/M/YYYY');
    await eventually(() => rowOf(page, 1)).toContain('2031-03-01');
    await page.keyboard.press('Escape');
    await openColumn(page, 'till');
    await press(page, 'Hide');
    await page
      .getByRole('button', { name: 'day date' })
      .dragTo(page.getByRole('columnheader', { name: 'no number' }));
    const header = ['day date', 'no number', 'a=b, c text'];
    await eventually(() => rowOf(page, 0)).toEqual(header);
    const csv = 'day,no,"a=b, c"\n2031-03-01,7,m0\n2031-03-02,8,m1\n';
    expect(await agreedCsv(page, march)).toBe(csv);

    await press(page, 'Mapping');
    const mapping = await download(page, 'Save as a mapping');
    const april = { 'april.xml': ledger(['03/04/2031', '04/04/2031', '05/04/2031']) };
    await page.reload();
    await choose(page, april);
    await eventually(() => rowOf(page, 0)).toEqual(header);
    await press(page, 'Undo: Your choices for march.xml');
    await eventually(() => rowOf(page, 1)).toEqual(['7', '03/04/2031', 'm0', 'A']);
    await press(page, 'Mapping');
    await choose(page, { [mapping.name]: mapping.bytes }, 'Load a mapping');
    await eventually(() => rowOf(page, 0)).toEqual(header);
    expect(await copy(page, 'Command line')).toContain('--mapping march-mapping.json');
    expect(await fullyAgreedCsv(page, { ...april, [mapping.name]: mapping.bytes })).toMatch(
      /^day,no,"a=b, c"\n2031-04-03,7,m0\n/,
    );
  });

  test('a schema beside the XML gives the columns and their types', async () => {
    const schema = (body: string): string =>
      `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
    const files = {
      'types.xsd': schema(
        '<xs:complexType name="Pen"><xs:attribute name="code" type="xs:string"/><xs:attribute name="ink" type="xs:string"/></xs:complexType>',
      ),
      'pens.xml': '<pens><pen code="1"/><pen code="2" cap="red"/></pens>',
      'pens.xsd': schema(
        '<xs:include schemaLocation="types.xsd"/><xs:element name="pens"><xs:complexType><xs:sequence><xs:element name="pen" type="Pen" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>',
      ),
    };
    const page = await site.openFiles(files);
    expect(await rowOf(page, 0)).toEqual(['code text', 'ink text']);
    await openColumn(page, 'ink');
    await page.getByLabel('Name').fill('colour');
    await page.keyboard.press('Escape');
    expect(await copy(page, 'Command line')).toContain('pens.xml --xsd pens.xsd');
    expect(await fullyAgreedCsv(page, files)).toBe('code,colour\n1,\n2,\n');
    await press(page, 'Some values were left out');
    await press(page, 'Read it without the schema');
    await eventually(() => rowOf(page, 0)).toEqual(['code number', 'cap text']);
  });

  test('a malformed file gets its place and excerpt, and can be recovered', async () => {
    const files = { 'broken.xml': '<r>\n<x>one</x>\n<x>salt & pepper</x>\n<x>three</x>\n</r>' };
    const page = await site.openFiles(files);
    await seeHeading(page, 'There is a mistake in this XML');
    await seeText(page, 'broken.xml, line 3, column 9');
    expect(await page.locator('.excerpt').textContent()).toBe('<x>salt & pepper</x>');
    expect(await page.locator('.excerpt mark').textContent()).toBe('&');
    expect(await page.getByRole('button', { name: 'Download' }).isDisabled()).toBe(true);
    await press(page, 'Keep what can be read');
    await seeText(page, 'Some values were changed');
    expect(await agreedCsv(page, files)).toBe('x\none\nsalt & pepper\nthree\n');
  });

  test('a file in an undeclared encoding asks for its language', async () => {
    const page = await site.openFiles({
      'old.xml': Buffer.from('<r><x>\xcf\xf0\xe8</x><x/></r>', 'latin1'),
    });
    await page.getByLabel('Which language is it written in?').selectOption('windows-1251');
    expect(await rowOf(page, 1)).toEqual(['При']);
  });

  test('a value too long for Excel stops the download until it may be cut', async () => {
    const page = await site.openFiles({
      'long.xml': `<r><x>${'a'.repeat(40_000)}</x><x>b</x></r>`,
    });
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
    const page = await site.openFiles(files);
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
