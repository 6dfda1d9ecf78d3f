import fc from 'fast-check';
import { expect, it } from 'vitest';
import { JsonParser } from '../src/formats/json/parser.js';
import { readFile } from './tables.js';

const RECORDS = [
  '{"id":12345678901234567890,"2024":1.50,"__proto__":""}',
  '{"id":null,"tags":[["a\\n"],[true]]}',
];

it.each([
  ['t.json', `[\n${RECORDS.join(',\n')}\n]\n`],
  ['t.ndjson', `\ufeff\r\n${RECORDS.join('\r\n')}`],
  ['no-extension', `\n${RECORDS.join('\n')}\n`],
])('keeps the digits, key order and late columns of %s', async (name, content) => {
  expect(await readFile(name, content)).toMatchObject({
    cells: [
      ['id', '2024', '__proto__', 'tags'],
      ['12345678901234567890', '1.50', '', null],
      [null, null, null, [['a\n'], [true]]],
    ],
    numbers: [2, 3],
  });
});

it('names nested fields with dots, and keeps lists of objects aligned', async () => {
  const records = [
    { to: null },
    { to: { city: 'Oslo' }, line: [{ sku: 'a' }, { sku: 'b', qty: 2 }] },
  ];
  expect((await readFile('t.json', JSON.stringify(records))).cells).toEqual([
    ['to.city', 'line.sku', 'line.qty'],
    [null, null, null],
    ['Oslo', ['a', 'b'], [null, '2']],
  ]);
});

it.each([
  ['[{"a":1},\n{"a":2}', /:2: The JSON is cut short/],
  ['{"a":1}\n{"a":"x', /:2: The JSON is cut short/],
  ['[[1,2]]', /an object for each row/],
  ['{"a":1}\n{"a":NaN}', /:2: .*a value here, not "NaN}"/],
  ['{"a":1,"a":2}', /"a" appears twice/],
  ['{"a.b":1,"a":{"b":2}}', /both be the column "a.b"/],
  [`{"a":${'['.repeat(5000)}`, /nested over 1,000/],
])('refuses bad JSON (%#)', async (content, message) => {
  await expect(readFile('t.json', content)).rejects.toThrow(message);
});

it('agrees with JSON.parse, in pieces of any size', () => {
  const records = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ stringUnit: 'binary' })), {
    maxLength: 3,
  });
  const property = fc.property(records, fc.integer({ min: 1, max: 20 }), (value, size) => {
    const text = JSON.stringify(value, null, size % 2);
    const parser = new JsonParser('t.json');
    const found = [];
    for (let at = 0; at < text.length; at += size)
      found.push(...parser.write(text.slice(at, at + size), false).records);
    found.push(...parser.write('', true).records);
    const plain = (_, item) =>
      item instanceof Map
        ? Object.fromEntries(item)
        : typeof item === 'number'
          ? String(item)
          : item;
    expect(JSON.stringify(found, plain)).toBe(JSON.stringify(value, plain));
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
