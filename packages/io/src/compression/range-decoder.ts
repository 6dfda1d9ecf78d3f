/** A probability is that of a 0, in 2048ths. It moves a 32nd of the way towards each bit seen. */
export const EVEN_ODDS = 1024;

/** Each number of five bits, with those in reverse order. */
const REVERSED = /* @__PURE__ */ Uint8Array.from({ length: 32 }, (_, value) =>
  [0, 1, 2, 3, 4].reduce((reversed, bit) => (reversed << 1) | ((value >> bit) & 1), 0),
);

/**
 * LZMA's arithmetic decoder. `range` and `code` are unsigned, but kept as signed integers so that
 * V8 never makes doubles of them. Past the end of its input it reads zeros.
 */
export class RangeDecoder {
  private input: Uint8Array = new Uint8Array(0);
  private at = 0;
  private range = 0;
  private code = 0;

  constructor(private readonly odds: Uint16Array) {}

  get isPastEnd(): boolean {
    return this.at > this.input.length;
  }

  open(input: Uint8Array): void {
    this.input = input;
    this.range = -1;
    this.code = (input[1]! << 24) | (input[2]! << 16) | (input[3]! << 8) | input[4]!;
    this.at = 5;
  }

  /** Whether it has used just all of its input, as it has at the end of sound data. */
  isFinished(): boolean {
    this.normalise();
    return this.input[0] === 0 && this.code === 0 && this.at === this.input.length;
  }

  /** One bit, whose probability is at `index`. */
  bit(index: number): number {
    this.normalise();
    const { odds, range, code } = this;
    const chance = odds[index]!;
    const bound = Math.imul(range >>> 11, chance);
    if (code >>> 0 < bound >>> 0) {
      this.range = bound;
      odds[index] = chance + ((2048 - chance) >> 5);
      return 0;
    }
    this.range = (range - bound) | 0;
    this.code = (code - bound) | 0;
    odds[index] = chance - (chance >> 5);
    return 1;
  }

  /**
   * Goes down a binary tree of probabilities from `node`, and gives the number of the leaf, of which
   * there are `leaves`. Its bits are hard to predict, so this does what `bit` does without a branch.
   */
  tree(base: number, leaves: number, node = 1): number {
    const { odds, input } = this;
    let { range, code, at } = this;
    while (node < leaves) {
      if (range >>> 24 === 0) {
        range <<= 8;
        code = (code << 8) | input[at++]!;
      }
      const chance = odds[base + node]!;
      const bound = Math.imul(range >>> 11, chance);
      const bit = +(code >>> 0 >= bound >>> 0);
      const ifOne = -bit | 0;
      range = (bound + ((range - bound - bound) & ifOne)) | 0;
      code = (code - (bound & ifOne)) | 0;
      odds[base + node] = chance - ((chance - (~ifOne & 2017)) >> 5);
      node = (node << 1) | bit;
    }
    this.range = range;
    this.code = code;
    this.at = at;
    return node - leaves;
  }

  /** A tree of up to five bits that come lowest first. */
  reversedTree(base: number, count: number): number {
    return REVERSED[this.tree(base, 1 << count) << (5 - count)]!;
  }

  /** Bits that are as likely 0 as 1. */
  plainBits(count: number): number {
    let value = 0;
    for (; count > 0; count--) {
      this.normalise();
      const range = (this.range >>>= 1);
      const rest = (this.code - range) | 0;
      const ifZero = rest >> 31;
      this.code = (rest + (range & ifZero)) | 0;
      value = (value << 1) + ifZero + 1;
    }
    return value;
  }

  private normalise(): void {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.at++]!;
  }
}
