import { describe, expect, it } from 'vitest';
import { detectRecords, Profile, rankRecords } from '@xmltab/core/engine';
import { compileXPath, Tape, TreeBuilder } from '@xmltab/core/xml';
import { profiled, recordsIn } from './read.js';
import { FEEDS_AND_DUMPS } from './shapes/feeds-and-dumps.js';
import { HEADERS } from './shapes/headers.js';
import {
  NAMESAKES,
  REFERENCES,
  SERIES,
  SINGLE_RECORDS,
  TIDY,
  WRAPPERS,
} from './shapes/lighter-lists.js';
import { NESTED } from './shapes/nested.js';
import { REPORTS } from './shapes/reports.js';
import { SUMMARIES } from './shapes/summaries.js';
import { TABLES } from './shapes/tables.js';
import { documentFrom } from './sketch.js';

const SHAPES = [
  ...FEEDS_AND_DUMPS,
  ...REPORTS,
  ...SUMMARIES,
  ...HEADERS,
  ...TABLES,
  ...NESTED,
  ...SERIES,
  ...REFERENCES,
  ...SINGLE_RECORDS,
  ...NAMESAKES,
  ...WRAPPERS,
];

describe('familiar shapes', () => {
  it.each(SHAPES)('%s', (_, rows, sketch) => {
    expect([rows].flat()).toContain(recordsIn(documentFrom(sketch)));
  });

  it('gives candidates whose XPaths select just the elements that they count', () => {
    for (const [name, , sketch] of SHAPES) {
      const { profile, tape } = profiled(documentFrom(sketch, 2));
      const builder = new TreeBuilder();
      builder.read(tape);
      for (const { expression, count } of rankRecords(profile, tape.paths)) {
        const selected = compileXPath(`count(${expression})`).evaluate(builder.document);
        expect(selected, `${name}: ${expression}`).toBe(count);
      }
    }
  });
});

describe('for a tidy table', () => {
  it.each(TIDY)('%s', (_, rows, sketch) => {
    const xml = documentFrom(sketch);
    expect([rows].flat()).toContain(recordsIn(xml, false, true));
    expect([rows].flat()).not.toContain(recordsIn(xml));
  });

  it('keeps the envelope of alternatives', () => {
    const xml = documentFrom('pack(entry*9(load(order|refund|parcel(id=id status=word))))');
    expect(recordsIn(xml, false, true)).toBe('/pack/entry');
  });
});

describe('a list that came close', () => {
  const staff = 'staff*20(id=id name=text born=date)';
  it.each([
    ['/db/room', `db(${staff} room*16(number=code floor=number use=text))`],
    ['/db/site/room', `db(site(${staff} room*18(number=code floor=number use=text)))`],
    [undefined, `db(${staff} room*3(number=code floor=number use=text))`],
    [undefined, `db(old(${staff}) new(${staff}))`],
    [undefined, 'db(staff*20(id=id name=text born=date phone*3(kind=word number=code)))'],
  ])('is %s in %s', (rival, sketch) => {
    const { profile, tape } = profiled(documentFrom(sketch));
    expect(detectRecords(profile, tape.paths).rival?.expression).toBe(rival);
  });
});

describe('when nothing repeats', () => {
  it.each([
    ['<all><p><a>1</a><b>2</b></p></all>', '/all/p'],
    ['<all v="1"><p><a>1</a><b>2</b></p></all>', '/all'],
    ['<r><from><a>1</a><b>2</b></from><to><a>3</a><b>4</b></to></r>', '/r'],
    ['<a><b>1</b></a>', '/a/b'],
    ['<a/>', '/a'],
  ])('%s is one row', (xml, rows) => {
    expect(recordsIn(xml)).toBe(rows);
  });

  it('takes no schema location for a value', () => {
    const xsi = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="a b"';
    expect(recordsIn(`<all ${xsi}><p><a>1</a><b>2</b></p></all>`)).toBe('/all/p');
  });

  it('selects any root before anything is read', () => {
    expect(detectRecords(new Profile(), new Tape().paths).expression).toBe('/*');
  });
});

describe('across files', () => {
  const files = (sketch: string) => [1, 2, 3, 4].map((seed) => documentFrom(sketch, seed));

  it.each([
    ['/person', 'person(name=text born=date phone*1-3=code)'],
    ['/all/person', 'all(person(name=text born=date))'],
    ['/r/p', 'r(p*2(n=text))'],
    ['/r/n', 'r(n*3=text)'],
    ['/log/event', 'log(@day=date event*1-3(at=date what=text))'],
    ['/order', 'order(@id=code who=text placed=date total=number line*1-3(sku=code qty=int))'],
    ['/form', 'form(field*5=mixed(@name=key))'],
  ])('%s in %s', (rows, sketch) => {
    expect(recordsIn(files(sketch))).toBe(rows);
  });

  it('keeps every root when they differ', () => {
    expect(recordsIn(['<a x="1"/>', '<a x="2"/>', '<b y="3"/>'])).toBe('/a | /b');
  });

  it('finds one kind of record under different roots', () => {
    const sketches = ['a(p*2(x=id y=text))', 'b(p*2(x=id y=text))'];
    expect(recordsIn(sketches.map((sketch) => documentFrom(sketch)))).toBe('//p');
  });
});

describe('a sample that is cut off', () => {
  const cut = (sketch: string, short: number) =>
    recordsIn(documentFrom(sketch).slice(0, -short), true);

  it('prefers the list that is still going to one that has ended', () => {
    const sketch = 'tv(channel*300(@id=code name=text url=code) show*60(@at=date a=text b=text))';
    expect(recordsIn(documentFrom(sketch))).toBe('/tv/channel');
    expect(cut(sketch, 30)).toBe('/tv/show');
  });

  it('does not depend on which of two interleaved kinds it ends in', () => {
    const xml = documentFrom('log(a*40(x=id y=text z=text) b(p=id q=text r=text))');
    const body = xml.slice('<log>'.length, -'</log>'.length);
    expect(recordsIn(`<log>${body}${body}`, true)).toBe('/log/a');
  });

  it('judges a first section that has not ended', () => {
    expect(cut('db(table(@name=code row*200(f*4=mixed(@name=key))))', 40)).toBe('/db/table/row');
  });

  it('leaves room for kinds that are yet to come', () => {
    const sketch = 'lib(book|film*30(title=text year=int by=text))';
    expect(recordsIn(documentFrom(sketch))).toMatch(/^\/lib\/\w+ \| \/lib\/\w+$/);
    expect(cut(sketch, 6)).toBe('/lib/*');
  });
});

describe('at the limits', () => {
  it('qualifies a name only where a sibling shares it', () => {
    const item = (tag: string) => `<${tag}><a>1</a><b>2</b></${tag}>`.repeat(3);
    expect(recordsIn(`<r xmlns:x="urn:x">${item('x:p')}<p/></r>`)).toBe('/r/x:p');
    expect(recordsIn(`<r xmlns:x="urn:x">${item('x:p')}</r>`)).toBe('/r/p');
  });

  it('handles a hierarchy as deep as is allowed', () => {
    const xml = `<r>${'<n id="1"/><n id="2">'.repeat(990)}${'</n>'.repeat(990)}</r>`;
    expect(recordsIn(xml)).toBe('//n');
  });

  it('handles 90,000 paths', () => {
    const tags = Array.from({ length: 30_000 }, (_, n) => `<t${n} a="${n}" b="x"/>`);
    expect(recordsIn(`<r>${tags.join('')}</r>`)).toBe('/r/*');
  });
});
