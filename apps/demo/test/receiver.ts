// The tests of a sheet with a schema or a sample. They run in reverse.test.ts, to share its browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { sheetsOf, unzip } from './archive.js';
import type { useSite } from './site.js';
import { bytesIn, runCommand } from './terminal.js';
import { choose, copy, download, drop, press, seeHeading, seeText, type Files } from './user.js';

const textOf = (name: string): string =>
  readFileSync(new URL(`../src/reverse/receiver/${name}`, import.meta.url), 'utf8');
const SCHEMA = { 'deliveries.xsd': textOf('deliveries.xsd') };
const SHEET = { 'deliveries.csv': textOf('deliveries.csv') };
const SAMPLE = `<manifest version="2">
  <sender>Sample Ltd</sender>
  <count>1</count>
  <pickup day="2001-01-01">
    <parcel><to><name>Nobody</name></to><size><kg>1.00</kg></size></parcel>
  </pickup>
</manifest>
`;

/** Opens a picker, searches it if there is a query, and takes what comes first. */
async function pick(page: Page, button: string | RegExp, query = ''): Promise<void> {
  await press(page, button);
  const search = page.getByRole('dialog').getByRole('searchbox');
  await search.fill(query);
  await search.press('Enter');
  await search.waitFor({ state: 'detached' });
}

const valueOf = (page: Page, field: string) => page.getByLabel(field, { exact: true });
const sourceOf = (page: Page, field: string) => page.getByLabel(`Source of ${field}`);
const compact = (xml: string): string => xml.replace(/>\s+/g, '>');

