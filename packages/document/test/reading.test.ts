import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import * as x from '../src/index.js';

const failure = (code: string, reason: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(reason) });
const bytewise = (bytes: Uint8Array) => Array.from(bytes, (byte) => Uint8Array.of(byte));

describe('readXml', () => {
  it('takes one well-formed document, and locates its errors', () => {
    expect(x.readXml('\n<?xml version="1.0"?><a/>').root().name()).toBe('a');
    expect(() => x.readXml('<a>\n<b></a>', { file: 'in.xml' })).toThrow(
      failure('MALFORMED_XML', /^in\.xml:2:/),
    );
    expect(() => x.readXml('<a/><b/>')).toThrow(failure('MALFORMED_XML', /second root/));
    expect(() => x.readXml(Readable.from([]) as never)).toThrow(
      failure('INVALID_OPTION', /string or a Uint8Array/),
    );
  });

  it('reports what it recovers from', () => {
    const document = x.readXml('<a>R&D</a>', { recover: true });
    expect([document.text(), document.notices[0]!.location!.line]).toEqual(['R&D', 1]);
  });

  it('strips namespaces, declared or not', () => {
    expect(
      x.readXml('<p:a xmlns="u" q:k="1" xml:lang="en"/>', { stripNs: true }).root().toXml(),
    ).toBe('<a k="1" xml:lang="en"/>');
  });

  it('drops only the blanks that are layout', () => {
    const text =
      '<a>\n <b> </b>\n <c>x <i/> <i/></c>\n <d xml:space="preserve"> <e> <f/> </e></d>\n</a>';
    expect(x.readXml(text, { keepBlanks: false }).root().toXml()).toBe(text.replace(/\n */g, ''));
  });

  it('hands each finished record to a handler, and keeps none that are dropped', () => {
    const seen: string[] = [];
    const entry = (node: x.XmlNode) => (
      seen.push(node.findString('concat(d1:title, "@", geo:point)')),
      null
    );
    const document = x.readXml(x.examples.feed, { handlers: { tags: { entry } } });
    expect(seen).toEqual(['High tide@50.1 -5.5', 'Low tide@50.2 -5.4']);
    expect(document.root().contents().text()).toEqual(['\n']);
  });

  it('finds a prefix that is declared after an earlier handler looked for another', () => {
    const text = '<a><r xmlns:p="u1"><p:v>1</p:v></r><r xmlns:q="u2"><q:v>2</q:v></r></a>';
    const paths = ['p:v', 'q:v'];
    expect(
      x.readXml(text, { handlers: { tags: { r: (r) => r.findString(paths.shift()!) } } }).text(),
    ).toBe('12');
  });

  it('reads other files only through a resolver', () => {
    const text = '<!DOCTYPE a SYSTEM "d/a.dtd"><a>&e;</a>';
    const store: Record<string, string> = {
      'x/d/a.dtd': '<!ENTITY % m SYSTEM "m.ent">%m;',
      'x/d/m.ent': '<!ENTITY e "deep">',
    };
    const options = { url: 'x/in.xml', resolve: (url: string) => store[url] };
    expect(x.readXml(text, { ...options, loadDtd: true }).text()).toBe('deep');
    expect(() => x.readXml(text, options)).toThrow(failure('UNKNOWN_ENTITY', /&e;/));
    expect(() => x.readXml(text, { loadDtd: true })).toThrow(failure('INVALID_OPTION', /resolve/));
  });
});

