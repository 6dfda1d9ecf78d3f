// A streaming saxes script with known columns, no namespace handling and no types.
import { createReadStream } from 'node:fs';
import { SaxesParser } from 'saxes';
import { flush, paths, record, source, writeRow } from './csv-job.js';

const newNode = () => ({ column: -1, children: new Map() });
const [root, unknown] = [newNode(), newNode()];
for (const [column, steps] of paths.entries()) {
  let node = root;
  for (const step of [record, ...steps]) {
    if (!node.children.has(step)) node.children.set(step, newNode());
    node = node.children.get(step);
  }
  node.column = column;
}

const cells = paths.map(() => '');
const open = [];

function add({ column }, value) {
  if (column >= 0) cells[column] = cells[column] ? `${cells[column]}|${value}` : value;
}

const parser = new SaxesParser();
parser.on('opentag', ({ name, attributes }) => {
  const node = open.length ? (open.at(-1).children.get(name) ?? unknown) : root;
  open.push(node);
  for (const key in attributes) add(node.children.get(key) ?? unknown, attributes[key]);
});
parser.on('closetag', () => {
  open.pop();
  if (open.length !== 1) return;
  writeRow(cells);
  cells.fill('');
});
for (const event of ['text', 'cdata']) {
  parser.on(event, (text) => add(open.at(-1) ?? unknown, text));
}

for await (const chunk of createReadStream(source, 'utf8')) parser.write(chunk);
parser.close();
flush();
