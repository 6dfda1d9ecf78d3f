import type { Random } from './random.js';

/** `input` after a few edits. `words` are pieces of its language, to reach deeper than noise does. */
export function mutate(input: Uint8Array, random: Random, words: readonly string[]): Uint8Array {
  let bytes = Buffer.from(input);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    const [removed, inserted] = edit(bytes, at, random, words);
    bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
  }
  return new Uint8Array(bytes);
}

export function mutateText(text: string, random: Random, words: readonly string[]): string {
  return Buffer.from(mutate(Buffer.from(text), random, words)).toString();
}

/** How many bytes to remove at `at`, and what to put there. */
function edit(
  bytes: Buffer,
  at: number,
  random: Random,
  words: readonly string[],
): [number, Buffer] {
  const from = random.below(bytes.length);
  const kind = random.below(20);
  if (kind < 5) return [1 + random.below(random.pick([1, 4, 24])), Buffer.of()];
  if (kind < 12) return [random.below(2), Buffer.from(random.pick(words))];
  if (kind < 14) return [1, Buffer.of(random.below(256))];
  if (kind < 15) return [1, Buffer.of((bytes[at] ?? 0) ^ (1 << random.below(8)))];
  if (kind < 18) return [0, bytes.subarray(from, from + random.below(40))];
  if (kind < 19) return [bytes.length, Buffer.of()];
  return [0, Buffer.from(random.pick(words).repeat(random.pick([3, 40, 3000])))];
}
