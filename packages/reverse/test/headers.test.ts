import { xmlToTable } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { streamXml, tableToXml } from '../src/index.js';
import { failure, meaningOf, rebuilt, sheet, streamed } from './support.js';

const inside = (xml: string) => xml.replace(/^<root[^>]*><record>?|(<\/record>)?<\/root>$/g, '');

describe('a table with only its headers', () => {
  it('is indented under a declaration', () => {
    expect(tableToXml([{ a: 1, b: 'x & y' }, { a: null, b: '' }, {}])).toBe(
      [
        '<?xml version="1.0" encoding="UTF-8"?>',
        ...['<root>', '  <record>', '    <a>1</a>', '    <b>x &amp; y</b>', '  </record>'],
        ...['  <record>', '    <b/>', '  </record>', '  <record/>', '</root>', ''],
      ].join('\n'),
    );
    const tabs = tableToXml([{ a: 1 }], { indent: '\t', declaration: false });
    expect(tabs).toBe('<root>\n\t<record>\n\t\t<a>1</a>\n\t</record>\n</root>\n');
    expect(rebuilt([]).xml).toBe('<root/>');
  });

  it.each([
    [
      { a: 1e21, b: 1e-7, c: 2n ** 64n },
      {},
      '<a>1000000000000000000000</a><b>0.0000001</b><c>18446744073709551616</c>',
    ],
    [{ a: new Date(0), b: false }, {}, '<a>1970-01-01T00:00:00.000Z</a><b>false</b>'],
    [{ a: 'x\r\ny]]>' }, {}, '<a>x&#13;\ny]]&gt;</a>'],
    [{ a: 'true', b: '"\n\t' }, { fields: 'attributes' }, ' a="true" b="&quot;&#10;&#9;"/>'],
    [{ 'a <b>': 1 }, { fieldNames: 'name' }, '<field name="a &lt;b&gt;">1</field>'],
    [{ a: 1, b: 2, c: 3 }, { only: ['c', 'a'], rename: { c: 'z' } }, '<z>3</z><a>1</a>'],
    [{ a: 1, b: 2 }, { exclude: 'a' }, '<b>2</b>'],
    [{ a: null, b: 1 }, { keepEmpty: true }, '<a/><b>1</b>'],
    [{ a: null }, { fill: 'n/a' }, '<a>n/a</a>'],
    [{ a: 'NA', b: '-' }, { missing: 'NA', empty: '-' }, '<b/>'],
    [{ a: [1, null, 3] }, {}, '<a>1</a><a/><a>3</a>'],
    [{ a: 'x;y\\;z' }, { listSeparator: ';' }, '<a>x</a><a>y;z</a>'],
    [
      { a: '<b>x</b> &amp;', c: '1 < 2' },
      { nested: 'xml' },
      '<a><b>x</b> &amp;</a><c>1 &lt; 2</c>',
    ],
    [
      JSON.parse('{"__proto__":1,"constructor":2}'),
      {},
      '<__proto__>1</__proto__><constructor>2</constructor>',
    ],
    [{ 'a.b': 1, 'a.@c': 2 }, { names: 'dots' }, '<a c="2"><b>1</b></a>'],
    [{ '@id': 1, '.': 'x' }, { names: 'path' }, ' id="1">x'],
    [
      { "f[@n='Year']": 1, "f[k='Day']/v": 2 },
      { names: 'path' },
      '<f n="Year">1</f><f><k>Day</k><v>2</v></f>',
    ],
    [
      { 'l/i/s': ['x', 'y'], 'l/i/q': [null, 2] },
      { names: 'path' },
      '<l><i><s>x</s></i><i><s>y</s><q>2</q></i></l>',
    ],
    [{ 'a/s': ['x', 'y'], 'a/q': 1 }, { names: 'path' }, '<a><s>x</s><s>y</s><q>1</q></a>'],
    [{ 'a/s': [['x', 'y'], ['z']] }, { names: 'path' }, '<a><s>x</s><s>y</s></a><a><s>z</s></a>'],
  ])('writes case %#', (row, options, expected) => {
    const { xml, codes } = rebuilt([row], options);
    expect(inside(xml)).toBe(expected);
    expect(codes).toEqual([]);
  });

  it('takes wrappers, namespaces and tags', () => {
    const options = { root: 'a/p:b', ns: { p: 'urn:p', xmlns: 'urn:d' } };
    expect(rebuilt([{ _record: 'x', 'p:c': 1 }, { _record: null }], options).xml).toBe(
      '<a xmlns="urn:d" xmlns:p="urn:p"><p:b><x><p:c>1</p:c></x><record/></p:b></a>',
    );
  });

  it('rebuilds ancestors from path headers', () => {
    const xml =
      '<root><d on="1"><e><v>a</v></e><e><v>b</v></e></d><d on="2"><e><v>c</v></e></d></root>';
    const table = xmlToTable(xml, { records: 'e', context: true, names: 'path' });
    expect(rebuilt(table, { names: 'path', record: 'e' }).xml).toBe(xml);
  });

  it('mends names, keeps them apart and says so', () => {
    const { xml, notices } = rebuilt([{ 'a b': 1, a_b: 2, '2nd': 3, 'p:x': 4 }]);
    expect(inside(xml)).toBe('<a_b>1</a_b><a_b_2>2</a_b_2><_2nd>3</_2nd><p_x>4</p_x>');
    expect(notices.map(({ code, kind }) => [code, kind])).toEqual([
      ['NAMES_MENDED', 'altered'],
      ['PREFIXES_UNKNOWN', 'altered'],
    ]);
  });

  it('says what it does with lists that it cannot place', async () => {
    expect(rebuilt([{ a: ['x', 'y|z'] }], { fields: 'attributes' })).toMatchObject({
      xml: '<root><record a="x|y\\|z"/></root>',
      codes: ['LISTS_JOINED'],
    });
    expect(await streamed(sheet('t', 'a,a', 'x|y,2'))).toMatchObject({
      xml: '<root><record><a>x|y</a><a>2</a></record></root>',
      codes: ['LISTS_UNSPLIT'],
    });
  });

  it.each([
    [[{ a: 1 }, { memo: 'x\x01' }], {}, /^Row 2 has the character U\+0001.* "memo"/],
    [[{ a: '\ud83d' }], {}, /^Row 1 has the character U\+D83D/],
    [
      [{ a: '<b>x' }],
      { nested: 'xml' },
      /^Row 1 has markup that is not well-formed in the column "a"/,
    ],
    [[{ a: '</a><a>' }], { nested: 'xml' }, /^Row 1 has markup/],
    [[{ a: '</cell><cell>' }], { nested: 'xml' }, /^Row 1 has markup/],
    [[{ a: { b: new Map() } }], {}, /^Row 1 has something other than text/],
    [[{ 'a//b': 1 }], { names: 'path' }, /^The header "a\/\/b" is no path/],
    [[{ name: 1 }], { only: 'nam' }, /^`only` names "nam"/],
    [[], { root: '1' }, /^`root` must be an XML name/],
    [[], { records: 'a' }, /needs `like`/],
    [[], { indent: 'x' }, /^`indent` must be/],
    ['a,b', {}, /^The input must be a table/],
  ])('refuses case %#', (input, options, message) => {
    expect(failure(() => tableToXml(input, options)).message).toMatch(message);
  });
});

