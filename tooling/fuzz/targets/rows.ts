// Many records of one shape, which the kernels for rows, types, profiles and CSV take.
import { readMapping, xmlToTable, type ByteSink } from '@xmltab/core';
import { convert, convertToTables, type ConvertOptions } from '@xmltab/io';
import type { Random } from '../random.js';
import { checkSame, resultOf, type Target } from '../target.js';

type Options = Omit<ConvertOptions, 'onProgress'>;

/** A field mostly keeps to one of these, so that a single odd value decides its type. */
const FAMILIES = [
  ['0', '7', '-12', '450', '123456789012345'],
  ['1.5', '-0.25', '10.50', '0.0', '1234567.12345678'],
  ['2.50', '-7.25'],
  ['true', 'false'],
  ['2031-05-17', '2028-02-29', '0001-12-31', '2031-04-30'],
  ['2031-05-17T08:30', '2031-05-17 23:59:59', '2031-01-31T00:00:00.250'],
  ['2031-05-17T08:30:00Z', '2031-05-17T08:30+01:00', '2031-05-17T08:30:00.5-23:59'],
  ['a', 'é, "b"', 'c|d\\e', 'two\nlines', '=1+1', "'@x", '-1,2.5 3', '+49 30', '-', 'x'.repeat(40)],
  ['', ' ', ' padded\t'],
];

const CHARACTERS = [...'0123456789-+.,:TZe x'];
const NAMES = ['a', 'b', 'c', 'd', 'p:a'];
const DIRECTIVES = [
  ...['true', '1', 'false', '0', ' true', 'no'].map((value) => ` xsi:nil="${value}"`),
  ...['preserve', 'default', ' preserve'].map((value) => ` xml:space="${value}"`),
  ' xsi:schemaLocation="u l"',
];

const OPTIONS: readonly Options[] = [
  {},
  { trim: false },
  { exact: true },
  { context: true },
  { tidy: true },
  { fieldNames: 'name' },
  { fieldNames: 'name', fieldValues: 'k' },
  { fieldNames: 'name', fieldValues: 'b' },
  { fieldNames: 'a', fieldValues: 'b' },
  { limit: 7 },
  { decimal: ',' },
  { delimiter: ';', crlf: true, listSeparator: ' ' },
  { formulaGuard: false, delimiter: '\t' },
];

function valueMaker(random: Random): () => string {
  const family = random.pick(FAMILIES);
  return () => {
    const value = random.pick(random.oneIn(60) ? random.pick(FAMILIES) : family);
    const at = random.below(value.length + 1);
    const added = random.oneIn(4) ? '' : random.pick(CHARACTERS);
    const text = random.oneIn(15)
      ? value.slice(0, at) + added + value.slice(at + random.below(2))
      : value;
    return text.replaceAll('"', '&quot;');
  };
}

function elementMaker(random: Random, name: string, depth: number): () => string {
  const text = valueMaker(random);
  const attributes = ['k', 'name']
    .filter(() => random.oneIn(4))
    .map((key) => [key, key === 'k' ? valueMaker(random) : () => random.pick(NAMES)] as const);
  const children = NAMES.filter(() => random.below(2 + 2 * depth) === 0 && depth < 3).map(
    (child) => [elementMaker(random, child, depth + 1), random.oneIn(3) ? 3 : 1] as const,
  );
  const space = random.pick(['', '\n  ']);
  return () => {
    const written = attributes.map(([key, value]) =>
      random.oneIn(8) ? '' : ` ${key}="${value()}"`,
    );
    const directive = random.oneIn(25) ? random.pick(DIRECTIVES) : '';
    const inner = children.map(([child, most]) => random.some(most, () => space + child()));
    const own = children.length === 0 || random.oneIn(40) ? text() : space;
    inner.splice(random.below(inner.length + 1), 0, own);
    return `<${name}${written.join('')}${directive}>${inner.join('')}</${name}>`;
  };
}

/** Groups of `row` elements, up to `most` in each. */
export function records(random: Random, most: number): string {
  const row = elementMaker(random, 'row', 0);
  const group = (): string => `<g id="${random.below(9)}">${row()}${random.some(most, row)}</g>`;
  const prefixes = 'xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  return `<all ${prefixes}>${group()}${random.some(2, group)}</all>`;
}

async function written(run: (output: ByteSink) => Promise<unknown>): Promise<unknown> {
  const chunks: Buffer[] = [];
  const write = (bytes: Uint8Array): Promise<void> =>
    Promise.resolve(void chunks.push(Buffer.from(bytes)));
  const result = await run({ write });
  return [Buffer.concat(chunks).toString('latin1'), result];
}

/** With the kernels and without, a document gives one table, one CSV text and one mapping. */
export async function checkKernels(xml: string, options: Options): Promise<void> {
  const { trim, exact, fieldNames } = options;
  const jobs: Record<string, (fast: boolean) => unknown> = {
    'The tables': (fast) => xmlToTable(xml, { ...options, fast }),
    'The CSV texts': (fast) => written((output) => convert(xml, output, { ...options, fast })),
    'The mappings': (fast) => readMapping(xml, { ...options, fast }),
    'The linked tables': (fast) =>
      written((output) => convertToTables(xml, output, { trim, exact, fieldNames, fast })),
  };
  for (const [name, job] of Object.entries(jobs))
    checkSame(name, await resultOf(() => job(false)), await resultOf(() => job(true)));
}

export const rows: Target = (random, show) => {
  const input = records(random, 20);
  const options = { records: 'row', ...random.pick(OPTIONS) };
  show({ input, options });
  return checkKernels(input, options);
};
