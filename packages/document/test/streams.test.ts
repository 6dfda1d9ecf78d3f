import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import {
  fromObject,
  loadHtml,
  loadXml,
  readHtml,
  readSchema,
  readXml,
  scanXml,
  scanXmlStream,
  validateXml,
  writeHtml,
  writeXml,
  XmltabError,
  type Notice,
} from '../src/index.js';
import * as node from '../src/node.js';

const XML = '<bird>Rödhake</bird>';
const XSD =
  '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="bird" type="string"/></schema>';

describe.each(
  Object.entries({
    text: (markup: string) => markup,
    bytes: (markup: string) => new TextEncoder().encode(markup),
    'an ArrayBuffer': (markup: string) => new TextEncoder().encode(markup).buffer,
    'a Blob': (markup: string) => new Blob([markup]),
    'a Response': (markup: string) => new Response(markup),
    'a web stream': (markup: string) => new Blob([markup]).stream(),
    'a Node stream': (markup: string) => Readable.from([Buffer.from(markup)]),
  }),
)('%s', (_, make) => {
  it('is loaded, scanned and validated', async () => {
    expect((await loadXml(make(XML))).text()).toBe('Rödhake');
    expect((await loadHtml(make('<p>Rödhake'))).findString('//p')).toBe('Rödhake');
    const texts: string[] = [];
    await scanXmlStream(make(XML), { text: (each) => texts.push(each) });
    expect(texts).toEqual(['Rödhake']);
    const xsd = await readSchema(make(XSD));
    expect(await validateXml(make(XML), { xsd })).toMatchObject({ valid: true, checked: ['xsd'] });
    expect((await validateXml(make('<fish/>'), { xsd })).valid).toBe(false);
  });
});

it('reads a Response in the encoding that it names', async () => {
  const headers = { 'content-type': 'text/xml; charset=iso-8859-1' };
  const response = new Response(Buffer.from(XML, 'latin1'), { headers });
  expect((await loadXml(response)).text()).toBe('Rödhake');
});

it('writes to web and Node streams, and closes them', async () => {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const [xml] = await Promise.all([
    new Response(readable).text(),
    writeXml(writable, readXml(XML)),
  ]);
  expect(xml).toBe(readXml(XML).toXml());
  const pipe = new PassThrough();
  const [html] = await Promise.all([
    text(pipe),
    writeHtml(pipe, readHtml('<p>a<br>b').find('//p')!),
  ]);
  expect(html).toBe('<p>a<br>b</p>');
});

it('reports streams that fail', async () => {
  const broken = new Readable({ read: () => void broken.destroy(new Error('Reset')) });
  await expect(loadXml(broken)).rejects.toMatchObject({ code: 'READ_FAILED' });
  await expect(loadXml(new Response('', { status: 500 }))).rejects.toBeInstanceOf(node.XmltabError);
  const full = new WritableStream({ write: () => Promise.reject(new Error('Full')) });
  await expect(writeXml(full, readXml(XML))).rejects.toMatchObject({ code: 'WRITE_FAILED' });
});

it('gives a notice for a misspelled option', async () => {
  const options: object = { encodng: 'utf-8' };
  const results = [
    readXml(XML, options),
    readHtml(XML, options),
    scanXml(XML, {}, options),
    fromObject({ a: 1 }, options),
    await loadXml(XML, options),
    await loadHtml(XML, options),
    await validateXml(XML, options),
  ];
  for (const { notices } of results) {
    expect(notices).toMatchObject([{ code: 'UNKNOWN_OPTION', remedies: [{ option: 'encoding' }] }]);
  }
  const notices: Notice[] = [];
  readXml(XML).toObject({ ...({ typs: false } as object), onNotice: (each) => notices.push(each) });
  expect(notices).toMatchObject([{ remedies: [{ option: 'types' }] }]);
});

it('refuses a value of the wrong type', async () => {
  expect(() => readXml(XML, { maxDepth: 'deep' } as object)).toThrow(XmltabError);
  expect(() => readXml(XML).toXml({ outEncoding: 8 } as object)).toThrow(XmltabError);
  await expect(loadXml(7 as never)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  await expect(node.readXmlFile(7 as never)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

it.each([
  '<a><b></a>',
  '<a><b>cut',
  '<a><b x="cut',
  '<a>&nbsp;</a>',
  '<a>1 & 2</a>',
  '<a x=1/>',
  '<a x="1" x="2"/>',
  '<a><p:b/></a>',
  '<a>\x01</a>',
  '<a/><a/>',
  '<a/>tail',
  'Warning\n<a/>',
  '<a><!-- cut',
  '<!DOCTYPE a [<!ENTITY e SYSTEM "e.xml">]><a>&e;</a>',
  '<a>\xff</a>',
])('offers recover for %j, which it gets past', (markup) => {
  const bytes = Buffer.from(markup, 'latin1');
  const remedies: unknown = expect.arrayContaining([{ set: { recover: true } }]);
  expect(readXml(bytes, { recover: true }).root().name()).toBe('a');
  expect(() => readXml(bytes)).toThrow(expect.objectContaining({ remedies }));
});
