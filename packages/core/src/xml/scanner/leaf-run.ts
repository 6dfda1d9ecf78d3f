import { Ascii } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { firstFlagged } from '../bytes/words.js';
import type { Tag } from '../tape/tag.js';
import type { Tape } from '../tape/tape.js';
import { Bits, Slot, Token } from '../tape/token.js';
import { textSpecials } from './characters.js';
import { isBareTag } from './names.js';

/**
 * Most of a data file is runs of `<name>text</name>`, each on its own line and in the order of the
 * record before. This reads such a run with its state in registers, at twice the speed of the
 * scanner's general loop, and leaves any other element untouched for that loop.
 */
export class LeafRun {
  /** The last element of the run, and the line ends in it. */
  last: Tag | undefined = undefined;
  lines = 0;

  /** Reads from `at`, where `tag` is expected, and returns the index after the last whole leaf. */
  read(input: ByteBuffer, at: number, tape: Tape, tag: Tag | undefined): number {
    const source = input.view;
    const target = tape.values.view;
    const { tokens } = tape;
    let { length } = tape;
    let { size } = tape.values;
    let lines = 0;
    let last: Tag | undefined;
    for (; tag !== undefined && length + 2 * Slot.Size <= tokens.length; tag = tag.next) {
      let from = at;
      let to = size;
      let word = source.getInt32(from, true);
      if ((word & 0xffff) === 0x0a0d) word = source.getInt32(++from, true);
      const isOnNewLine = (word & 0xff) === Ascii.LineFeed;
      if (isOnNewLine) {
        const indent = (word & 0xff00) === Ascii.Tab << 8 ? 0x09090909 : 0x20202020;
        let others = (word ^ indent) & ~0xff;
        for (;;) {
          target.setInt32(to, word, true);
          if (others !== 0) break;
          to = (to + 4) | 0;
          word = source.getInt32((from = (from + 4) | 0), true);
          others = word ^ indent;
        }
        const count = firstFlagged(others);
        from = (from + count) | 0;
        to = (to + count) | 0;
        word >>= count << 3;
      }
      if ((word & 0xff) !== Ascii.Less || !isBareTag(source, (from + 1) | 0, tag)) break;
      from = (from + tag.byteLength + 2) | 0;

      const textStart = to;
      word = source.getInt32(from, true);
      if ((word & 0xff) === Ascii.Space) break;
      let specials: number;
      for (;;) {
        target.setInt32(to, word, true);
        specials = textSpecials(word, 0x5d5d5d5d);
        if (specials !== 0) break;
        to = (to + 4) | 0;
        word = source.getInt32((from = (from + 4) | 0), true);
      }
      const count = firstFlagged(specials);
      from = (from + count) | 0;
      to = (to + count) | 0;
      if (source.getUint16(from, true) !== 0x2f3c || !isBareTag(source, (from + 2) | 0, tag)) break;

      const head = tag.id << Bits.TagShift;
      tokens[length] = head | Token.Open;
      tokens[length + Slot.End] = textStart;
      tokens[length + Slot.Span] = Slot.Size;
      tokens[length + Slot.Size] = head | Token.Close | (to > textStart ? Bits.HasText : 0);
      tokens[length + Slot.Size + Slot.End] = to;
      tokens[length + Slot.Size + Slot.Span] = 0;
      length = (length + 2 * Slot.Size) | 0;
      at = (from + tag.byteLength + 3) | 0;
      size = to;
      if (isOnNewLine) lines = (lines + 1) | 0;
      last = tag;
    }
    tape.length = length;
    tape.values.size = size;
    this.lines = lines;
    this.last = last;
    return at;
  }
}
