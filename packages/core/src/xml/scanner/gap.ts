/*
 * Data files repeat their markup: after one `<zip>`'s text comes `</zip>`, the same indentation and
 * `<city>`, just as after the last. A gap is such a stretch between two values, kept as bytes with
 * what they mean, so that meeting it again takes one comparison instead of a parse.
 */
import { lineEndsIn } from '../bytes/blank.js';
import { bytesFromText } from '../bytes/byte-buffer.js';
import { byteMask, fourTimes } from '../bytes/words.js';
import type { Tag } from '../tape/tag.js';
import { Bits, Slot } from '../tape/token.js';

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

/** Its fields are all that the scanner's inner loop needs, ready to use. */
export class Gap {
  /** The next gap to try at the same spot. */
  other: Gap | undefined = undefined;
  /** The tag bits of the tokens that it writes, or 0, and the depths of those elements. */
  readonly closes: number;
  readonly closedDepth: number;
  readonly opens: number;
  readonly openedDepth: number;
  /** The span of the element that it opens: 0 unless that ends at once. */
  readonly span: number;
  readonly leadsTo: Spot;
  /** The bytes that it consumes, and the line ends in them. */
  readonly size: number;
  readonly lines: number;
  /** The blank space as the tape has it, eight bytes to a number. */
  readonly blankSize: number;
  readonly firstBlanks: number;
  readonly blanks: Float64Array;

  /** The bytes to compare. The first eight are masked words, and the last eight may overlap the rest. */
  private readonly length: number;
  private readonly word0: number;
  private readonly word1: number;
  private readonly mask0: number;
  private readonly mask1: number;
  private readonly last: number;
  private readonly eights: Float64Array;

  /** The gap `text`, where `ahead` follows it. */
  constructor(text: string, ahead: string, { closes, blank, opens, isEmpty, leadsTo }: GapEffect) {
    this.closes = (closes?.id ?? 0) << Bits.TagShift;
    this.closedDepth = closes?.path.depth ?? 0;
    this.opens = (opens?.id ?? 0) << Bits.TagShift;
    this.openedDepth = opens?.path.depth ?? 0;
    this.span = isEmpty ? Slot.Size : 0;
    this.leadsTo = leadsTo;

    const kept = bytesFromText(blank.replace(/\r\n?/g, '\n'));
    this.blankSize = kept.length;
    this.blanks = eightsOf(kept);
    this.firstBlanks = this.blanks[0]!;

    const bytes = bytesFromText(text + ahead);
    this.length = bytes.length;
    this.size = bytes.length - ahead.length;
    this.lines = lineEndsIn(bytes, 0, bytes.length);
    this.eights = eightsOf(bytes);
    this.last = eightsOf(bytes.subarray(-8))[0]!;
    [this.word0, this.word1] = wordsOf(bytes);
    this.mask0 = byteMask(bytes.length);
    this.mask1 = byteMask(bytes.length - 4);
  }

  /** Markup has no zero byte, so two stretches of it that are equal as doubles are equal as bytes. */
  isAt(source: DataView, at: number, end: number): boolean {
    const differences =
      ((source.getInt32(at, true) ^ this.word0) & this.mask0) |
      ((source.getInt32((at + 4) | 0, true) ^ this.word1) & this.mask1);
    const lastAt = (at + this.length - 8) | 0;
    if (differences !== 0) return false;
    if (lastAt <= at) return true;
    if (lastAt + 8 > end || source.getFloat64(lastAt, true) !== this.last) return false;
    for (let index = 1, from = (at + 8) | 0; from < lastAt; index++, from = (from + 8) | 0) {
      if (source.getFloat64(from, true) !== this.eights[index]) return false;
    }
    return true;
  }
}

/** `bytes` by eights, as a `DataView` reads them, and filled up with zeros. */
function eightsOf(bytes: Uint8Array): Float64Array {
  const view = padded(bytes);
  return new Float64Array(1 + (bytes.length >> 3)).map((_, index) =>
    view.getFloat64(8 * index, true),
  );
}

function wordsOf(bytes: Uint8Array): [number, number] {
  const view = padded(bytes);
  return [view.getInt32(0, true), view.getInt32(4, true)];
}

function padded(bytes: Uint8Array): DataView {
  const copy = new Uint8Array(bytes.length + 8);
  copy.set(bytes);
  return new DataView(copy.buffer);
}
