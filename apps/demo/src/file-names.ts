import type { Choices, Format, Input } from './jobs/protocol.js';

type Named = Pick<File, 'name'>;

/** A file of a dropped folder is named by its path from there. */
export function isInFolder({ name }: Named): boolean {
  return name.includes('/');
}

/** The files and folders that the user gave. */
export function givenNames(files: readonly Named[]): string[] {
  return [...new Set(files.map(({ name }) => name.split('/')[0]!))];
}

/** `orders` for `orders.xml.gz`, and `combined` for several files. */
function stemOf(files: readonly Named[]): string {
  const [name = '', other] = givenNames(files);
  if (other !== undefined) return 'combined';
  return name.replace(/\.(gz|bz2|xz|zst)$/i, '').replace(/(?<=.)\.\w+$/, '');
}

/** Linked tables share a workbook or a database. In any other format they are several files, so a zip. */
export function isZipped(format: Format, { tables }: Choices): boolean {
  return tables === true && format !== 'xlsx' && format !== 'sqlite';
}

export function downloadName(files: readonly Named[], format: Format, choices: Choices): string {
  return `${stemOf(files)}${isZipped(format, choices) ? '-tables.zip' : `.${format}`}`;
}

export function mappingName(files: readonly Named[]): string {
  return `${stemOf(files)}-mapping.json`;
}

/** For the rows that a search, a filter or a sort has put on the page. */
export function viewName(files: readonly Named[], format: Format): string {
  return `${stemOf(files)}-as-shown.${format}`;
}

/** Never the plain stem, which would replace the XML that the table was made from. */
export function xmlName({ files, original, layout }: Input<'rebuild'>): string {
  return `${stemOf(original && !layout.asSample ? [original] : files).replace(/-tables$/, '')}-new.xml`;
}

export function templateName({ name }: Named): string {
  return `${name.replace(/.*\//s, '').replace(/\.(xsd|xml)(\.\w+)?$/i, '')}-template.xlsx`;
}
