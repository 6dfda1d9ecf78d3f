import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { convertFiles, resolveSources } from '@xmltab/io/node';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fixture, NUMBERS, scratch, textOf } from './scratch.js';
import { serve } from './server.js';

async function get(url, options = {}) {
  return textOf((await resolveSources([url], options)).sources[0]);
}

it('follows redirects, and keeps headers and credentials from another origin', async () => {
  const seen = [];
  const note = ({ headers }) => seen.push([headers['x-key'], headers.authorization]);
  const other = await serve((request, response) => {
    note(request);
    response.setHeader('content-encoding', 'gzip').end(gzipSync(NUMBERS));
  });
  const first = await serve((request, response) => {
    note(request);
    response.writeHead(302, { location: request.url === '/a' ? `${first}/b` : other }).end();
  });
  const url = `${first.replace('//', '//me:pw@')}/a`;
  expect(await get(url, { httpHeader: ['X-Key: 7'] })).toBe(NUMBERS);
  const own = ['7', `Basic ${btoa('me:pw')}`];
  expect(seen).toEqual([own, own, [undefined, undefined]]);
});

it('reports a status, without the secrets in the address', async () => {
  const url = await serve((_, response) => response.writeHead(403).end('<no/>'));
  const error = await get(`${url.replace('//', '//me:s3cret@')}/a?api_key=s3cret&page=2`).catch(
    (e) => e,
  );
  expect(error.message).toBe(`${url}/a?api_key=***&page=2: The server answered 403 Forbidden.`);
  expect(error.remedies).toMatchObject([{ option: 'httpHeader' }]);
  expect(inspect(error)).not.toContain('s3cret');
});

it('gives up on a redirect loop', async () => {
  const url = await serve((_, response) => response.writeHead(301, { location: '/' }).end());
  await expect(get(url)).rejects.toThrow(/redirects more than 10 times/);
});

it.each([
  ['before the answer', () => undefined],
  ['in the body', (_, response) => response.write(NUMBERS.slice(0, 900))],
])('times out on a stall %s', async (_, listener) => {
  await expect(get(await serve(listener), { httpTimeout: 0.2 })).rejects.toMatchObject({
    reason: expect.stringContaining('sent nothing for 0.2 seconds'),
    remedies: expect.arrayContaining([expect.objectContaining({ option: 'httpTimeout' })]),
  });
});

it.each([{}, { 'content-length': 99_999 }])(
  'reports a dropped connection (%o)',
  async (headers) => {
    const url = await serve((_, response) => {
      response.writeHead(200, headers).write(NUMBERS, () => response.destroy());
    });
    await expect(get(url)).rejects.toThrow(/connection was dropped/);
  },
);

it('reads a download twice with one request, also after stopping early', async () => {
  let requests = 0;
  const body = NUMBERS.repeat(20);
  const url = await serve((_, response) => response.end(body, () => requests++));
  const { sources, close } = await resolveSources([url]);
  expect(sources[0].rereadable).toBe(false);
  sources[0].makeRereadable();
  const started = sources[0].open()[Symbol.asyncIterator]();
  await started.next();
  await started.return();
  expect([await textOf(sources[0]), await textOf(sources[0]), requests]).toEqual([body, body, 1]);
  await close();
});

it('loses nothing when a slow compressed download is started over', async () => {
  const text = Array.from({ length: 30_000 }, (_, i) => Math.sin(i)).join();
  const body = gzipSync(text);
  let finish;
  const url = await serve((_, response) => {
    response.write(body.subarray(0, 40_000));
    finish = () => response.end(body.subarray(40_000));
  });
  const { sources, close } = await resolveSources([url]);
  sources[0].makeRereadable();
  const started = sources[0].open()[Symbol.asyncIterator]();
  await started.next();
  await started.return();
  setTimeout(finish, 50);
  expect((await textOf(sources[0])) === text).toBe(true);
  await close();
});

it('lists the members of a downloaded zip', async () => {
  const url = await serve((_, response) => response.end(fixture('several.zip')));
  const { sources, several, close } = await resolveSources([url]);
  expect([several, await textOf(sources[1])]).toEqual([true, '<b/>']);
  await close();
});

it('refuses bad options before any request', async () => {
  const url = await serve((_, response) => response.end('<a/>'));
  for (const options of [
    { httpHeader: 'Bearer x' },
    { httpHeader: 'A: b\r\nC: d' },
    { httpTimeout: 0 },
  ]) {
    await expect(get(url, options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  }
});

it.each([
  ['utf8', '/caf%C3%A9?%C3%A9'],
  ['latin1', '/caf%E9?%E9'],
] as const)('escapes each byte of a Location in raw %s once', async (encoding, expected) => {
  const location = Buffer.from('/café?é', encoding).toString('latin1');
  const url = await serve((request, response) => {
    if (request.url === '/') response.writeHead(302, { location }).end();
    else response.end(request.url);
  });
  expect(await get(url)).toBe(expected);
});

describe('the charset of a response', () => {
  const declaring = (label) => `<?xml version="1.0" encoding="${label}"?>`;

  async function converted(start, encoding, charset, options = {}, copies = 1) {
    const body = iconv.encode(`${start}<r><i v="Мир"/><i v="Дом"/></r>`, encoding);
    const url = await serve((_, response) => {
      response.setHeader('content-type', `text/xml; charset="${charset}"`).end(body);
    });
    const path = join(scratch(), 'out.ndjson');
    const { notices } = await convertFiles(Array(copies).fill(url), path, {
      only: ['v'],
      ...options,
    });
    const conflicts = notices.filter(({ code }) => code === 'CHARSET_CONFLICT');
    const rows = readFileSync(path, 'utf8').trim().split('\n');
    return [rows.map((row) => JSON.parse(row).v).join(), conflicts.map(({ kind }) => kind)];
  }

  it.each([
    ['alone', '', 'windows-1251', 'windows-1251', []],
    ['after much ASCII', `<!--${' '.repeat(300_000)}-->`, 'koi8-r', 'KOI8-R', []],
    ['like the declaration', declaring('cp1251'), 'windows-1251', 'windows-1251', []],
    ['over a declared UTF-8', declaring('UTF-8'), 'windows-1251', 'windows-1251', ['info']],
    ['over a declared code page', declaring('latin1'), 'utf-8', 'utf-8', ['info']],
    ['under a byte-order mark', '\ufeff', 'utf-8', 'windows-1251', []],
    ['wrong about UTF-8', '', 'utf-8', 'ISO-8859-1', ['info']],
    ['wrongly UTF-8', declaring('windows-1251'), 'windows-1251', 'utf-8', ['info']],
    ['another code page', declaring('koi8-r'), 'koi8-r', 'ISO-8859-1', ['altered']],
    ['unknown', '', 'utf-8', 'binary', []],
  ])('%s', async (_, start, encoding, charset, kinds) => {
    expect(await converted(start, encoding, charset)).toEqual(['Мир,Дом', kinds]);
  });

  it('gives way to the encoding option', async () => {
    expect(await converted('', 'koi8-r', 'windows-1251', { encoding: 'koi8-r' })).toEqual([
      'Мир,Дом',
      [],
    ]);
  });

  it('applies to each of several addresses', async () => {
    expect(await converted('', 'koi8-r', 'koi8-r', {}, 2)).toEqual(['Мир,Дом,Мир,Дом', []]);
  });
});
