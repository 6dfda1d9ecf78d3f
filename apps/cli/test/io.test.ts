import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { fixture, NUMBERS } from '../../../packages/io/test/scratch.js';
import { serve } from '../../../packages/io/test/server.js';
import { failed, run, start } from './shell.js';

const LARGE = `<r>${Array.from({ length: 40_000 }, (_, i) => `<p><a>${Math.sin(i)}</a></p>`).join('')}</r>`;
const CSV = `p\n${Array.from({ length: 2000 }, (_, i) => `${i}\n`).join('')}`;

describe.skipIf(process.platform === 'win32')('a run that is cut short', () => {
  it.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('by %s keeps the older output', async (signal) => {
    const { child, added, result } = start('xmltab - -o out');
    // The output is created by its first write, which a small input would not bring about.
    const input = `<r>${LARGE.slice(3, -4).repeat(20)}`;
    await new Promise((resolve) => child.stdin.write(input, resolve));
    await vi.waitFor(() => expect(added()).not.toEqual([]), 60_000);
    child.kill(signal);
    expect(await result).toMatchObject({ signal, out: 'older' });
    if (signal !== 'SIGKILL') expect(added()).toEqual([]);
  });

  // A limit on file size fails a write midway as a full disk does, and needs no privileges.
  it.each(['csv', 'xlsx', 'parquet'])(
    'by a lack of room for %s keeps the older output',
    async (format) => {
      const script = `ulimit -f 100; xmltab in.xml -o out --format ${format}`;
      expect(await run(script, { 'in.xml': LARGE })).toMatchObject(
        failed(/out: It cannot be written/),
      );
    },
  );

  it('by a lack of room for redirected output says so', async () => {
    const { status, stderr } = await run('ulimit -f 100; xmltab in.xml > new', { 'in.xml': LARGE });
    expect([status, stderr]).toEqual([1, expect.stringContaining('stdout: It cannot be written')]);
  });

  it.skipIf(!existsSync('/dev/full'))('by a full disk says so', async () => {
    expect(await run('xmltab in.xml > /dev/full', { 'in.xml': NUMBERS })).toMatchObject(
      failed(/disk is full/),
    );
  });

  it.each([
    ['gzip', gzipSync(NUMBERS)],
    ['bzip2', fixture('numbers.xml.bz2')],
    ['xz', fixture('numbers.xml.xz')],
    ['zip', fixture('one.zip')],
  ])('by the end of %s data keeps the older output', async (format, bytes) => {
    const result = await run('xmltab in -o out', { in: bytes.subarray(0, -5) });
    expect(result).toMatchObject(failed(`${format} data is cut short`));
  });

  it('by a closed pipe ends quietly', async () => {
    const result = await run('(sh -c \'"$NODE" "$BINARY" in.xml; echo $? >&2\') | head -1', {
      'in.xml': LARGE,
    });
    expect(result).toMatchObject({ stdout: 'a\n', stderr: '0\n', added: [] });
  });

  it.each([
    [/404 Not Found/, (_, response) => response.writeHead(404).end('<r/>')],
    [/--http-timeout/, (_, response) => response.write(NUMBERS.slice(0, 999))],
    [/connection was dropped/, (_, response) => response.write(NUMBERS, () => response.destroy())],
  ])('by a server (%s) keeps the older output', async (message, listener) => {
    const url = (await serve(listener)).replace('//', '//me:s3cret@');
    const result = await run(`xmltab ${url} -o out --http-timeout 1`);
    expect(result).toMatchObject(failed(message));
    expect(result.stderr).not.toContain('s3cret');
  });
});

describe.skipIf(process.platform === 'win32')('inputs and outputs that are not plain files', () => {
  it('reads an address with a header, through a redirect', async () => {
    const url = await serve(({ url, headers }, response) => {
      if (url === '/') response.writeHead(302, { location: '/data' }).end();
      else response.end(headers['x-key'] === '7' ? gzipSync(NUMBERS) : '');
    });
    expect(await run(`xmltab ${url} --http-header 'X-Key: 7'`)).toMatchObject({
      status: 0,
      stdout: CSV,
    });
  });

  it.each([
    'cat in.zip | xmltab',
    'xmltab - -o /dev/stdout < in.zip',
    'mkfifo a b; cat in.zip > a & cat b & (xmltab a -o b); wait; rm a b',
  ])('%s', async (script) => {
    expect(await run(script, { 'in.zip': fixture('one.zip') })).toMatchObject({
      status: 0,
      stdout: CSV,
      added: [],
    });
  });

  it('keeps the start of a truncated file with --recover', async () => {
    const { status, stdout, stderr } = await run('xmltab in.gz --recover -q', {
      'in.gz': gzipSync(NUMBERS).subarray(0, 2000),
    });
    expect([status, CSV.startsWith(stdout), stdout.length > 1000]).toEqual([0, true, true]);
    expect(stderr).toContain('cut short');
  });

  it.each(['xmltab out -o out', 'xmltab - -o out < out', 'xmltab out >> out'])(
    'refuses %s',
    async (script) => {
      expect(await run(script)).toMatchObject({ ...failed(/overwrite an input/), status: 2 });
    },
  );
});
