import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { resolveSources } from '@xmltab/io/node';
import { expect, it } from 'vitest';
import { fixture, NUMBERS, textOf } from './scratch.js';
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
  expect(error.hint).toContain('--http-header');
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
    hint: expect.stringContaining('--http-timeout'),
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
