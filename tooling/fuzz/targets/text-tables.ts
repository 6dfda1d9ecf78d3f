import { tablesFromBytes, type TableReadOptions } from '@xmltab/io';
import { CsvParser } from '../../../packages/io/src/formats/csv/parser.js';
import type { Batch } from '../../../packages/io/src/formats/reading/grid.js';
import { JsonParser } from '../../../packages/io/src/formats/json/parser.js';
import { mutate } from '../mutate.js';
import type { Random } from '../random.js';
import { checkSame, chunked, resultOf, words, type Target } from '../target.js';

const CSV_FILES = [
  'id,name,note\n1,"Zoë, Z","a ""b""\r\nc"\n2,,""\n\n3,\'=1,日本\n',
  '\ufeffsep=;\r\nid;price;price;\r\n007;1.234,5;"x";\r\n;;;\r\nTotal;2,5;;\r\n\x1a',
  'A title\n\nid\tname\t__proto__\r1\t "a" \tb\r',
];
const CSV_WORDS = words('"¦""¦,¦;¦\t¦|¦\n¦\r¦\r\n¦ ¦\'¦\0¦\x1a¦\ufeff¦é¦sep=¦1,5');

const JSON_FILES = [
  '[{"id":1,"a":{"b":[1.5e3,null],"c":true}},\n {"id":-0,"s":"é\\n\\u00e9\\"","l":[{"k":[]},{}]}]',
  '{"id":1,"__proto__":{"x":false}}\r\n{"a.b":"","a":{"b":[[1],[2,3]]}}\n',
];
const JSON_WORDS = words(
  '{¦}¦[¦]¦,¦:¦"¦\\¦\\u¦\\ud800¦\n¦ ¦null¦-¦0¦.¦e¦1e999¦{}¦[]¦"id":¦{"a":¦"z":[{"y":1}],¦\ufeff',
);

/** Reads every row of a file's tables. */
export async function readToEnd(
  bytes: Uint8Array,
  options: TableReadOptions & { name: string },
): Promise<void> {
  for (const table of await tablesFromBytes(bytes, options)) {
    for await (const { rows, numbers } of table.read()) {
      checkSame('The counts of rows and of their numbers', rows.length, numbers.length);
    }
  }
}

/** Checks that `parse` gives one result or error however the text is cut, and returns it. */
async function checkPieces(
  bytes: Uint8Array,
  random: Random,
  parse: (pieces: string[]) => unknown,
): Promise<unknown> {
  const pieces = chunked(bytes, random).map((chunk) => Buffer.from(chunk).toString('latin1'));
  const expected = await resultOf(() => parse([pieces.join('')]));
  checkSame('The chunkings', unquoted(expected), unquoted(await resultOf(() => parse(pieces))));
  return expected;
}

/** An error quotes as much of the text after its fault as has arrived, so that part may vary. */
function unquoted(result: unknown): unknown {
  return (result as { message?: string }).message?.replace(/ here, not .*/s, '') ?? result;
}

/** Mutated CSV is split the same way under any chunking, and is read to its end. */
export const csv: Target = async (random, show) => {
  const whole = Buffer.from(random.pick(CSV_FILES), random.oneIn(10) ? 'utf16le' : 'utf8');
  const bytes = mutate(whole, random, CSV_WORDS);
  const delimiter = random.pick([',', ';', '\t', ' ']);
  const options = random.pick([{}, {}, { delimiter }, { headerRow: 2 }, { decimal: ',' }]);
  show({ input: Buffer.from(bytes).toString('latin1'), delimiter, options });
  await checkPieces(bytes, random, (pieces) => {
    const parser = new CsvParser(delimiter, 'in.csv');
    const batch: Batch = { rows: [], numbers: [] };
    for (const piece of pieces) parser.write(piece, false, batch);
    parser.write('', true, batch);
    return batch;
  });
  await readToEnd(bytes, { ...options, name: 'in.csv' });
};

/** The same for JSON, where an array of objects that `JSON.parse` takes must be taken too. */
export const json: Target = async (random, show) => {
  const bytes = mutate(Buffer.from(random.pick(JSON_FILES)), random, JSON_WORDS);
  const text = Buffer.from(bytes).toString('latin1');
  show(text);
  const result = await checkPieces(bytes, random, (pieces) => {
    const parser = new JsonParser('in.json');
    const batches = [...pieces.map((piece) => parser.write(piece, false)), parser.write('', true)];
    return batches.flatMap(({ records, numbers }) => records.map((one, at) => [one, numbers[at]]));
  });
  const count = recordCount(text);
  // These two refusals are stricter than `JSON.parse` on purpose.
  if (count !== undefined && !/appears twice|nested over/.test(JSON.stringify(result))) {
    checkSame('The counts of records', count, Array.isArray(result) ? result.length : result);
  }
  await readToEnd(bytes, { name: 'in.json' });
};

function recordCount(text: string): number | undefined {
  try {
    const value: unknown = JSON.parse(text);
    const isRecord = (item: unknown): boolean =>
      typeof item === 'object' && item !== null && !Array.isArray(item);
    return Array.isArray(value) && value.every(isRecord) ? value.length : undefined;
  } catch {
    return undefined;
  }
}
