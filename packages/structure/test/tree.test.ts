import { describe, expect, it } from 'vitest';
import type { Notice } from '@xmltab/core';
import { textWidth } from '@xmltab/core/internal';
import { compileXPath, Tape, TreeBuilder, XmlParser } from '@xmltab/core/xml';
import { getTree, streamTree, viewTree } from '@xmltab/structure';
import { LIBRARY, named, trickle } from './documents.js';

const lines = async (...given: Parameters<typeof viewTree>) =>
  (await viewTree(...given)).split('\n');

describe('the tree of paths', () => {
  it('shows counts, types, fill rates and examples', async () => {
    expect(await lines(LIBRARY)).toEqual([
      'library            1',
      '├── @town          1  string    100%  Tromsø',
      '└── shelf          2  repeats',
      '    ├── @name      2  string    100%  A',
      '    └── book       3  repeats, up to 2 each',
      '        ├── @id    3  integer   100%  1',
      '        ├── title  3  string    100%  Tides',
      '        │   └── i  1  string     33%  Ice',
      '        ├── year   3  integer    67%  1998',
      '        ├── tag    2  string[]   33%  sea',
      '        └── lent   1  empty',
    ]);
  });

  it('stops at a depth, and says what lies below', async () => {
    expect(await lines(LIBRARY, { depth: 2, plain: true })).toEqual(['library', '└── shelf']);
    expect(await viewTree(LIBRARY, { depth: 2 })).toContain('repeats, 6 paths below');
  });

  it('merges what at selects, under its path', async () => {
    expect(await lines(LIBRARY, { at: '//book[@id > 1]', plain: true })).toEqual([
      '/library/shelf/book',
      '├── title',
      '│   └── i',
      '├── year',
      '└── lent',
    ]);
    const [book] = await getTree(LIBRARY, { at: '//book[@id > 1]' });
    expect(book).toMatchObject({ count: 2, children: [{}, { values: { fill: 0.5 } }, {}] });
  });

  it('keeps values to one safe line within the width', async () => {
    const xml = `<r><a>${'東'.repeat(90)}</a><b>x\n\u009b2J\u202ey</b><名前 k="a&#10;b"/></r>`;
    const drawn = await lines(xml, { width: 50 });
    expect(Math.max(...drawn.map(textWidth))).toBeLessThanOrEqual(50);
    expect(drawn[1]).toMatch(/東…$/);
    expect(drawn[2]).toMatch(/x \\u009b2J\\u202ey$/);
    expect(new Set(drawn.map((line) => textWidth(line.split('1')[0]!))).size).toBe(1);
  });

  it('tells apart siblings that are written alike', async () => {
    const xml = '<r><a xmlns="urn:1"/><a xmlns="urn:2"/></r>';
    expect(await lines(xml, { plain: true })).toEqual(['r', '├── a {urn:1}', '└── a {urn:2}']);
  });

  it('never rounds a fill rate to all or nothing', async () => {
    const drawn = await viewTree(`<r>${'<p><a>1</a></p>'.repeat(999)}<p><b>1</b></p></r>`);
    expect(drawn).toMatch(/a .* 99%/);
    expect(drawn).toMatch(/b .* <1%/);
  });

  it('reads a document that is deeper than the call stack', async () => {
    const xml = '<a>'.repeat(12_000) + '</a>'.repeat(12_000);
    const [top] = await getTree(xml, { maxDepth: 20_000, depth: 1 });
    expect(top!.hidden).toBe(11_999);
  });
});

describe('the full tree', () => {
  const xml = '<r k="1"><p>a</p><!--c--><p id="x" class="u v">b<i/><![CDATA[c]]></p><?go on?></r>';

  it('shows every node and no value', async () => {
    expect(await lines(xml, { full: true })).toEqual([
      'r  @k',
      '├── p  {text}',
      '├── {comment}',
      '├── p  @id @class',
      '│   ├── {text}',
      '│   ├── i',
      '│   └── {cdata}',
      '└── {?go}',
    ]);
  });

  it('takes plain, depth, at and idAndClass', async () => {
    const options = { full: true, plain: true };
    expect(await lines(xml, { ...options, depth: 2 })).toEqual(['r', '├── p', '└── p']);
    expect(await lines(xml, { ...options, at: 'p', idAndClass: true })).toEqual([
      '/r/p',
      '/r/p#x.u.v',
      '└── i',
    ]);
  });

  it('gives lines before the input ends, and closes an input that is left', async () => {
    let isClosed = false;
    function* endless() {
      try {
        yield '<r>';
        for (;;) yield '<p/>'.repeat(10_000);
      } finally {
        isClosed = true;
      }
    }
    for await (const some of streamTree(endless(), { full: true })) {
      expect(some.slice(0, 2)).toEqual(['r', '├── p']);
      break;
    }
    expect(isClosed).toBe(true);
  });
});

describe('inputs', () => {
  it.each([{}, { full: true }, { at: 'book[year]' }, { at: '//book[last()]' }])(
    'give the same tree as text, bytes or a stream, with %j',
    async (options) => {
      const wanted = await viewTree(LIBRARY, options);
      const bytes = new TextEncoder().encode(LIBRARY);
      for (const input of [bytes, bytes.buffer, trickle(LIBRARY), new Blob([bytes]).stream()]) {
        expect(await viewTree(input, options)).toBe(wanted);
      }
    },
  );

  it('may be parsed nodes', async () => {
    const tape = new Tape();
    const parser = new XmlParser(tape);
    parser.write(LIBRARY);
    parser.end();
    const builder = new TreeBuilder();
    builder.read(tape);
    expect(await viewTree({ '~nodes': () => [builder.document] })).toBe(await viewTree(LIBRARY));
    const shelves = compileXPath('//shelf').evaluate(builder.document) as unknown[];
    expect(await getTree({ '~nodes': () => shelves })).toMatchObject([{ name: 'shelf', count: 2 }]);
  });

  it('are merged, and with recover an unreadable one is reported', async () => {
    const notices: Notice[] = [];
    const files = [named('a', '<r><x/></r>'), named('b', ''), named('c', '<r><y/></r>')];
    const options = { plain: true, recover: true, onNotice: (each: Notice) => notices.push(each) };
    expect(await lines(files, options)).toEqual(['r', '├── x', '└── y']);
    expect(notices).toMatchObject([{ kind: 'left-out', location: { file: 'b' } }]);
    await expect(viewTree(files)).rejects.toMatchObject({ code: 'EMPTY_INPUT' });
  });

  it.each([
    [{ depth: 0 }, 'INVALID_OPTION', /`depth`/],
    [{ at: '' }, 'INVALID_OPTION', /`at`/],
    [{ at: '//@id' }, 'INVALID_OPTION', /^`at` must select elements/],
    [{ at: '//book[' }, 'INVALID_XPATH', /./],
    [{ signal: AbortSignal.abort() }, 'ABORTED', /./],
  ])('are refused with %j', async (options, code, reason) => {
    await expect(viewTree(LIBRARY, options)).rejects.toMatchObject({
      code,
      reason: expect.stringMatching(reason) as string,
    });
  });

  it('get a suggestion when at matches nothing', async () => {
    await expect(viewTree(LIBRARY, { at: '/library/shelv' })).rejects.toMatchObject({
      code: 'NO_RECORDS',
      hint: expect.stringContaining('Did you mean shelf?') as string,
    });
  });
});
