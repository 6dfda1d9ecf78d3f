import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bunzip2, decodeBlock } from '../src/compression/bzip2.js';
import { fixture, NUMBERS, textOf } from './scratch.js';

/** Made by `bzip2 -1` of `MANY`, so that it has several blocks. */
const BLOCKS = fixture('blocks.txt.bz2');
const MANY = Array.from({ length: 60_000 }, (_, n) => `row ${'x'.repeat(n % 7)}${n % 10}\n`).join(
  '',
);

async function* whole(bytes) {
  yield bytes;
}

const decoded = (bytes, helpers?) => textOf({ open: () => bunzip2(whole(bytes), 'data', helpers) });

it.each([1, 2, 5])('gives the same text when helpers take one offer in %i', async (share) => {
  let offers = 0;
  const results = [];
  const offer = (task) => {
    if (++offers % share !== 0) return undefined;
    results.push(decodeBlock(task()));
    return new Promise((resolve) => setImmediate(resolve, results.at(-1)));
  };
  const helpers = { threads: () => 2, poll: () => undefined, offer };
  expect((await decoded(Buffer.concat([BLOCKS, BLOCKS]), helpers)) === MANY + MANY).toBe(true);
  expect(results.length).toBeGreaterThan(0);
  expect(results).not.toContain(undefined);
});

it('gives the right text or an error, whichever bit is flipped', async () => {
  const bytes = fixture('numbers.xml.bz2');
  const flip = fc.asyncProperty(fc.nat(8 * bytes.length - 1), async (bit) => {
    const damaged = Uint8Array.from(bytes);
    damaged[bit >> 3] ^= 1 << (bit & 7);
    expect([NUMBERS, 'BAD_ARCHIVE']).toContain(await decoded(damaged).catch(({ code }) => code));
  });
  await fc.assert(flip, { seed: 7, numRuns: 200 });
});
