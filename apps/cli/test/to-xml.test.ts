import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { meaningOf } from '../../../packages/reverse/test/support.js';
import { findTool } from '../../../tooling/find-tool.js';
import { failed, run } from './shell.js';

const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const LOANS = { 'in.xml': fixture('loans.xml'), 'in.xsd': fixture('loans.xsd') };
const WHOLE = meaningOf(LOANS['in.xml']);

describe.skipIf(process.platform === 'win32')('to-xml', () => {
  it('says so when the rows that it must reorder cannot fit in memory', async () => {
    const xml = `<r>${'<p><a>one</a><b>two</b></p>'.repeat(150_000)}</r>`;
    const script = `(xmltab in.xml --tables -o t); echo ,1,new,row >> t/p.csv
      export NODE_OPTIONS=--max-old-space-size=32; xmltab to-xml t -o out`;
    expect(await run(script, { 'in.xml': xml })).toMatchObject({
      ...failed(/do not fit in memory/),
      added: ['t'],
    });
  });

  // Both heaps are well clear of the bound: the record is written from 208 MB, and refused up to 128.
  it.each([
    [256, { status: 0, stdout: 'same\n', added: ['back', 't.csv'] }],
    [96, { ...failed(/Row 2 has 600,00\d values, which do not fit/), added: ['t.csv'] }],
  ])('writes a record of 300,000 children in a heap of %i MB, or refuses', async (heap, result) => {
    const children = Array.from({ length: 300_000 }, (_, n) => `<c n="${n}"><v>x${n}</v></c>`);
    const script = `(xmltab in.xml -r a -o t.csv); export NODE_OPTIONS=--max-old-space-size=${heap}
      (xmltab to-xml t.csv --like in.xml -r a --minify --no-declaration -o back) && cmp back in.xml && echo same`;
    expect(
      await run(script, { 'in.xml': `<r><a><k>1</k>${children.join('')}</a></r>\n` }),
    ).toMatchObject(result);
  });

  it.each([
    ['--recover', '<r><p><v>A & B</v></p><p><v>c</v></p></r>'],
    ['--strip-ns', '<r><p><x:v>a</x:v></p><p><x:v>c</x:v></p></r>'],
    ['--html', '<!DOCTYPE html><html><body><p><v>a<br></v><p><v>c</v></body></html>'],
    ['--like-encoding latin1', '<?xml version="1.0" encoding="klingon"?><r><p><v>a</v></p></r>'],
  ])('has %s, which reading the original may advise', async (flag, original) => {
    const files = { 'in.xml': original, 't.csv': 'v\nnew\n' };
    const command = 'xmltab to-xml t.csv --like in.xml -r p --minify';
    expect((await run(command, files)).stderr).toContain(flag.split(' ')[0]);
    expect(await run(`${command} ${flag}`, files)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('<p><v>new</v></p>'),
    });
  });

  it.each([
    ['-r n', 'csv'],
    ['-r n -r m', 'xlsx'],
    ['--field-names k', 'csv'],
    ['--field-names k --field-values v', 'xlsx'],
    ['--empty E --missing NA', 'csv'],
    ['--limit 2 -r n', 'csv'],
  ])('gives back linked tables made with %s as %s', async (flags, format) => {
    const first = '<n><t k="a b" v="1"/><t k="c" v="x"/><t k="c" v=""/><e/></n>';
    const original = `<r><g id="1">${first}</g><g id="2"><n><t k="c" v="y"/><t k="a b" v="2"/></n></g><m>1</m></r>\n`;
    const back = `--like in.xml ${flags} --minify --no-declaration`;
    const script =
      format === 'csv'
        ? `(xmltab in.xml --tables ${flags} -o t); (xmltab to-xml t ${back}); rm t/mapping.json; xmltab to-xml t ${back}`
        : `(xmltab in.xml --tables ${flags} -o t.xlsx); (xmltab to-xml t.xlsx ${back}); xmltab to-xml t.xlsx --like in.xml --minify --no-declaration`;
    expect(await run(script, { 'in.xml': original })).toMatchObject({
      status: 0,
      stdout: original.repeat(2),
    });
  });

  it('takes a piped table and a layout', async () => {
    const flags = '--root a/b --record c --fields attributes --minify --no-declaration';
    expect(await run(`printf 'x y;n\\r\\n1;=2\\r\\n' | xmltab to-xml ${flags}`)).toMatchObject({
      stdout: '<a><b><c x_y="1" n="=2"/></b></a>\n',
      stderr: expect.stringMatching(/^1 row as XML\n! Headers .* "x y" to x_y/),
    });
  });

  it.each([
    ['a folder', '--tables -o t', 't'],
    ['a zip', '--tables -f json -o t.zip', 't.zip'],
    ['shards', '--tables -f ndjson --mapping m.json --shard 1/1 -o t', 't'],
    ['an encrypted workbook', '--tables -o t.xlsx --password p', 't.xlsx --password p'],
    ['files and their mapping', '--tables -o t', 't/*.csv --mapping m.json'],
    ['one table and a piped original', '-o t.csv', 't.csv --like - < in.xml'],
  ])('restores a document from %s', async (_, there, back) => {
    const mapping =
      there.includes('m.json') || back.includes('m.json')
        ? '(xmltab in.xml --tables -o m --save-mapping m.json);'
        : '';
    const { out, status } = await run(
      `${mapping} (xmltab in.xml ${there}) && xmltab to-xml ${back} -o out`,
      LOANS,
    );
    expect(status).toBe(0);
    expect(meaningOf(out)).toEqual(WHOLE);
  });

  it.each([
    ['t.csv -o out', /t\.csv: Row 3 of "t" has the character U\+0001.* "memo"/],
    ['t.csv --like in.xml -o out', /has the column "memo", which the original lacks/],
    ['t.csv --mapping in.xml -o out', /in\.xml:1:1: The mapping is not valid JSON/],
    ['parts -o out', /has 1 part rather than 2/],
  ])('fails for %s, and writes nothing', async (args, message) => {
    const tables = {
      't.csv': 'memo\nx\n\x01\n',
      'parts/part-00001-of-00002.csv': 'a\n1\n',
    };
    const result = await run(`xmltab to-xml ${args}`, { ...LOANS, ...tables });
    expect(result).toMatchObject({ ...failed(message), added: ['parts'] });
  });

  it.each([
    ['t.csv --like in.xml --record a', /--record cannot go with --like/],
    ['t.csv --like in.xml -o in.xml', /in\.xml.*input/],
    ['t.csv -o t.csv', /t\.csv.*input/],
    ['. -o t.csv', /t\.csv.*input/],
  ])('exits with 2 for %s', async (args, message) => {
    const result = await run(`xmltab to-xml ${args}`, { ...LOANS, 't.csv': 'id\n1\n' });
    expect(result).toMatchObject({ ...failed(message), status: 2 });
  });

  const [office, xmllint] = [findTool('libreoffice'), findTool('xmllint')];
  it.skipIf(!office || !xmllint)(
    'gives valid XML from workbooks that LibreOffice saved',
    async () => {
      const script = [
        '(xmltab in.xml -o one.xlsx)',
        '(xmltab in.xml --tables -o linked.xlsx)',
        `"${office}" "-env:UserInstallation=file://$PWD/profile" --headless --convert-to xlsx --outdir saved one.xlsx linked.xlsx >&2`,
        '(xmltab to-xml saved/one.xlsx --like in.xml -o out)',
        '(xmltab to-xml saved/linked.xlsx -o linked.xml)',
        `"${xmllint}" --noout --schema in.xsd out linked.xml`,
        'cat linked.xml',
      ];
      const { status, out, stdout } = await run(script.join(' && '), LOANS);
      expect(status).toBe(0);
      expect([meaningOf(out), meaningOf(stdout)]).toEqual([WHOLE, WHOLE]);
    },
  );
});
