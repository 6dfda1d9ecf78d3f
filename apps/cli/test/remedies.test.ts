// A hint must work when it is followed.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { flagOf } from '@xmltab/core/internal';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, parent, schemaText } from '../../../packages/core/test/xsd/schemas.js';
import { ROOT } from '../../../tooling/setup/workspace.js';
import { run } from './shell.js';

const records = (...contents: string[]) =>
  `<r>${contents.map((each) => `<o>${each}</o>`).join('')}</r>`;

const ITEMS = '<o><a>1</a><b>2</b><c>x</c><d>y</d></o>'.repeat(30);
const groups = (after: string) =>
  `<r><g id="1">${ITEMS}${after}</g><g id="2">${ITEMS}${after}</g></r>`;

const optional = (name: string, ...inner: string[]) =>
  parent(
    name,
    inner.map((each) => leaf(each, 'string', 'minOccurs="0"')).join(''),
    'minOccurs="0"',
  );

const FILES = {
  'plain.xml': records('<a>1</a><b>x</b>', '<a>2</a><b>y</b>'),
  'lists.xml': records('<n>a</n><l>1</l><l>2</l>', '<n>b</n><l>3</l>'),
  'branches.xml': records('<a>1</a><a>2</a><b>1</b><b>2</b>', '<a>3</a>'),
  'pairs.xml': records('<t k="a" v="1"/><t k="b" v="2"/>', '<t k="a" v="3"/><t k="b" v="4"/>'),
  'named.xml': records(...Array(3).fill('<f name="a">1</f><f name="b">2</f>')),
  'titled.xml': '<r><title>T</title><o><a>1</a></o><o><a>2</a></o></r>',
  'groups.xml': groups(''),
  'totals.xml': groups('<note>x</note>'),
  'prose.xml': records('<p>a <b>b</b> c</p><n>1</n>', '<p>d</p><n>2</n>'),
  'nested.xml': records('<p><q k="1">a</q></p><n>1</n>', '<n>2</n>'),
  'spaces.xml': records('<a> x </a>', '<a>y</a>'),
  'commas.xml': records('<a>1,234</a>', '<a>2,345</a>'),
  'digits.xml': records('<a>1234567890123456.78</a>', '<a>1</a>'),
  'formula.xml': records('<a>=1+1</a>', '<a>b</a>'),
  'long.xml': records(`<a>${'x'.repeat(40_000)}</a>`, '<a>b</a>'),
  'accents.xml': records('<a>東é</a>', '<a>b</a>'),
  'latin.xml': Buffer.from(records('<a>é</a>', '<a>b</a>'), 'latin1'),
  'mislabelled.xml': `<?xml version="1.0" encoding="ISO-8859-1"?>${records('é', 'b')}`,
  'broken.xml': records('a', 'b & c'),
  'late.xml': `Warning\n${records('a', 'b')}`,
  'cut.xml.gz': gzipSync(records(...Array.from({ length: 5000 }, (_, n) => `${n}`))).subarray(
    0,
    5000,
  ),
  'empty.xml': '',
  'prefixed.xml': records('<p:a>1</p:a>', '<p:a>2</p:a>'),
  'page.html': '<!DOCTYPE html><html><body><ul><li>a<li>b</ul><br></body></html>',
  'comment.xml': '<r><!--c--><a>1\n2</a></r>',
  'entity.xml': '<!DOCTYPE r [<!ENTITY e SYSTEM "e.txt">]><r>&e;</r>',
  'e.txt': 'e',
  'typed.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r/>',
  'r.dtd': '<!ELEMENT r EMPTY>',
  'name.xml': '<東/>',
  'soap.xml':
    '<reply><result>&lt;r>&lt;o>&lt;a>1&lt;/a>&lt;/o>&lt;o>&lt;a>2&lt;/a>&lt;/o>&lt;/r></result></reply>',
  'deep.xsd': schemaText(
    parent('o', leaf('a') + optional('from', 'city', 'zip') + optional('to', 'city', 'zip')),
  ),
  'extra.csv': 'a,b,mine\n1,x,m\n2,y,m\n',
  'misspelt.csv': 'a,bb\n1,x\n2,y\n',
  'exploded.csv': 'n,l\na,1\na,2\nb,3\n',
  'lists.csv': 'n,l\na,1|2\nb,3|4\n',
  'blanks.xml': '<r><o n="1"><b/></o><o n="2"/><o n="3"><b>x</b></o></r>',
  'blanks.csv': 'n,b\n1,\n2,\n3,x\n',
  'needs.xsd': schemaText(parent('r', leaf('id') + parent('o', leaf('a') + leaf('bb'), MANY))),
  'commas.csv': 'a;b\n1,5;x\n2,5;y\n',
};

