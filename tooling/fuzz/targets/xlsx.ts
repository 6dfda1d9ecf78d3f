import { MemorySink } from '@xmltab/io';
import { nodeDeflater } from '../../../packages/io/src/compression/deflate.node.js';
import { ZipWriter } from '../../../packages/io/src/compression/zip-writer.js';
import { mutate, mutateText } from '../mutate.js';
import type { Random } from '../random.js';
import { words, type Target } from '../target.js';
import { readToEnd } from './text-tables.js';

const link = (id: string, type: string, target: string): string =>
  `<Relationship Id="${id}" Type="urn:x/${type}" Target="${target}"/>`;

const SHEET = 'xl/worksheets/sheet1.xml';

const PARTS: Readonly<Record<string, string>> = {
  '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
  'xl/workbook.xml': `<workbook xmlns:r="urn:r"><workbookPr date1904="0"/><sheets>
    <sheet name="Data" r:id="a"/><sheet name="Data (2)" state="visible" r:id="a"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships>${link('a', 'worksheet', `/${SHEET}`)}
    ${link('b', 'styles', 'styles.xml')}${link('c', 'sharedStrings', 'strings.xml')}</Relationships>`,
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
    <numFmt numFmtId="165" formatCode="[h]:mm:ss"/></numFmts><cellXfs><xf numFmtId="0"/>
    <xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
  'xl/strings.xml': `<sst count="2"><si><t>name</t></si>
    <si><r><t>a_x000D_</t></r><r><t>é</t></r><rPh><t>x</t></rPh></si></sst>`,
  [SHEET]: `<worksheet><dimension ref="A1:D4"/><sheetData>
    <row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>b</t></is></c>
      <c r="C1" t="str"><f>A1</f><v>c</v></c><c r="D1" t="s"><v>1</v></c></row>
    <row r="2"><c r="A2" s="1"><v>45000</v></c><c s="2"><v>7</v></c><c s="3"><v>1.5</v></c></row>
    <row r="4"><c r="A4" t="b"><v>1</v></c><c r="B4" t="e"><v>#N/A</v></c><c s="4"><v>0.25</v></c>
      <c r="D4" t="d"><v>2024-02-29T10:00:00Z</v></c></row>
    </sheetData><mergeCells><mergeCell ref="A2:B2"/></mergeCells></worksheet>`,
};

/** These leave a part well-formed when they replace a value. */
const VALUES = words(
  '¦0¦1¦-1¦4¦60¦1e308¦1e-320¦1e999999999¦NaN¦4294967296¦99999999999999999999¦A0¦XFD1048576¦ZZZZZZZ9¦' +
    'A1:XFD1048576¦s¦d¦b¦true¦hidden¦__proto__¦../..¦/¦%¦_xD800_¦0000.00%¦[$-409]d\\-mmm;@¦&quot;',
);
const MARKUP = words('<row>¦</row>¦<row/>¦<c/>¦<c><v/></c>¦<si/>¦<t>¦<xf/>¦<¦"¦9¦Z');

function mutatePart(xml: string, random: Random): string {
  if (random.oneIn(3)) return mutateText(xml, random, MARKUP);
  return xml.replace(/(?<==")[^"]*|(?<=<[vt]>)[^<]*/g, (value) =>
    random.oneIn(10) ? random.pick(VALUES) : value,
  );
}

/** A workbook with a mutated or missing part, or a mutated archive, is read to its end. */
export const xlsx: Target = async (random, show) => {
  const changed = random.oneIn(5) ? undefined : random.pick([...Object.keys(PARTS), SHEET, SHEET]);
  const sink = new MemorySink();
  const zip = new ZipWriter(sink, nodeDeflater);
  for (const [path, original] of Object.entries(PARTS)) {
    if (path === changed && random.oneIn(20)) continue;
    const xml = path === changed ? mutatePart(original, random) : original;
    if (path === changed) show({ path, xml });
    await zip.add(path, xml);
  }
  await zip.end();
  const bytes = changed ? sink.bytes() : mutate(sink.bytes(), random, ['\0', '\x7f', 'PK']);
  await readToEnd(bytes, { name: 'in.xlsx' });
};
