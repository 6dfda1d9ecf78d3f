import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readHtml, readXml, XmlDocument } from '@xmltab/document';
import { readXmlFile, validateXmlFile, writeXmlFile } from '@xmltab/document/node';

export async function main(): Promise<void> {
  const shop = readXml(readFileSync('in.xml'));
  assert.deepEqual(shop.findAll('//item').attr('id'), ['1', '2']);
  assert.deepEqual(readHtml(readFileSync('in.html')).findAll('//li').text(), ['one', 'two']);
  await writeXmlFile('copy.xml', shop);
  assert.ok((await readXmlFile('copy.xml')) instanceof XmlDocument);
  const { valid, checked } = await validateXmlFile('copy.xml', { xsd: 'in.xsd' });
  assert.deepEqual([valid, checked], [true, ['xsd']]);
}
