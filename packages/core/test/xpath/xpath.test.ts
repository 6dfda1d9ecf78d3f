import { describe, expect, it } from 'vitest';
import * as xml from '../../src/xml/index.js';
import { treeOf } from '../tree/parse.js';

const SPACES = treeOf('<a xmlns="urn:d" xmlns:p="urn:p" k="1"><b>x</b><p:b xmlns="">y</p:b></a>');
const value = (xpath: string, node: xml.XmlNode = SPACES, options?: xml.XPathOptions) => {
  const result = xml.compileXPath(xpath, options).evaluate(node);
  return typeof result === 'object' ? result.map(xml.stringValue) : result;
};

describe('parsing', () => {
  it('spells out abbreviations', () => {
    const step = (axis: string, test: object, ...predicates: object[]) => ({
      axis,
      test,
      predicates,
    });
    expect(xml.parseXPath('//p:a[2]/@*')).toEqual({
      kind: 'path',
      start: 'root',
      steps: [
        step('descendant-or-self', { kind: 'node' }),
        step('child', { kind: 'name', prefix: 'p', local: 'a' }, { kind: 'number', value: 2 }),
        step('attribute', { kind: 'name', prefix: '', local: '*' }),
      ],
    });
  });

  it('tells operators from names by their place', () => {
    const top = treeOf('<div><div>6</div><mod>4</mod><a-b>1</a-b><text>t</text></div>').firstChild!;
    const answers = {
      'div div div': 1,
      'div mod mod': 2,
      '* * *': 36,
      'a-b -1': 0,
      '--1': 1,
      '4div 2': 2,
      'string(text)': 't',
      '8 - 2 - 1': 5,
      '1 < 2 = 2 > 1': true,
    };
    for (const [xpath, answer] of Object.entries(answers))
      expect(value(xpath, top), xpath).toBe(answer);
  });

  it.each([
    ['', 0, 'expected a path or a value, but it ends'],
    ['//a[', 4, 'it ends'],
    ['a b', 2, 'expected an operator or the end'],
    ["a[.='x]", 4, 'a string is not closed'],
    ['a/#', 2, '"#" is out of place'],
    ['a/', 2, 'expected a name'],
    ['kid::a', 0, 'no axis "kid"'],
    ['a[lower-case(.)]', 2, 'no function "lower-case"'],
    ['constructor()', 0, 'no function'],
    ['a/count(b)', 2, 'cannot be a step'],
    ['substring("a")', 0, 'takes 2 or 3 arguments, not 1'],
    ['concat("a")', 0, 'at least 2 arguments'],
    ['count(1)', 6, 'count() needs nodes, but this is a number'],
    ['a | "b"', 4, '"|" needs nodes'],
    ['1[1]', 0, 'a predicate needs nodes'],
  ])('refuses %j', (xpath, caret, reason) => {
    const error = {
      code: 'INVALID_XPATH',
      reason: expect.stringContaining(reason),
      excerpt: { text: xpath, caret },
    };
    expect(() => xml.parseXPath(xpath)).toThrow(expect.objectContaining(error));
  });

  it('refuses deep nesting, and takes long lists', () => {
    for (const part of ['(', '-', 'a[', 'not(', '1+']) {
      expect(() => xml.parseXPath(part.repeat(6000))).toThrow(/nested over 200 levels/);
    }
    expect(value(`${'*['.repeat(190)}1${']'.repeat(190)}`)).toEqual([]);
    expect(value(`${'false() or '.repeat(6000)}*`)).toBe(true);
    expect(value(`count(${'*|'.repeat(6000)}.)`)).toBe(2);
    expect(value(`boolean(${'./'.repeat(6000)}*)`)).toBe(true);
  });
});

describe('where libxml2 departs from the recommendation', () => {
  it.each([
    // It prints 15 digits, and exponents.
    ['string(1 div 3)', '0.3333333333333333'],
    ['string(1000000 * 1000000 * 1000000 * 1500)', '1500000000000000000000'],
    ['string(-1.5 div 10000000)', '-0.00000015'],
    // It reads exponents.
    ["number('1e3')", NaN],
    // It skips the element's content on the way from an attribute.
    ['count(/*/@k/following::*)', 2],
    // It counts xmlns="" as a namespace.
    ['count(/*/*[2]/namespace::*)', 2],
  ])('%s is %j', (xpath, answer) => expect(value(xpath)).toBe(answer));
});

