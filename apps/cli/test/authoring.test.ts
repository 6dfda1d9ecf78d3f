import { xmlToTable } from '@xmltab/core';
import { readXsd, xsdToMapping } from '@xmltab/core/xsd';
import { validateXml } from '@xmltab/document';
import { tableToXml } from '@xmltab/reverse';
import { describe, expect, it } from 'vitest';
import {
  leaf,
  MANY,
  OPTIONAL,
  parent,
  schemaText,
} from '../../../packages/core/test/xsd/schemas.js';
import { fileNames } from '../src/split-by.js';
import { failed, run } from './shell.js';

const CODE = '<xs:attribute name="code" type="xs:int"/>';
const ITEMS = parent(
  'r',
  parent('g', leaf('day', 'date') + parent('i', leaf('n', 'int'), MANY, CODE), MANY),
);
const SCHEMA = schemaText(ITEMS, 'targetNamespace="urn:t" elementFormDefault="qualified"');

describe.skipIf(process.platform === 'win32')('to-xml for a receiver', () => {
  it("names each fault by the sheet's row, though the rows were regrouped", async () => {
    const table = 'day,n,code\n2025-01-01,1,\nsoon,2,x\n2025-01-01,many,\n';
    const result = await run('xmltab to-xml t.csv --xsd s.xsd -r i -o out', {
      's.xsd': SCHEMA,
      't.csv': table,
    });
    expect(result).toMatchObject(
      failed(
        /3 faults:\nIn row 3, day is "soon".*\nIn row 3, code is "x".*\nIn row 4, n is "many", but must be a whole number/,
      ),
    );
  });

  it('blames a sum that is no number only if no cell is at fault', async () => {
    const command = 'xmltab to-xml t.csv --xsd s.xsd -r i -o out --compute';
    const withCell = (n: string) => ({ 's.xsd': SCHEMA, 't.csv': `day,n\n2025-01-01,${n}\n` });
    expect(await run(`${command} 'code=sum(//n)'`, withCell('many'))).toMatchObject(
      failed(/1 fault:\nIn row 2, n is "many"/),
    );
    expect(await run(`${command} 'code=sum(//day)'`, withCell('1'))).toMatchObject(
      failed(/1 fault:\ncode, from --compute, is "NaN"/),
    );
  });

  it('sends rows back to their files', async () => {
    const files = { 't.csv': '_file,a\nin/x.xml,1\nin/y.xml,2\nin/x.xml,3\n' };
    const split = '(xmltab to-xml t.csv --split-by _file -o d --minify --no-declaration)';
    expect((await run(`${split}; ls d; cat d/x.xml`, files)).stdout).toBe(
      'x.xml\ny.xml\n<root><record><a>1</a></record><record><a>3</a></record></root>\n',
    );
  });
});

it('gives each value a file name of its own, inside the folder', () => {
  expect(fileNames(['../a', 'A', 'a', 'a_2', '', 'nul', 'c:\\d'])).toEqual(
    ['__a', 'A', 'a_2', 'a_2_2', '_', '_nul', 'c__d'].map((stem) => `${stem}.xml`),
  );
});

const SAMPLES = {
  string: ['a & b', '<c>', '007'],
  int: [0, -3, 41],
  date: ['2025-03-01', '1999-12-31'],
  boolean: [true, false],
};

/** A schema of nested groups, and rows that fit it. Every place has a name of its own. */
function generated(seed: number) {
  let state = seed;
  const below = (bound: number) => (state = (state * 48271) % 0x7fffffff) % bound;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];
  const makers: Record<string, () => unknown> = {};
  let count = 0;
  const field = (write: (name: string, type: string) => string, isOptional: boolean) => {
    const name = `f${count++}`;
    const type = pick(Object.keys(SAMPLES));
    makers[name] = () => (isOptional && below(3) === 0 ? null : pick(SAMPLES[type]));
    return write(name, type);
  };
  const particle = (depth: number): string => {
    if (depth > 0 && below(3) === 0)
      return parent(`w${count++}`, particle(depth - 1) + particle(depth - 1));
    const isOptional = below(2) === 0;
    return field((name, type) => leaf(name, type, isOptional ? OPTIONAL : ''), isOptional);
  };
  const attribute = () =>
    field((name, type) => `<xs:attribute name="${name}" type="xs:${type}"/>`, true);
  let body = parent('row', leaf('key', 'int') + particle(2) + particle(2), MANY, attribute());
  const trailers: string[] = [];
  for (let level = below(3); level > 0; level--) {
    const trailer = particle(1);
    trailers.push(...trailer.match(/f\d+/g)!);
    body = parent(`g${level}`, particle(1) + body + trailer, MANY, attribute());
  }
  const form = pick([
    '',
    'targetNamespace="urn:t"',
    'targetNamespace="urn:t" elementFormDefault="qualified"',
  ]);
  const rows = Array.from({ length: 1 + below(8) }, (_, key) => ({
    key,
    ...Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, make()])),
  }));
  return { text: schemaText(parent('doc', body), form), rows, trailers };
}

it('writes valid XML for generated schemas, which gives the same rows again', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const { text, rows, trailers } = generated(seed * 7919);
    const xsd = readXsd(text);
    const xml = tableToXml(rows, { xsd, records: 'row' });
    expect((await validateXml(xml, { xsd: text })).faults, `seed ${seed}`).toEqual([]);
    const mapping = xsdToMapping(xsd, { records: 'row', context: true, names: 'leaf' });
    const back = xmlToTable(xml, { mapping }).rows.toSorted((a, b) => a.key - b.key);
    // A row's context is what comes before it.
    const before = (row: object) =>
      Object.entries(row).filter(([name]) => !trailers.includes(name));
    expect(back, `seed ${seed}`).toEqual(rows.map((row) => Object.fromEntries(before(row))));
  }
});
