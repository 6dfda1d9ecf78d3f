import { describe, expect, it } from 'vitest';
import * as x from '../src/index.js';

const xml = (document: x.XmlDocument) => document.root().toXml();

describe('toObject', () => {
  const SHOP = x.readXml(`<shop>
    <item id="1"><zip>007</zip><price>1.50</price><tag>a</tag><tag>b</tag><ok>true</ok></item>
    <item id="2"><zip>123</zip><price unit="kg"/><tag> c </tag><ok/></item>
  </shop>`);

  it('gives every element at a path the same shape and type', () => {
    expect(SHOP.toObject()).toEqual({
      shop: {
        item: [
          { '@id': 1, zip: '007', price: { '#text': 1.5 }, tag: ['a', 'b'], ok: true },
          { '@id': 2, zip: '123', price: { '@unit': 'kg' }, tag: ['c'], ok: null },
        ],
      },
    });
    expect(SHOP.findAll('//zip').toObject()).toEqual([{ zip: '007' }, { zip: '123' }]);
  });

  it('takes options', () => {
    const document = x.readXml('<a><b> 1,5 </b><c><d/></c></a>');
    expect(document.toObject({ dropEmpty: true, array: 'b', decimal: ',' })).toEqual({
      a: { b: [1.5] },
    });
    expect(document.toObject({ types: false, trim: false })).toEqual({
      a: { b: ' 1,5 ', c: { d: '' } },
    });
  });

  it('says what it could not keep', () => {
    const codes: string[] = [];
    const object = x
      .readXml('<a>x<b/>y<c/><b/><!--z--></a>')
      .toObject({ onNotice: ({ code }) => codes.push(code) });
    expect(object).toEqual({ a: { '#text': 'x y', b: ['', ''], c: '' } });
    expect(codes).toEqual(['MARKUP_LEFT_OUT', 'MIXED_CONTENT', 'SIBLINGS_REGROUPED']);
  });

  it('comes back with its namespaces', () => {
    const feed = x.readXml(x.examples.feed, { keepBlanks: false });
    expect(x.fromObject(feed.toObject()).equals(feed)).toBe(true);
  });
});

describe('fromObject', () => {
  it('finds a root for any value', () => {
    expect(xml(x.fromObject({ a: 1, b: null, c: undefined, d: new Date(0) }))).toBe(
      '<root><a>1</a><b/><d>1970-01-01T00:00:00.000Z</d></root>',
    );
    expect(xml(x.fromObject([[1], 2], { root: 'r', item: 'i' }))).toBe(
      '<r><i><i>1</i></i><i>2</i></r>',
    );
    expect(xml(x.fromObject({ a: [1, 2] }))).toBe('<root><a>1</a><a>2</a></root>');
  });

  it('mends names, and says so', () => {
    const document = x.fromObject({ r: { '@a b': 1, '@a_b': 2, '1st': 3, 'dc:title': 4 } });
    expect(xml(document)).toBe('<r a_b="1" a_b_2="2"><_1st>3</_1st><dc_title>4</dc_title></r>');
    expect(document.notices[0]).toMatchObject({ code: 'NAMES_CHANGED', count: 4 });
  });

  it('names the place of what it cannot write', () => {
    expect(() => x.fromObject({ r: { a: ['', '\0'] } })).toThrow(/At r\.a\[1\].*U\+0000/);
    expect(() => x.fromObject({ type: 'document', children: [{ type: 'tag' }] })).toThrow(
      /not a node in the ordered form/,
    );
    const loop: Record<string, unknown> = {};
    loop.a = loop;
    expect(() => x.fromObject(loop)).toThrow(/1,000 levels/);
  });
});

describe('readJson', () => {
  it('keeps the digits of numbers', () => {
    expect(xml(x.readJson('{"n":{"a":[12345678901234567890,1.50,-1e3],"b":"\\\\\\"7"}}'))).toBe(
      '<n><a>12345678901234567890</a><a>1.50</a><a>-1e3</a><b>\\"7</b></n>',
    );
  });

  it.each([
    ['{\n  "a": oops\n}', 2, 8],
    ['{"a": 1,}', 1, 9],
    ['[1, 2', 1, 6],
  ])('locates the fault in %j', (text, line, column) => {
    expect(() => x.readJson(text)).toThrow(
      expect.objectContaining({ code: 'MALFORMED_JSON', location: { line, column } }),
    );
  });
});
