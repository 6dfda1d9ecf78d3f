import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { CLI } from '../../../tooling/setup/workspace.js';
import { expectAdvisedFlagsExist } from './advised-flags.js';
import { invoke } from './invoke.js';

const cwd = mkdtempSync(join(tmpdir(), 'xmltab-documents-'));
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, 'in'));
const FILES = {
  'a.xml':
    '<r xmlns="urn:r">\n <i k=" 1">\n  <t>one\n two</t>\n </i>\n <i>x<![CDATA[<]]></i>\n</r>',
  'b.xml.gz': gzipSync('<r><i/></r>'),
  'page.html': Buffer.from('<ul><li class=a>\xe6<li>b</ul>', 'latin1'),
  'n.xsd':
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="int"/></schema>',
  'good.xml': '<n>1</n>',
  'bad.xml': '\n<n>x</n>',
  'in/outer.xml': '<o><include xmlns="http://www.w3.org/2001/XInclude" href="../good.xml"/></o>',
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);

async function run(line: string, input = '') {
  const ending = await invoke(line.split(' '), { cwd, input });
  expectAdvisedFlagsExist(`xmltab ${line}`, ending.stderr);
  return ending;
}

describe('query', () => {
  it('prints a line for each match', async () => {
    expect((await run('query a.xml //i')).stdout).toBe(
      '<i xmlns="urn:r" k=" 1"><t>one&#10; two</t></i>\n<i xmlns="urn:r">x&lt;</i>\n',
    );
    const { stdout, stderr } = await run(
      'query a.xml //t|//@k|//q:i[2]/text() --text --ns q=urn:r -q',
    );
    expect([stdout, stderr]).toEqual([' 1\none two\nx<\n', expect.stringContaining('--json')]);
  });

  it('names the file when there are several', async () => {
    expect((await run('query a.xml b.xml.gz count(//z:i) --strip-ns')).stdout).toBe(
      'a.xml:2\nb.xml.gz:1\n',
    );
    expect(JSON.parse((await run('query a.xml b.xml.gz //t --text --json')).stdout)).toEqual({
      'a.xml': ['one\n two'],
      'b.xml.gz': [],
    });
  });

  it('calls a bad XPath bad usage, before it looks for the file', async () => {
    expect(await run('query none.xml //a[')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('^'),
    });
  });

  it('says where the XPath goes when it comes first', async () => {
    expect(await run('query //i a.xml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('after the input'),
    });
  });

  it('includes only from the folders that are allowed', async () => {
    expect(await run('query in/outer.xml //n --xinclude')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--allow-folder'),
    });
    expect((await run('query in/outer.xml //n --xinclude --allow-folder . --text')).stdout).toBe(
      '1\n',
    );
  });

  it('says so when a document cannot fit in memory', () => {
    writeFileSync(join(cwd, 'large.xml'), `<a>${'<b/>'.repeat(2_000_000)}</a>`);
    const args = ['--max-old-space-size=64', CLI, 'query', 'large.xml', '/a'];
    const result = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    expectAdvisedFlagsExist('xmltab query', result.stderr);
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('too large to hold'),
    });
  });
});

it('validate lists the faults of each file', async () => {
  const { status, stderr } = await run('validate good.xml bad.xml --xsd n.xsd');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^good.xml is valid against the schema\nbad.xml:2: .*'x'.*\nerror: Found 1 fault in 1 of 2 files/,
  );
  expect(JSON.parse((await run('validate --json', '<a>&</a>')).stdout)).toMatchObject([
    { valid: false, faults: [{ location: { line: 1 } }] },
  ]);
});

it('validate does not call the first 100 faults against a DTD the total', async () => {
  const xml = `<!DOCTYPE r [<!ELEMENT r ANY>]><r>${'<i/>'.repeat(500)}</r>`;
  expect((await run('validate', xml)).stderr).toMatch(
    /first 100 faults[^]*Found at least 100 faults/,
  );
});

it('validate does not call HTML well-formed', async () => {
  expect((await run('validate page.html --html')).stderr).toContain('page.html was read as HTML');
});

it('format lays out, and leaves no file after a failure', async () => {
  expect((await run('format --indent tab --no-declaration', '<a><b/></a>')).stdout).toBe(
    '<a>\n\t<b/>\n</a>\n',
  );
  expect((await run('format -o out.xml', '<a>')).status).toBe(1);
  expect(existsSync(join(cwd, 'out.xml'))).toBe(false);
  expect((await run('format a.xml good.xml')).status).toBe(2);
});

it('to-json and from-json go both ways', async () => {
  const { stdout } = await run(
    'from-json --no-declaration',
    (await run('to-json a.xml --ordered')).stdout,
  );
  expect(stdout).toBe(`${FILES['a.xml']}\n`);
  const compact = (await run('to-json good.xml')).stdout;
  expect(JSON.parse(compact)).toEqual({ n: 1 });
  expect((await run('from-json --no-declaration', compact)).stdout).toBe('<n>1</n>\n');
});

it('--html reaches the table and structure commands', async () => {
  expect((await run('page.html --html -r li --encoding koi8-r')).stdout).toBe(
    'class,li\na,Ф\n,b\n',
  );
  expect((await run('paths --html --terminal', '<p>x')).stdout).toBe('/html/head\n/html/body/p\n');
  expect((await run('page.html --html -q')).stderr).toContain('windows-1252');
});