describe('streamXml', () => {
  async function* endless(onEnd = () => {}) {
    try {
      for (let id = 0; ; id++) yield id === 2500 ? { id, late: 'é😀' } : { id };
    } finally {
      onEnd();
    }
  }

  it('writes as rows come, takes late keys, and closes its input when left', async () => {
    let isClosed = false;
    let text = '';
    for await (const chunk of streamXml(
      endless(() => (isClosed = true)),
      { minify: true },
    )) {
      text += Buffer.from(chunk).toString();
      if (text.includes('<id>5000<')) break;
    }
    expect(text).toContain(
      '<record><id>2500</id><late>é😀</late></record><record><id>2501</id></record>',
    );
    expect(isClosed).toBe(true);
  });

  it('stops at a signal', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(streamed(endless(), options)).rejects.toMatchObject({ code: 'ABORTED' });
  });

  it.each(['utf-16', 'utf-16be', 'iso-8859-1', 'ascii', 'shift_jis'])(
    'writes %s',
    async (outEncoding) => {
      const rows = Array.from({ length: 2000 }, (_, id) => ({
        '@a': `é€${id}`,
        b: '東😀 <i>ü</i>',
      }));
      const options = { names: 'path', nested: 'xml', declaration: true };
      const { bytes } = await streamed(rows, { ...options, outEncoding });
      expect(meaningOf(bytes)).toEqual(meaningOf(tableToXml(rows, options)));
    },
  );

  it('refuses a name that the encoding lacks', async () => {
    const options = { outEncoding: 'ascii', declaration: true };
    await expect(streamed([{ é: 1 }], options)).rejects.toThrow('US-ASCII lacks "é"');
  });

  it('takes the first of several sheets, and names the others', async () => {
    const { xml, notices } = await streamed([sheet('a', 'x', '1'), sheet('b', 'y', '2')]);
    expect(inside(xml)).toBe('<x>1</x>');
    expect(notices).toMatchObject([{ kind: 'left-out', items: [{ name: 'b' }] }]);
  });
});
