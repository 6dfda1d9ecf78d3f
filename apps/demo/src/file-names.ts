import type { Choices, Format, Input } from './jobs/protocol.js';

type Named = Pick<File, 'name'>;

/** `orders` for `orders.xml.gz`, and `combined` for several files. */
function stemOf(files: readonly Named[]): string {
  if (files.length > 1) return 'combined';
  return files[0]!.name.replace(/\.(gz|bz2|xz|zst)$/i, '').replace(/(?<=.)\.\w+$/, '');
}

/** Linked tables share a workbook or a database. In any other format they are several files, so a zip. */
export function isZipped(format: Format, { tables }: Choices): boolean {
  return tables === true && format !== 'xlsx' && format !== 'sqlite';
}

export function downloadName(files: readonly Named[], format: Format, choices: Choices): string {
  return `${stemOf(files)}${isZipped(format, choices) ? '-tables.zip' : `.${format}`}`;
}

/** Never the plain stem, which would replace the XML that the table was made from. */
export function xmlName({ files, original }: Input<'rebuild'>): string {
  return `${stemOf(original ? [original] : files).replace(/-tables$/, '')}-new.xml`;
}
