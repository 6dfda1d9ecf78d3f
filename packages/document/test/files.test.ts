import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import * as x from '../src/index.js';
import * as files from '../src/node.js';

const top = mkdtempSync(join(tmpdir(), 'xmltab é#%20 '));
let requests = 0;
const server = createServer((request, response) => {
  requests++;
  if (request.url === '/moved') response.writeHead(302, { location: '/in/page' }).end();
  else if (request.url === '/in/page') {
    response.writeHead(200, { 'content-type': 'text/html; charset=koi8-r' }).end(Buffer.of(0xf6));
  } else if (request.url === '/raw') {
    response.writeHead(302, { location: Buffer.from('/é').toString('latin1') }).end();
  } else if (request.url === '/%C3%A9') {
    response.writeHead(200, { 'content-type': 'text/xml; charset=koi8-r' });
    response.end(Buffer.from('<a>\xf6</a>', 'latin1'));
  } else if (request.url === '/cuts-gzip') {
    const page = `<p>${Array.from({ length: 3000 }, (_, at) => at).join()}</p>`;
    if (!request.headers['accept-encoding']?.includes('gzip')) response.end(page);
    else response.setHeader('content-encoding', 'gzip').end(gzipSync(page).subarray(0, 2000));
  } else if (request.url === '/echo') response.end(`<a>${request.headers.authorization}</a>`);
  else if (request.url === '/cut')
    response.writeHead(200, { 'content-length': 99 }).write('<a>', () => response.destroy());
  else response.writeHead(404).end();
});
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
afterAll(() => {
  server.close().closeAllConnections();
  rmSync(top, { recursive: true });
});

