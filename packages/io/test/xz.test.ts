import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { decodeXzBlock } from '../src/compression/xz/block.js';
import { unxz } from '../src/compression/xz/reader.js';
import { fixture, NUMBERS } from './scratch.js';

const xz = (flags, input) =>
  spawnSync('xz', flags.split(' '), { input, maxBuffer: 1 << 26 }).stdout;

async function decoded(bytes, size = 50_000) {
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const parts = [];
  for await (const part of unxz(pieces(), 'data')) parts.push(Buffer.from(part));
  return Buffer.concat(parts);
}

describe.skipIf(!xz('--version', ''))("what the system's xz makes", () => {
  // Noise is stored as it is, and the whole is longer than the decoder's window.
  const noise = createHash('shake256', { outputLength: 150_000 }).digest();
  const content = Buffer.concat([noise, Buffer.from(NUMBERS), noise, Buffer.alloc(5e6, 'ab c')]);

  it.each([
    '-0',
    '-1 --check=crc32 --block-size=200000 -T2',
    '--check=none --lzma2=preset=0,dict=4096,lc=1,lp=3,pb=4',
    '--lzma2=preset=4,dict=300000,lc=4,pb=0',
  ])('is read, with %s', async (flags) => {
    expect((await decoded(xz(flags, content))).equals(content)).toBe(true);
  });

  it('has its blocks decoded ahead if it gives their sizes, and a damaged one in its turn', async () => {
    const bytes = xz('-0 -T2 --block-size=100000', content.subarray(0, 950_000));
    const offer = vi.fn((task) => Promise.resolve(decodeXzBlock(task())));
    const read = async (parts: Buffer[]) => {
      const input = Readable.from([bytes]);
      for await (const part of unxz(input, 'data', { threads: () => 3, offer, poll: vi.fn() }))
        parts.push(Buffer.from(part));
      return Buffer.concat(parts);
    };
    expect((await read([])).equals(content.subarray(0, 950_000))).toBe(true);
    expect(offer).toHaveBeenCalledTimes(6);

    const { chunks, check } = offer.mock.calls[2][0]();
    bytes[bytes.indexOf(check, bytes.indexOf(chunks))] ^= 1;
    const parts: Buffer[] = [];
    await expect(read(parts)).rejects.toThrow('damaged');
    expect(Buffer.concat(parts).equals(content.subarray(0, 500_000))).toBe(true);
  });

  it('may be empty', async () => {
    expect(await decoded(xz('-0', ''))).toHaveLength(0);
  });

  it.each(['--check=sha256', '--x86 --lzma2'])('is refused with %s', async (flags) => {
    await expect(decoded(xz(flags, 'text'))).rejects.toThrow('cannot be read here');
  });
});

it('is an error whichever bit is flipped', async () => {
  const bytes = fixture('numbers.xml.xz');
  const flip = fc.asyncProperty(fc.nat(8 * bytes.length - 1), async (bit) => {
    const damaged = Uint8Array.from(bytes);
    damaged[bit >> 3] ^= 1 << (bit & 7);
    await expect(decoded(damaged)).rejects.toMatchObject({ code: 'BAD_ARCHIVE' });
  });
  await fc.assert(flip, { seed: 7, numRuns: 200 });
});

it('gives the true start of a file that is cut short', async () => {
  const parts = [];
  async function* start() {
    yield fixture('numbers.xml.xz').subarray(0, 900);
  }
  const read = async () => {
    for await (const part of unxz(start(), 'data')) parts.push(Buffer.from(part));
  };
  await expect(read()).rejects.toThrow('cut short');
  const text = Buffer.concat(parts).toString();
  expect(text.length).toBeGreaterThan(1000);
  expect(NUMBERS.startsWith(text)).toBe(true);
});
