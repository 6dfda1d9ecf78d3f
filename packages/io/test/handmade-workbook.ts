import { MemorySink } from '@xmltab/io';
import { nodeDeflater } from '../src/compression/deflate.node.js';
import { ZipWriter } from '../src/compression/zip-writer.js';

/** The parts of a one-sheet workbook. The style `s="1"` has the first of `formats`, and so on. */
export function partsOf(
  rows: string,
  { formats = [], strings = '', properties = '', after = '' } = {},
) {
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="urn:x/${type}" Target="${target}"/>`;
  const ids = formats.map((format, index) => (typeof format === 'number' ? format : 164 + index));
  const codes = formats.map(
    (format, index) => `<numFmt numFmtId="${164 + index}" formatCode='${format}'/>`,
  );
  return {
    'xl/workbook.xml': `<workbook xmlns:r="urn:r"><workbookPr ${properties}/><sheets><sheet name="Data" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('a', 'worksheet', '/xl/one.xml')}${link('b', 'styles', 'styles.xml')}${link('c', 'sharedStrings', './strings.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, ...ids].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/one.xml': `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
  };
}

export async function zipOf(parts: Record<string, string>) {
  const sink = new MemorySink();
  const zip = new ZipWriter(sink, nodeDeflater);
  for (const [path, xml] of Object.entries(parts)) await zip.add(path, xml);
  await zip.end();
  return sink.bytes();
}

export const text = (value, address = '') =>
  `<c ${address && `r="${address}"`} t="inlineStr"><is><t>${value}</t></is></c>`;