it.each([
  ['string(-0)', '0'],
  ['string(-1 div 0)', '-Infinity'],
  ['1 div round(-0.2)', -Infinity],
  ["string-length('a😀b')", 3],
  ["substring('a😀b', 2, 1)", '😀'],
  ["substring('12345', -1 div 0, 1 div 0)", ''],
  ["translate('a😀b', '😀a', 'x')", 'xb'],
  ["normalize-space(' a\u00a0 \n b ')", 'a\u00a0 b'],
  ['count(/*/namespace::* | /*/namespace::p | /*/@k)', 4],
  ['name((/*/@k | /*/namespace::p)[1])', 'p'],
])('%s is %j', (xpath, answer) => expect(value(xpath)).toBe(answer));

describe('names', () => {
  const namespaces = (prefix: string) => ({ q: 'urn:p' })[prefix];

  it('match strictly, loosely, or by local name alone', () => {
    expect(value('//b')).toEqual([]);
    expect(value('//b', SPACES, { looseNames: true })).toEqual(['x', 'y']);
    expect(value('//q:*', SPACES, { namespaces, looseNames: true })).toEqual(['y']);
    expect(value('//any:b', SPACES, { ignorePrefixes: true })).toEqual(['x', 'y']);
  });

  it('need their prefixes by the first evaluation', () => {
    const compiled = xml.compileXPath('none[z:b]', { namespaces });
    expect(() => compiled.evaluate(SPACES)).toThrow(
      expect.objectContaining({ remedies: [{ option: 'ns', placeholder: 'z=URI' }] }),
    );
  });

  it('can wait for a late prefix', () => {
    const known = new Map<string, string>();
    const compiled = xml.compileXPath('//z:b', {
      namespaces: (prefix) => known.get(prefix),
      latePrefixes: true,
    });
    expect(compiled.test(SPACES)).toBe(false);
    expect(() => compiled.checkPrefixes()).toThrow(/"z"/);
    known.set('z', 'urn:p');
    expect(compiled.test(SPACES)).toBe(true);
  });
});

it('takes a position, a size and variables', () => {
  expect(xml.compileXPath('position() * 10 + last()').evaluate(SPACES, 2, 3)).toBe(23);
  expect([1, 2].map((position) => xml.compileXPath('2').test(SPACES, position, 5))).toEqual([
    false,
    true,
  ]);
  const variables = { n: 2, other: [treeOf('<o><i>z</i></o>').firstChild!] };
  expect(value('/*/*[$n] | $other/i[/o]', SPACES, { variables })).toEqual(['y', 'z']);
  expect(() => value('$toString')).toThrow(/has no value/);
  expect(() => value('$n/a', SPACES, { variables })).toThrow(/to hold nodes/);
});

it('walks a document of any depth', () => {
  const limits = { maxDepth: Infinity, maxPaths: Infinity };
  const top = treeOf(`${'<a>'.repeat(12_000)}x${'</a>'.repeat(12_000)}<!---->`, limits);
  const counts = ['//a//a', '//a/ancestor::a', '//comment()/preceding::a', '//a | //text()'];
  expect(counts.map((path) => value(`count(${path})`, top))).toEqual([
    11_999, 11_999, 12_000, 12_001,
  ]);
});

// Work is counted, as steps along sibling links, so that no test depends on a clock.
it.each([
  '//*',
  '//r | //p',
  '//r/following-sibling::r',
  '//r/preceding-sibling::r[1]',
  '//r/following-sibling::r[p][last()]',
  '//r/following-sibling::*[position() <= 2]',
  '//r[following-sibling::r/p]',
  '//r[not(preceding::r)]',
  '//p/following::p',
  '//p/preceding::p',
  '//r[p > sum(//p) div count(//p)]',
  '//r[p = //p]',
])('%s does linear work', (xpath) => {
  const top = treeOf(`<a>${'<r><p>1</p></r>'.repeat(1000)}</a>`);
  let steps = 0;
  for (const record of xml.childrenOf(top.firstChild as xml.ElementNode)) {
    for (const link of ['next', 'previous', 'firstChild'] as const) {
      const target = (record as xml.ElementNode)[link];
      Object.defineProperty(record, link, { get: () => (steps++, target) });
    }
  }
  xml.compileXPath(xpath).evaluate(top);
  expect(steps).toBeGreaterThan(900);
  expect(steps).toBeLessThan(12_000);
});