function file(name: string, text: string) {
  const path = join(top, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

const including = (inner: string) => `<a xmlns:xi="http://www.w3.org/2001/XInclude">${inner}</a>`;
const schema = (inner: string) =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema">${inner}</schema>`;

describe('other files', () => {
  file('outside/part.xml', schema('<element name="a"/>'));
  file('in/sub dir/part.xml', schema('<element name="a"/>'));
  symlinkSync(join(top, 'outside'), join(top, 'in/link'));
  const readers = {
    entity: (href: string, more: object) =>
      files.readXmlFile(file('in/e.xml', `<!DOCTYPE a [<!ENTITY e SYSTEM "${href}">]><a>&e;</a>`), {
        loadDtd: true,
        ...more,
      }),
    inclusion: (href: string, more: object) =>
      files.readXmlFile(
        file('in/i.xml', including(`<xi:include href="${href}"><xi:fallback/></xi:include>`)),
        { xinclude: true, ...more },
      ),
    schema: (href: string, more: object) =>
      files.readSchemaFile(file('in/s.xsd', schema(`<include schemaLocation="${href}"/>`)), more),
  };

  it.each(Object.entries(readers))(
    'an %s stays in its folder unless that is widened',
    async (_, read) => {
      await expect(read('sub%20dir/part.xml', {})).resolves.toBeDefined();
      for (const href of ['../outside/part.xml', 'link/part.xml', '%2E%2E/outside/part.xml']) {
        await expect(read(href, {})).rejects.toMatchObject({
          code: 'EXTERNAL_RESOURCE',
          remedies: expect.arrayContaining([expect.objectContaining({ option: 'allowFolder' })]),
        });
        await expect(read(href, { allowFolder: join(top, 'outside') })).resolves.toBeDefined();
      }
      const before = requests;
      await expect(read(`${address}/echo`, {})).rejects.toMatchObject({
        code: 'EXTERNAL_RESOURCE',
      });
      expect(requests).toBe(before);
    },
  );

  it('an entity is not read unless asked for', async () => {
    await expect(
      readers.entity('sub%20dir/part.xml', { loadDtd: false, xinclude: true }),
    ).rejects.toMatchObject({ code: 'EXTERNAL_RESOURCE' });
  });

  it('inclusions take text, pointers and fallbacks, before handlers run', async () => {
    file('in/t.txt', '<é');
    file('in/list.xml', '<l><i>1</i><i>2</i></l>');
    const inner =
      '<xi:include href="t.txt" parse="text"/><xi:include href="list.xml" xpointer="element(/1/2)"/><xi:include href="none.xml"><xi:fallback>f</xi:fallback></xi:include>';
    const handlers = { tags: { i: (node: x.XmlNode) => `(${node.text()})` } };
    expect(
      (
        await files.readXmlFile(file('in/all.xml', including(inner)), { xinclude: true, handlers })
      ).text(),
    ).toBe('<é(2)f');
    await expect(
      files.readXmlFile(file('in/bad.xml', including('<xi:include href="none.xml"/>')), {
        xinclude: true,
      }),
    ).rejects.toThrow(/none\.xml/);
  });

  it('a named DTD may have parts beside it, and faults name their own file', async () => {
    file('dtd/parts.ent', '<!ELEMENT b EMPTY>');
    const dtd = file('dtd/a.dtd', '<!ELEMENT a (b)><!ENTITY % p SYSTEM "parts.ent">%p;');
    const path = file('in/v.xml', '<a>\n<b>x</b></a>');
    expect((await files.validateXmlFile(path, { dtd })).faults).toMatchObject([
      { location: { file: path, line: 2 } },
    ]);
  });
});

describe('files', () => {
  it('are written whole, compressed by name', async () => {
    const document = x.readXml('<a>é</a>');
    await files.writeXmlFile(join(top, 'w.xml.gz'), document, { outEncoding: 'latin1' });
    expect((await files.readXmlFile(join(top, 'w.xml.gz'))).equals(document)).toBe(true);
  });

  it('fail in plain words', async () => {
    await expect(files.readXmlFile(join(top, 'none.xml'))).rejects.toThrow(
      /none\.xml: It cannot be read: no such file/,
    );
    await expect(
      files.writeXmlFile(join(top, 'none/a.xml'), x.readXml('<a/>')),
    ).rejects.toMatchObject({ code: 'WRITE_FAILED' });
  });
});

it('reads gzip members after zero padding, and reports what else follows', async () => {
  const parts = [gzipSync('<a>1'), gzipSync('2</a>'), Buffer.from('more')];
  const document = await x.loadXml(parts.flatMap((part) => [part, Buffer.alloc(512)]));
  expect([document.text(), document.notices]).toMatchObject(['12', [{ code: 'TRAILING_DATA' }]]);
});

describe('addresses', () => {
  it('follow redirects, and give the charset and final URL', async () => {
    const page = await x.loadHtml(`${address}/moved`);
    expect([page.text(), page.url]).toEqual(['Ж', `${address}/in/page`]);
  });

  it('decode XML by the charset, unless an encoding is given', async () => {
    expect((await x.loadXml(`${address}/raw`)).text()).toBe('Ж');
    expect((await x.loadXml(`${address}/raw`, { encoding: 'latin1' })).text()).toBe('ö');
  });

  it("use a source's charset for a page that shows no encoding", async () => {
    const source = { name: 'page', charset: 'koi8-r', open: () => [Buffer.of(0xf6)] };
    expect((await x.loadHtml(source)).text()).toBe('Ж');
  });

  it('take headers or a login, and keep secrets out of errors', async () => {
    expect((await x.loadXml(`${address}/echo`, { headers: { authorization: 'k' } })).text()).toBe(
      'k',
    );
    const login = address.replace('//', '//u:p@');
    expect((await x.loadXml(new URL(`${login}/echo`))).text()).toBe(`Basic ${btoa('u:p')}`);
    await expect(x.loadXml(`${login}/none?key=1`)).rejects.toMatchObject({
      message: `${address}/none: The server answered 404 Not Found.`,
    });
  });

  it('ask for no compression, in which fetch would miss a cut', async () => {
    expect((await x.loadHtml(`${address}/cuts-gzip`)).text()).toMatch(/,2999$/);
  });

  it('leave an older file alone when a download fails', async () => {
    const path = file('down/old.xml', 'old');
    await expect(files.download(`${address}/cut`, path)).rejects.toMatchObject({
      code: 'READ_FAILED',
    });
    expect([readdirSync(dirname(path)), readFileSync(path, 'utf8')]).toEqual([['old.xml'], 'old']);
  });
});
