import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { streamXml, tableToXml } from '@xmltab/reverse';

export async function main(): Promise<void> {
  const rows = [{ id: 3, name: 'Milk & honey' }];
  const like = readFileSync('in.xml', 'utf8');
  const xml: string = tableToXml(rows, { like, minify: true, declaration: false });
  assert.equal(xml, '<shop><item id="3"><name>Milk &amp; honey</name></item></shop>\n');
  const chunks: Uint8Array[] = [];
  for await (const chunk of streamXml(rows)) chunks.push(chunk);
  assert.equal(Buffer.concat(chunks).toString(), tableToXml(rows));
  // @ts-expect-error The declarations are real ones, which refuse text.
  assert.throws(() => tableToXml('a,b'));
}
