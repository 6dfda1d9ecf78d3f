/*
 * Data files repeat their markup: after one `<zip>`'s text comes `</zip>`, the same indentation and
 * `<city>`, just as after the last. A gap is such a stretch between two values, kept as bytes with
 * what they mean, so that meeting it again takes one comparison instead of a parse.
 */
import { lineEndsIn } from '../bytes/blank.js';
import { bytesFromText } from '../bytes/byte-buffer.js';
import { byteMask, fourTimes } from '../bytes/words.js';
import type { Tag } from '../tape/tag.js';

/** A place where a value may stand: in an attribute, at the start of an element, or after one. */
export class Spot {
  /** The first of the gaps that have followed a value here. */
  gap: Gap | undefined = undefined;
  /** How often none of them fitted. */
  misses = 0;
  /** The `delimiter`, four times. */
  readonly delimiters: number;

  constructor(
    /** The element that is open here, or whose start tag this is in. */
    readonly element: Tag,
    /** The child that has just closed, if any. */
    readonly previous: Tag | undefined,
    readonly attribute: Tag | undefined,
    /** An attribute's quote. In text, the `]` that could start `]]>`. */
    readonly delimiter: number,
  ) {
    this.delimiters = fourTimes(delimiter);
  }
}

/** What a gap does, in this order. */
export interface GapEffect {
  /** The element that ends. */
  readonly closes: Tag | undefined;
  /** The blank space after that, as written. */
  readonly blank: string;
  /** The element that starts, and whether it ends at once. */
  readonly opens: Tag | undefined;
  readonly isEmpty: boolean;
  readonly leadsTo: Spot;
}

export class Gap {
  /** The next gap to try at the same spot. */
  other: Gap | undefined = undefined;
  readonly closes: Tag | undefined;
  readonly opens: Tag | undefined;
  readonly isEmpty: boolean;
  readonly leadsTo: Spot;
  /** The bytes that it consumes, and the line ends in them. */
  readonly size: number;
  readonly lines: number;
  /** The blank space as the tape has it, eight bytes to a number. */
  readonly blank: number[] = [];
  readonly blankSize: number;

  /** The bytes to compare: the first eight as masked words, and then by eights from the end. */
  private readonly length: number;
  private readonly word0: number;
  private readonly word1: number;
  private readonly mask0: number;
  private readonly mask1: number;
  private readonly tail: number[] = [];

  /** The gap `text`, where `ahead` follows it. */
  constructor(text: string, ahead: string, effect: GapEffect) {
    this.closes = effect.closes;
    this.opens = effect.opens;
    this.isEmpty = effect.isEmpty;
    this.leadsTo = effect.leadsTo;
    const bytes = bytesFromText(text);
    this.size = bytes.length;
    this.lines = lineEndsIn(bytes, 0, bytes.length);

    const blank = viewOf(effect.blank.replace(/\r\n?/g, '\n'));
    this.blankSize = blank.byteLength - 8;
    for (let at = 0; at < this.blankSize; at += 8) this.blank.push(blank.getFloat64(at, true));

    const view = viewOf(text + ahead);
    this.length = view.byteLength - 8;
    this.word0 = view.getInt32(0, true);
    this.word1 = view.getInt32(4, true);
    this.mask0 = byteMask(this.length);
    this.mask1 = byteMask(this.length - 4);
    for (let at = this.length - 8; at > 0; at -= 8) this.tail.push(view.getFloat64(at, true));
  }

  /** Markup has no zero byte, so two stretches of it that are equal as doubles are equal as bytes. */
  isAt(source: DataView, at: number, end: number): boolean {
    const differences =
      ((source.getInt32(at, true) ^ this.word0) & this.mask0) |
      ((source.getInt32((at + 4) | 0, true) ^ this.word1) & this.mask1);
    let from = (at + this.length) | 0;
    if (differences !== 0 || from > end) return false;
    const { tail } = this;
    for (let index = 0; index < tail.length; index++) {
      if (source.getFloat64((from = (from - 8) | 0), true) !== tail[index]) return false;
    }
    return true;
  }
}

/** The bytes of `text`, and eight zeros. */
function viewOf(text: string): DataView {
  const { buffer, byteOffset, length } = bytesFromText(text + '\0'.repeat(8));
  return new DataView(buffer, byteOffset, length);
}
