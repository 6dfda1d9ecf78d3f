import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { xmlToTable } from '@xmltab/core';
import { escapeText } from '@xmltab/core/xml';
import { convert, MemorySink } from '@xmltab/io';
import { parse } from 'csv-parse/sync';

const xmlOf = (...records) => `<r>${records.map((record) => `<p>${record}</p>`).join('')}</r>`;
const column = (...values) => xmlOf(...values.map((value) => `<v>${escapeText(value)}</v>`));

async function written(xml, options = {}) {
  const sink = new MemorySink();
  const { notices } = await convert([xml], sink, { records: 'p', ...options });
  return { bytes: Buffer.from(sink.bytes()), notices };
}
const text = async (xml, options = {}) => (await written(xml, options)).bytes.toString();

const awkward = fc.string({ unit: fc.constantFrom(...'ab1.,;"\\|\'-=§é😀 \t\n\r'), maxLength: 14 });

describe('CSV', () => {
  it('quotes only where needed, and tells empty from null', async () => {
    const xml = xmlOf(
      '<a>x y</a><b>1,5 kg</b><n>1</n>',
      '<a>say "hi"</a><b/><n/>',
      '<b>two&#10;lines</b>',
    );
    expect(await text(xml)).toBe('a,b,n\nx y,"1,5 kg",1\n"say ""hi""","",\n,"two\nlines",\n');
  });

  it('is read back by another parser as the values that went in', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(awkward, awkward), { minLength: 1 }),
        fc.constantFrom(',', ';', '\t', '§'),
        async (rows, delimiter) => {
          const xml = xmlOf(
            ...rows.map(([a, b]) => `<a>${escapeText(a)}</a><b>${escapeText(b)}</b>`),
          );
          const csv = await text(xml, {
            delimiter,
            trim: false,
            formulaGuard: false,
            header: false,
          });
          expect(parse(csv, { delimiter, record_delimiter: '\n' })).toEqual(rows);
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });

  it.each([
    [{ format: 'tsv' }, 'a\tb\n1.50\tx,y\n'],
    [{ delimiter: ';', outDecimal: ',' }, 'a;b\n1,50;x,y\n'],
    [{ bom: true, crlf: true }, '\ufeffa,b\r\n1.50,"x,y"\r\n'],
    [{ quoteAll: true, header: false }, '"1.50","x,y"\n'],
  ])('follows %j', async (options, wanted) => {
    expect(await text(xmlOf('<a>1.50</a><b>x,y</b>'), options)).toBe(wanted);
  });

  it('keeps the spelling of values unless a number or date option is given', async () => {
    expect(await text(column('1,234.50'))).toBe('v\n"1,234.50"\n');
    expect(await text(column('1.234,50'), { decimal: ',', thousands: '.' })).toBe('v\n1234.50\n');
    expect(await text(column('09.12.2016'), { dateFormat: 'DD.MM.YYYY' })).toBe('v\n2016-12-09\n');
  });

  it('joins lists, escapes their items, and writes nested ones as JSON', async () => {
    const xml = xmlOf('<g><t>a|b</t><n>1</n><n>2</n></g><g/><g><t>c\\</t></g>', '');
    expect(await text(xml)).toBe('g.t,g.n\na\\|b||c\\\\,"[[1,2],null,null]"\n,\n');
    expect(await text(xmlOf('<t>a; b</t><t>c;d</t>'), { listSeparator: '; ' })).toBe(
      't\na\\; b; c;d\n',
    );
  });

  it('guards what a spreadsheet would run, and counts it', async () => {
    const run = ['=1+1', '@A1', '+A1', '-1+1', "'=1", "''-x"];
    const safe = ['-5', '-1.5e-3', '---', '-12.5%', '+44 20 7946', '-1:30', '-1|-2', "'tis", 'a=b'];
    const { bytes, notices } = await written(column(...run, ...safe));
    expect(bytes.toString().split('\n').slice(1, -1)).toEqual([
      ...run.map((cell) => `'${cell}`),
      ...safe,
    ]);
    expect(notices).toMatchObject([{ code: 'FORMULAS_GUARDED', kind: 'altered', count: 6 }]);
  });

  it('guards headers that come from values, and no others', async () => {
    const xml = '<r><p a="1"><a>2</a><f name="=cmd">3</f></p></r>';
    expect(await text(xml, { fieldNames: 'name' })).toBe("@a,a,'=cmd\n1,2,3\n");
  });

  it('writes other encodings, and names the cell that one cannot hold', async () => {
    expect([...(await written(column('€'), { outEncoding: 'windows-1252' })).bytes]).toEqual([
      0x76, 10, 0x80, 10,
    ]);
    expect((await written(column('é'), { outEncoding: 'utf-16' })).bytes.toString('utf16le')).toBe(
      '\ufeffv\né\n',
    );
    await expect(written(column('?', '東'), { outEncoding: 'latin1' })).rejects.toMatchObject({
      code: 'UNWRITABLE_VALUE',
      message: 'Row 2 of the column "v" has "東" (U+6771), which latin1 lacks.',
    });
  });

  it.each([
    { delimiter: '"' },
    { outEncoding: 'klingon' },
    { password: 'p' },
    { format: 'json', bom: true },
  ])('refuses %j', async (options) => {
    await expect(written(column('a'), options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});

describe('JSON', () => {
  it('has the rows of the API, in an array or a line each', async () => {
    const value = fc.oneof(
      awkward,
      fc.constantFrom('1', '-0.50', '2.00', '.5', '1e-7', '1,234.5', 'true', '2024-01-01', ''),
    );
    const field = fc
      .tuple(fc.constantFrom('a', 'b', 'g'), value)
      .map(([tag, inner]) =>
        tag === 'g'
          ? `<g><c>${escapeText(inner)}</c><d>1</d><d/></g>`
          : `<${tag}>${escapeText(inner)}</${tag}>`,
      );
    const options = fc.constantFrom(
      {},
      { trim: false },
      { empty: '0' },
      { missing: 'NA' },
      { decimal: ',' },
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(field, { maxLength: 3 }), { minLength: 1, maxLength: 3 }),
        options,
        async (records, given) => {
          const xml = xmlOf(...records.map((fields) => fields.join('')));
          const { rows } = xmlToTable(xml, { records: 'p', ...given });
          expect(JSON.parse(await text(xml, { ...given, format: 'json' }))).toEqual(rows);
          const lines = (await text(xml, { ...given, format: 'ndjson' })).split('\n');
          expect(lines.slice(0, -1).map((line) => JSON.parse(line))).toEqual(rows);
        },
      ),
      { seed: 6, numRuns: 400 },
    );
  });
});