/** What runs, what it says, and each of the flags that it advises. */
const CASES: [script: string, says: RegExp, ...remedies: string[]][] = [
  ['xmltab lists.xml -o t.xlsx', /became lists/, '--explode l', '--tables'],
  ['xmltab pairs.xml -r o', /became lists/, '--field-names k --field-values v'],
  ['xmltab pairs.xml', /A tidier table/, '--tidy'],
  ['xmltab pairs.xml --tidy', /Made a column for each key/, '--tidy-skip pairs'],
  ['xmltab pairs.xml --tidy-skip names', /^error/, '--tidy'],
  [
    '(xmltab plain.xml -q -o t.xlsx); xmltab to-xml t.xlsx --sheet plian',
    /^error/m,
    '--sheet plain',
  ],
  ['xmltab soap.xml', /to read it as XML/, '--inner result'],
  ['xmltab branches.xml --explode a --explode b', /^error/, '--zip'],
  [
    '(xmltab plain.xml -q -o t.sqlite); xmltab plain.xml -o t.sqlite',
    /^error/m,
    '--if-exists append',
  ],
  [
    'xmltab template --xsd deep.xsd -r o --optional --max-columns 3 -o t.csv',
    /^error/,
    '--xsd-depth 1',
  ],
  ['xmltab named.xml', /named by the name attribute/, '--no-field-names'],
  ['xmltab titled.xml -o t.xlsx', /outside the records/, '--context', '--tables'],
  ['xmltab groups.xml', /Added from the elements/, '--no-context'],
  ['xmltab totals.xml', /outside the records/, '--records g --explode o'],
  ['xmltab prose.xml', /Markup inside text/, '--nested xml'],
  ['xmltab nested.xml --nested skip', /inside the records/, '--nested flatten'],
  ['xmltab nested.xml --nested text', /inside the records/, '--nested xml'],
  ['xmltab prose.xml --tables -o t.xlsx', /split them too/, '--nested flatten'],
  ['xmltab spaces.xml --tables -o t.xlsx', /to keep them/, '--no-trim'],
  ['xmltab commas.xml', /Kept as text/, '--decimal ,', '--thousands ,'],
  ['xmltab plain.xml -r none', /No element matches/, '--records /r/o', '--allow-empty'],
  ['xmltab formula.xml', /formula/, '--no-formula-guard'],
  ['xmltab long.xml -o t.xlsx', /^error/, '--truncate'],
  ['xmltab accents.xml -o t.csv', /Excel/, '--bom'],
  ['xmltab latin.xml', /^error/, '--encoding windows-1252'],
  ['xmltab mislabelled.xml', /looks like UTF-8/, '--encoding utf-8'],
  ['xmltab broken.xml', /^error/, '--recover'],
  ['xmltab late.xml', /^error/, '--recover'],
  ['xmltab cut.xml.gz', /^error/, '--recover'],
  ['xmltab plain.xml empty.xml', /^error/, '--recover'],
  ['xmltab prefixed.xml', /prefix/, '--strip-ns'],
  ['xmltab tree page.html', /^error/, '--html'],
  ['xmltab query comment.xml //a --text', /Line breaks/, '--json', '--no-trim'],
  ['xmltab to-json comment.xml', /comment/, '--ordered'],
  ['xmltab format entity.xml', /^error/, '--load-dtd'],
  ['xmltab validate typed.xml', /r\.dtd/, '--load-dtd'],
  ['xmltab format name.xml --out-encoding latin1', /^error/, '--out-encoding utf-8'],
  ['xmltab to-xml extra.csv --like plain.xml', /^error/, '--exclude mine'],
  ['xmltab to-xml misspelt.csv --like plain.xml', /^error/, '--rename bb=b'],
  ['xmltab to-xml exploded.csv --like lists.xml', /--explode/, '--explode l'],
  ['xmltab to-xml lists.csv', /If they are lists/, "--list-separator '|'"],
  ['xmltab to-xml blanks.csv --like blanks.xml', /were empty in places/, '--keep-empty'],
  ['xmltab to-xml misspelt.csv --xsd needs.xsd -r o', /^error/, '--set id=VALUE'],
  ['xmltab to-xml commas.csv', /with a point/, '--decimal ,'],
  [
    'xmltab to-xml exploded.csv --like latin.xml --rename n=a --exclude l',
    /^error/,
    '--like-encoding windows-1252',
  ],
  [
    '(xmltab lists.xml --tables -q -o t); head -n 2 t/o.csv > o; mv o t/o.csv; xmltab to-xml t',
    /^error/m,
    '--drop-orphans',
  ],
];

