import { XmltabError } from '@xmltab/core';
import type { Archive } from './archive.js';
import { formatsOfStyles } from './formats.js';
import type { Book, SheetEntry } from './sheet.js';
import { SharedStrings, unescapeText } from './strings.js';

/** Reads all of a workbook but its cells. Sheets that hold only a chart are not listed. */
export async function openBook(archive: Archive): Promise<{ book: Book; sheets: SheetEntry[] }> {
  const main = (await archive.relationships('')).find(({ type }) => type === 'officeDocument');
  const path = main?.path ?? 'xl/workbook.xml';
  if (!archive.has(path) || !/workbook[^/]*\.xml$/i.test(path)) throw notWorkbook(archive, path);
  const parts = await archive.relationships(path);
  const partOf = (wanted: string): string | undefined =>
    parts.find((part) => part.type === wanted && archive.has(part.path))?.path;
  const elements = await archive.elements(path, 'sheet', 'workbookPr');
  const is1904 = elements.some(({ attributes }) =>
    /^(1|true)$/.test(attributes.get('date1904') ?? ''),
  );

  const [stylesPath, stringsPath] = [partOf('styles'), partOf('sharedStrings')];
  const styles = stylesPath === undefined ? [] : await archive.elements(stylesPath, 'numFmt', 'xf');
  const strings = new SharedStrings();
  if (stringsPath !== undefined)
    for await (const tape of archive.tapes(stringsPath)) strings.read(tape);

  const sheets: SheetEntry[] = [];
  for (const { attributes } of elements.filter(({ name }) => name === 'sheet')) {
    const part = parts.find(({ id }) => id === attributes.get('id'));
    if (!part) throw archive.damaged('one of its sheets is missing');
    if (part.type !== 'worksheet') continue;
    const isHidden = (attributes.get('state') ?? 'visible') !== 'visible';
    sheets.push({ name: unescapeText(attributes.get('name') ?? ''), path: part.path, isHidden });
  }
  return { book: { archive, strings, formats: formatsOfStyles(styles, is1904) }, sheets };
}

function notWorkbook(archive: Archive, path: string): XmltabError {
  let [what, hint] = [
    'a zip archive, not an XLSX workbook',
    'Unpack it, and give the table or the folder.',
  ];
  if (path.endsWith('.bin')) [what, hint] = ['a binary workbook (.xlsb)', 'Save it as .xlsx.'];
  if (archive.has('content.xml')) [what, hint] = ['an OpenDocument file', 'Save it as .xlsx.'];
  return new XmltabError('MALFORMED_TABLE', `This is ${what}.`, {
    location: { file: archive.file },
    hint,
  });
}
