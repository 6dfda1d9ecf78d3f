import { Ascii } from '../bytes/ascii.js';
import { lineEndsIn, trimmedStart } from '../bytes/blank.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Tag } from '../tape/tag.js';
import type { Tape } from '../tape/tape.js';
import { Bits, Slot, Token } from '../tape/token.js';
import { copyPlain, Place, type CharacterCopier } from './characters.js';
import type { Gap, Spot } from './gap.js';
import { gapFrom, spotAfter, spotInside } from './learn.js';

/** A gap is learnt from this much input, and not at the very end of a chunk. */
const LEAST_INPUT = 32;
const LONGEST_GAP = 512;

/** Past these, trying gaps one by one or learning more of them would cost more than it saves. */
const MOST_GAPS = 6;
const MOST_MISSES = 32;

/** A gap writes an attribute, an end tag, a start tag and its end. */
const MOST_TOKENS = 4 * Slot.Size;

/**
 * The scanner's inner loop: a value, a gap that has followed it before, a value, and so on.
 * It stops between two pieces of markup at whatever is new, and the scanner goes on from there.
 */
export class Replay {
  /** Where the last run stopped. */
  spot!: Spot;

  constructor(
    private readonly tape: Tape,
    private readonly input: ByteBuffer,
    private readonly characters: CharacterCopier,
  ) {}

  /** Reads from `at`, just after the child `previous` if there is one, and returns where it stopped. */
  read(at: number, previous: Tag | undefined): number {
    const { tape } = this;
    this.spot = previous ? spotAfter(previous) : spotInside(tape.current);
    do {
      tape.reserve(2 * MOST_TOKENS);
      at = this.run(at);
    } while (tape.length + MOST_TOKENS > tape.tokens.length || this.learn(at));
    tape.current = this.spot.element;
    return this.spot.attribute ? this.undoStartTag(at) : at;
  }

  /**
   * Every path through this is common, as one that first runs after V8 has compiled the rest makes
   * it compile it all again.
   */
  private run(at: number): number {
    const { tape, characters } = this;
    const { tokens, opened, values } = tape;
    const { view: source, size: end } = this.input;
    const { view: target, bytes } = values;
    const most = tokens.length - MOST_TOKENS;
    let { spot } = this;
    let { length, stamp, pendingText: hasText } = tape;
    let size = values.size | 0;
    let lines = 0;
    at |= 0;
    while (length <= most) {
      const { attribute, delimiters } = spot;
      const start = size;
      const count = copyPlain(source, at, target, size, delimiters);
      at = (at + count) | 0;
      size = (size + count) | 0;

      let gap: Gap | undefined;
      for (let isWhole = false; ; isWhole = true) {
        gap = spot.gap;
        while (gap !== undefined && !gap.isAt(source, at, end)) gap = gap.other;
        if (gap !== undefined || isWhole) break;
        values.size = size;
        at = characters.copy(at, spot.delimiter, attribute ? Place.Attribute : Place.Text) | 0;
        size = values.size | 0;
      }
      if (attribute === undefined && trimmedStart(bytes, start, size) < size)
        hasText = Bits.HasText;
      if (gap === undefined) break;

      if (attribute !== undefined) {
        if (attribute.path.lastTag === stamp) break;
        attribute.path.lastTag = stamp;
        length = put(tokens, length, (attribute.id << Bits.TagShift) | Token.Attribute, size, 0);
      }
      const { closes, blankSize, opens } = gap;
      if (closes !== 0) {
        const open = opened[gap.closedDepth]!;
        if (open > 0) tokens[(open + Slot.Span) | 0] = length - open;
        length = put(tokens, length, closes | hasText | Token.Close, size, 0);
        hasText = 0;
      }
      if (opens !== 0) {
        const { span } = gap;
        const end = (size + blankSize) | 0;
        opened[gap.openedDepth] = length;
        length = put(tokens, length, opens | hasText | Token.Open, end, span);
        if (span !== 0) length = put(tokens, length, opens | Token.Close, end, 0);
        hasText = 0;
        stamp = (stamp + 1) | 0;
      }
      at = (at + gap.size) | 0;
      lines = (lines + gap.lines) | 0;
      spot = gap.leadsTo;
      // Last, since V8 forgets what it has checked of every object at a store to a `DataView`.
      if (blankSize > 0) target.setFloat64(size, gap.firstBlanks, true);
      for (let done = 8; done < blankSize; done += 8)
        target.setFloat64(size + done, gap.blanks[done >> 3]!, true);
      size = (size + blankSize) | 0;
    }
    this.spot = spot;
    characters.lines += lines;
    tape.stamp = stamp;
    tape.length = length;
    tape.pendingText = hasText;
    values.size = size;
    return at;
  }

  /** Adds the gap at `at` to those of the spot, if it can. */
  private learn(at: number): boolean {
    const { spot, input } = this;
    // At the first miss, the tags to come are new too.
    if (input.size - at < LEAST_INPUT || spot.misses >= MOST_MISSES || ++spot.misses === 1)
      return false;
    const gap = gapFrom(input.text(at, Math.min(at + LONGEST_GAP, input.size)), spot);
    if (!gap) return false;
    let count = 1;
    let last = spot.gap;
    for (; last?.other; count++) last = last.other;
    if (last) last.other = gap;
    else spot.gap = gap;
    if (count + 1 >= MOST_GAPS) spot.misses = MOST_MISSES;
    return true;
  }

  /** Goes back from `at`, in one of its values, to before the start tag that is being read. */
  private undoStartTag(at: number): number {
    const { tape, input } = this;
    const { element } = this.spot;
    const open = tape.opened[element.path.depth]!;
    tape.current = element.parent!;
    tape.length = open;
    tape.pendingText = tape.tokens[open]! & Bits.HasText;
    tape.values.size = tape.endAt(open);
    const start = input.bytes.lastIndexOf(Ascii.Less, at - 1);
    this.characters.lines -= lineEndsIn(input.bytes, start, at);
    return start;
  }
}

/** Writes a token at `length`, and returns the index after it. */
function put(tokens: Int32Array, length: number, head: number, end: number, span: number): number {
  tokens[length] = head;
  tokens[(length + Slot.End) | 0] = end;
  tokens[(length + Slot.Span) | 0] = span;
  return (length + Slot.Size) | 0;
}