export function testReceiver(site: ReturnType<typeof useSite>): void {
  const opened = (files: Files) => site.openFiles(files, '#to-xml');
  const XML = 'Download XML';

  test('headers find their fields, and the rest are constants, counts and sums', async () => {
    const page = await site.open('#to-xml');
    await press(page, 'Parcels for a carrier');
    await seeText(page, '2 columns have no field yet: Recipient');
    await pick(page, 'Choose a field for “Recipient”');
    await pick(page, 'Weight in kg: Choose a field');
    await seeText(page, '3 fields need a column or a value');
    await press(page, 'sender');
    await page.keyboard.insertText("Ann's = best, Ltd");
    await valueOf(page, 'service').selectOption('express');
    await sourceOf(page, 'parcelCount').selectOption('Number of rows');
    await pick(page, 'Add a field', 'total');
    await sourceOf(page, 'totalWeight').selectOption('Sum of Weight in kg');
    await seeText(page, 'Fits the schema');
    const xml = compact(await site.agreedDownload(page, { ...SHEET, ...SCHEMA }, XML));
    expect(xml).toContain(
      "<sender>Ann's = best, Ltd</sender><service>express</service><parcelCount>4</parcelCount>" +
        '<pickup day="2025-03-03"><totalWeight>4.35</totalWeight><parcel reference="P-1041">' +
        '<recipientName>Ada Thorpe</recipientName>',
    );
    expect(xml).toContain('<pickup day="2025-03-04"><totalWeight>11.00</totalWeight>');
  });

  test('each fault is on its cell, and a corrected sheet keeps the choices', async () => {
    const sheet = (day: string, name: string, weight: string): string =>
      'sender;service;day;reference;Who;postcode;weight;mine\n' +
      `Us;express;03.03.2025;1;${name};LS1;2,40;x\n\nUs;express;${day};2;Ben;YO7;${weight};x\n`;
    const page = await opened({ 'mine.csv': sheet('31.02.2025', '', 'heavy') });
    await drop(page, join(site.folder(SCHEMA), 'deliveries.xsd'));
    await pick(page, 'Who: Choose a field', 'recipient name');
    await press(page, 'Leave it out');
    await page.getByLabel('Dates look like').selectOption('31.03.2025');
    await page.getByLabel('Numbers look like').selectOption('1234,50');
    await valueOf(page, 'parcelCount').fill('two');
    await seeText(page, 'It is "two", but must be a whole number');
    const marked = page.locator('[role=gridcell][aria-invalid]');
    expect(await marked.allTextContents()).toEqual(['', '31.02.2025', 'heavy']);

    await press(page, XML);
    expect(await page.locator(':focus h2').textContent()).toBe('Before the XML can be made');
    await press(page, 'Row 4, weight');
    await seeText(page, 'This cell is "heavy", but must be a number.');
    const selected = page.getByRole('gridcell', { selected: true });
    expect(await selected.textContent()).toBe('heavy');
    const row = page.getByRole('row').filter({ has: selected });
    expect(await row.getByRole('rowheader').textContent()).toBe('4');

    const mended = { 'mine.csv': sheet('28.02.2025', 'Ada', '1,5') };
    await choose(page, mended, 'Replace the sheet');
    await valueOf(page, 'parcelCount').fill('2');
    await seeText(page, 'Fits the schema');
    expect(await marked.count()).toBe(0);
    const xml = await site.agreedDownload(page, { ...mended, ...SCHEMA }, XML);
    expect(xml).toMatch(/day="2025-02-28".*<weight>1\.5</s);
  });

  test('a schema alone, even of several files, gives the template for a record', async () => {
    const outer = {
      'outer.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema">
        <include schemaLocation="deliveries.xsd"/></schema>`,
    };
    const page = await opened(outer);
    await seeText(page, 'The schema refers to "deliveries.xsd", which was not found.');
    await choose(page, SCHEMA, 'Add the schema’s other files');
    await seeHeading(page, 'A template of 8 columns');
    await pick(page, 'Each row becomes parcel', 'pickup');
    await page.getByRole('button', { name: 'Each row becomes pickup' }).waitFor();
    await pick(page, 'Add a field', 'note');
    await seeHeading(page, 'A template of 9 columns');
    const { name, bytes } = await download(page, 'Download template');
    expect(await copy(page, 'Command line')).toBe(
      'xmltab template --xsd outer.xsd --records pickup --add note -o outer-template.xlsx',
    );
    // Only the time of writing differs.
    const partsOf = async (workbook: Buffer) =>
      Object.entries(await unzip(workbook))
        .filter(([path]) => path.startsWith('xl/'))
        .map(([path, part]) => [path, String(part)]);
    for (const folder of await site.runCopies(page, { ...outer, ...SCHEMA })) {
      expect(await partsOf(bytesIn(folder, name))).toEqual(await partsOf(bytes));
    }
    await choose(page, { [name]: bytes }, 'Add your sheet');
    await seeText(page, '9 of 9 matched');
  });

  test('a sample gives a template, and its structure and constants to a sheet', async () => {
    const sheet = { 'mine.csv': 'When,name,kg\n2025-03-03,Ada,2.4\n2025-03-04,Ben,1\n' };
    const sample = { 'sample.xml': SAMPLE };
    const page = await opened(sample);
    await press(page, 'Use it as a sample');
    await seeHeading(page, 'A template of 6 columns');
    const { name, bytes } = await download(page, 'Download template');
    const folder = site.folder(sample);
    await runCommand(await copy(page, 'Command line'), folder);
    expect(await sheetsOf(bytes)).toEqual(await sheetsOf(bytesIn(folder, name)));

    await choose(page, sheet, 'Add your sheet');
    await pick(page, 'When: Choose a field', 'day');
    await seeText(page, 'In the sample: Sample Ltd');
    await valueOf(page, 'manifest.sender').fill('Us');
    await sourceOf(page, 'manifest.count').selectOption('Number of rows');
    const parcel = (day: string, name: string, kg: string): string =>
      `<pickup day="${day}"><parcel><to><name>${name}</name></to><size><kg>${kg}</kg></size></parcel></pickup>`;
    expect(compact(await site.agreedDownload(page, { ...sheet, ...sample }, XML))).toContain(
      '<manifest version="2"><sender>Us</sender><count>2</count>' +
        `${parcel('2025-03-03', 'Ada', '2.40')}${parcel('2025-03-04', 'Ben', '1.00')}</manifest>`,
    );
  });
}