describe('readHtml', () => {
  const latin = (text: string) => Buffer.from(text, 'latin1');

  it('finds the encoding', () => {
    expect(
      x
        .readHtml(
          latin(
            '<!--<meta charset=utf-8>--><meta http-equiv=content-type content="text/html; charset=koi8-r">\xf6',
          ),
        )
        .text(),
    ).toBe('Ж');
    const guessed = x.readHtml(latin('\x80\xe9'));
    expect([guessed.text(), guessed.notices[0]!.code]).toEqual(['€é', 'ENCODING_GUESSED']);
    expect(() => x.readHtml(latin('<meta charset=utf-8>\xe9 '))).toThrow(
      failure('BAD_ENCODING', /utf-8/),
    );
  });

  it('reports characters that XML cannot hold', () => {
    const page = x.readHtml('a\x01\fb');
    expect([page.text(), page.notices[0]!.count]).toEqual(['a\uFFFD b', 1]);
  });

  it('limits depth, not length', () => {
    expect(() => x.readHtml('<div>'.repeat(100_000))).toThrow(
      failure('LIMIT_EXCEEDED', /1,000 levels/),
    );
    expect(x.readHtml('<p><b><i>x</b></i>'.repeat(2000)).findNumber('count(//p)')).toBe(2000);
  });

  it('resolves links against <base>, and finds IDs', () => {
    const link = x
      .readHtml('<base href="/b/"><a id=l href="c">', { url: 'https://h.test/x/y' })
      .find('id("l")')!;
    expect(x.absoluteUrl(link.attr('href')!, link.baseUrl()!)).toBe('https://h.test/b/c');
  });
});

describe('loadXml', () => {
  it('takes any stream, cut anywhere, compressed or not', async () => {
    const bytes = Buffer.from('<a>é😀</a>');
    const streams = [
      bytewise(bytes),
      Readable.from(bytewise(gzipSync(bytes))),
      new Blob([bytes]).stream(),
      ['<a>é', '😀</a>'],
      bytes,
    ];
    for (const stream of streams) expect((await x.loadXml(stream)).text()).toBe('é😀');
  });

  it('says what is wrong with its input', async () => {
    await expect(x.loadXml(gzipSync('<a/>').subarray(0, 14))).rejects.toThrow(
      failure('BAD_ARCHIVE', /cut short/),
    );
    await expect(x.loadXml(Buffer.from('BZh91AY'))).rejects.toThrow(failure('NOT_XML', /bzip2/));
    await expect(x.loadXml('data.xml')).rejects.toThrow(failure('INVALID_OPTION', /not an http/));
    await expect(x.loadXml([])).rejects.toThrow(failure('EMPTY_INPUT', /./));
  });

  it('reports progress, and stops on a signal', async () => {
    const controller = new AbortController();
    const stream = Readable.from(['<a>', '<b/>', '</a>']);
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await expect(x.loadXml(stream, options)).rejects.toThrow(failure('ABORTED', /cancelled/));
    expect(stream.destroyed).toBe(true);
  });
});

describe('scanning', () => {
  it('stops reading an endless stream', async () => {
    function* endless() {
      yield '<a>';
      for (;;) yield '<r>x</r>';
    }
    let count = 0;
    const result = await x.scanXmlStream(endless(), {
      tags: { r: { end: (_, { stop }) => void (++count === 3 && stop()) } },
    });
    expect([count, result.stopped]).toEqual([3, true]);
  });

  it('joins the text around what has no handler', () => {
    const texts: string[] = [];
    x.scanXml('<a>1<![CDATA[2]]><?p?>3<!--c-->4<constructor/></a>', {
      text: (text, { path }) => texts.push(`${path} ${text}`),
      comment() {},
      tags: {},
    });
    expect(texts).toEqual(['/a 123', '/a 4']);
  });
});

describe('URLs', () => {
  it('resolve as the platform does, and come back', () => {
    const links = [
      'g',
      './g/',
      '/g',
      '//o.test/',
      '?y',
      '#s',
      '',
      '.',
      '../..',
      '../../../g',
      'g/../h',
      './a:b',
      '/a/b',
      '/a/b/c',
    ];
    for (const base of ['http://h.test/a/b/c?q', 'http://h.test/a/', 'file:///a/b']) {
      for (const link of links) {
        const absolute = x.absoluteUrl(link, base);
        expect(absolute).toBe(new URL(link, base).href);
        expect(x.absoluteUrl(x.relativeUrl(absolute, base), base)).toBe(absolute);
      }
    }
  });

  it('may be relative or badly escaped', () => {
    expect(x.absoluteUrl('../../x', 'a/b')).toBe('../x');
    expect(x.parseUrl('//[::1]:8/p')).toMatchObject({ scheme: '', host: '[::1]', port: 8 });
    expect(x.unescapeUrl('100% %E9 %41')).toBe('100% %E9 A');
  });
});
