import { describe, expect, it } from 'vitest';
import { document, XML_WORDS } from '../../../../tooling/fuzz/documents.js';
import { mutate } from '../../../../tooling/fuzz/mutate.js';
import { Random } from '../../../../tooling/fuzz/random.js';
import { table } from '../../../../tooling/fuzz/targets/xml.js';
import { bytesOf, outcome, type Options } from './parse.js';

const chunkSizes = (random: Random) =>
  Array.from({ length: 5 }, () => 1 + random.below(random.pick([2, 20, 200])));

/** The outcome with saxes alone, which the scanner must match however the input is cut. */
function agreed(input: Uint8Array | string, options: Options, random: Random, seed: number) {
  const expected = outcome(input, { ...options, fast: false });
  expect(outcome(input, options), `seed ${seed}`).toEqual(expected);
  const chunked = outcome(input, { ...options, fast: !random.oneIn(4) }, chunkSizes(random));
  expect(chunked, `seed ${seed}`).toEqual(expected);
  return expected;
}

describe('the scanner and saxes', () => {
  it('write the same tape for generated documents, with or without recover', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const xml = document(random);
      const options = { keepMarkup: random.oneIn(3), strict: true };
      const expected = agreed(random.oneIn(3) ? xml : bytesOf(xml), options, random, seed);
      expect(expected.error, `seed ${seed}`).toBeUndefined();
      expect(outcome(xml, { ...options, recover: true }), `seed ${seed}`).toEqual(expected);
    }
  });

  it('give the same tape, notices or error for mutated documents', () => {
    for (let seed = 0; seed < 1000; seed++) {
      const random = new Random(seed);
      const bytes = mutate(bytesOf(document(random)), random, XML_WORDS);
      const maxValueSize = random.oneIn(8) ? 20 : undefined;
      const options = { recover: random.oneIn(2), keepMarkup: random.oneIn(4), maxValueSize };
      agreed(bytes, options, random, seed);
    }
  });

  it('give the same table or error for generated and mutated documents', async () => {
    for (let seed = 0; seed < 600; seed++) {
      const compared = table(new Random(seed), () => undefined);
      await expect(compared, `seed ${seed}`).resolves.toBeUndefined();
    }
  });
});
