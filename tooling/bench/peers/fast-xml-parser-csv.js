// fast-xml-parser's tree of the whole document, then known columns out of it.
import { readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { flush, paths, record, source, writeRow } from './csv-job.js';

const parser = new XMLParser({
  ignoreAttributes: false,
  ignoreDeclaration: true,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  // Without this it leaves character references as they are.
  htmlEntities: true,
});

function valueAt(node, steps, depth) {
  if (node === undefined) return '';
  if (Array.isArray(node)) return node.map((item) => valueAt(item, steps, depth)).join('|');
  if (depth < steps.length) return valueAt(node[steps[depth]], steps, depth + 1);
  return typeof node === 'string' ? node : node['#text'];
}

const root = Object.values(parser.parse(readFileSync(source, 'utf8'))).find((top) => top[record]);
for (const node of root[record]) writeRow(paths.map((steps) => valueAt(node, steps, 0)));
flush();