/** The same, where the advice takes the place of flags that were given. */
const REPLACING: [script: string, given: string, says: RegExp, remedy: string][] = [
  ['xmltab digits.xml -o t.parquet', '--type a=number', /Rounded/, '--type a=string'],
  ['xmltab plain.xml --rename b=c', '--split c', /^error/, '--split b'],
  ['xmltab template --xsd deep.xsd -r o -o t.csv', '--add city', /^error/, '--add from.city'],
  ['xmltab plain.xml', '--type b=integer', /^error/, '--type b=string'],
  ['xmltab branches.xml -o t.xlsx', '--explode a --explode b', /^error/, '--tables'],
];

describe.skipIf(process.platform === 'win32')('a remedy', () => {
  async function follow(before: string, after: string, says: RegExp, remedy: string) {
    const { stderr } = await run(before, FILES);
    expect(stderr).toMatch(says);
    expect(stderr).toContain(` ${remedy}`);
    const followed = await run(`${after} ${remedy}`, FILES);
    expect(followed).toMatchObject({ status: 0, stderr: expect.not.stringMatching(says) });
  }

  const each = CASES.flatMap(([script, says, ...remedies]) =>
    remedies.map((remedy) => [script, remedy, says] as const),
  );
  it.each(each)('of %s works: %s', (script, remedy, says) => follow(script, script, says, remedy));

  it.each(REPLACING)('of %s %s works', (script, given, says, remedy) =>
    follow(`${script} ${given}`, script, says, remedy),
  );

  it.each([
    ['xmltab validate broken.xml', '--recover'],
    ['xmltab validate cut.xml.gz', '--recover'],
    ['xmltab validate prefixed.xml', '--strip-ns'],
    ['xmltab validate broken.xml --json', '--recover'],
  ])('is not offered by %s, which lacks %s', async (script, flag) => {
    const { status, stdout, stderr } = await run(script, FILES);
    expect(status).toBe(1);
    expect(stdout + stderr).not.toContain(flag);
  });
});

it('follows a remedy for every option that the packages set in a hint', () => {
  // No input makes a thread fail, and only a program's rows call for `names`. The others are not
  // offered alone, or are only named as the cause of an error.
  const unprovoked = ['threads', 'names', 'format', 'minify', 'declaration', 'fields', 'header'];
  const followed = [...CASES, ...REPLACING].flat().join(' ').replaceAll('--no-', '--');
  const sources = readdirSync(join(ROOT, 'packages')).flatMap((name) => {
    const folder = join(ROOT, 'packages', name, 'src');
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return files
      .filter((file) => file.endsWith('.ts'))
      .map((file) => readFileSync(join(folder, file), 'utf8'));
  });
  const names = new Set(sources.join('').match(/(?<=(?<![.\w])set\(\{\s*)\w+/g));
  expect(
    [...names].filter((name) => !unprovoked.includes(name) && !followed.includes(flagOf(name))),
  ).toEqual([]);
});
