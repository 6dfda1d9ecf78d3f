/*
 * The fast lane: UTF-8 bytes to tape, by way of the WebAssembly kernel in `packages/core/kernel/scanner`.
 *
 * It takes tags, text, predefined and numeric references, CDATA and comments, and checks that
 * they are well-formed, but it reports nothing. At anything else it stops, and saxes either reads
 * that stretch or says what is wrong with it. So it may refuse good input, and must never accept
 * bad input.
 *
 * The kernel reads a copy of a window of the input, and writes a stretch of tape that is appended
 * to the real one. It knows only the start tags that it has been taught. A new one is read into
 * strings, checked by `Tape.open` as one from saxes is, and then taught.
 */
import { XmltabError } from '../../error.js';
import type { Address } from '../../kernel.js';
import { Ascii } from '../bytes/ascii.js';
import { lineEndsIn } from '../bytes/blank.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import type { AttributeRules } from '../dtd/attribute-rules.js';
import type { RawAttribute, Tape } from '../tape/tape.js';
import { Bits, Slot } from '../tape/token.js';
import { Exit } from './exit.js';
import { sharedKernel, type ScannerKernel } from './kernel.js';
import { Vocabulary } from './vocabulary.js';
import { writtenTagAt } from './written-tag.js';

/** Why a scan returned. */
export enum Stop {
  /** The input ran out, perhaps in the middle of markup. */
  NeedMore,
  /** What comes next is for saxes. */
  HandOver,
  RootClosed,
}

/** A window and what is made of it stay in the processor's cache. */
const WINDOW = 272 * 1024;

export class Scanner {
  /** The index at which the last scan stopped, and the line ends in the bytes that it consumed. */
  at = 0;
  lines = 0;
  attributeRules: AttributeRules | undefined = undefined;
  /** Whether it may open an element that it has not met at this place before. */
  mayOpen: ((name: string) => boolean) | undefined = undefined;

  /** The range of the input that the kernel holds, if its count of loads is still `load`. */
  private windowStart = 0;
  private windowEnd = 0;
  private load = -1;

  private constructor(
    private readonly tape: Tape,
    private readonly input: ByteBuffer,
    private kernel: ScannerKernel,
  ) {}

  /** A scanner, wherever the kernel can run. */
  static for(tape: Tape, input: ByteBuffer): Scanner | undefined {
    const kernel = sharedKernel();
    return kernel && new Scanner(tape, input, kernel);
  }

  /** Must be called between scans if the bytes of the input have moved. */
  inputMoved(): void {
    this.load = -1;
  }

  /** Consumes what it can of a range of the input. */
  scan(from: number, end: number): Stop {
    this.at = from;
    this.lines = 0;
    const isHeld =
      this.load === this.kernel.loads &&
      this.windowStart <= from &&
      from < this.windowEnd &&
      this.windowEnd <= end;
    let stop = isHeld ? this.scanWindow() : undefined;
    for (let size = WINDOW; stop === undefined || this.goesOn(stop, end);) {
      const start = this.at;
      if (!this.loadWindow(Math.min(start + size, end))) return Stop.HandOver;
      stop = this.scanWindow();
      // Markup is read whole, so the window grows until it holds the next piece.
      size = this.at === start ? 8 * size : WINDOW;
    }
    if (this.kernel.isOversized) this.replaceKernel();
    return stop;
  }

  private goesOn(stop: Stop, end: number): boolean {
    return stop === Stop.NeedMore && this.windowEnd < end;
  }

  private loadWindow(end: number): boolean {
    if (!this.kernel.load(this.input.bytes.subarray(this.at, end))) return false;
    this.windowStart = this.at;
    this.windowEnd = end;
    this.load = this.kernel.loads;
    return true;
  }

  private replaceKernel(): void {
    this.kernel = sharedKernel() ?? this.kernel;
    this.load = -1;
  }

  private scanWindow(): Stop {
    const { tape, kernel } = this;
    do {
      // Outside the root, the parser starts a scan only at the root's start tag.
      const exit = tape.depth === 0 ? Exit.NewTag : this.readContent();
      if (exit === undefined) return Stop.HandOver;
      if (exit === Exit.Stuck) return this.stuckAt(kernel.exports.fault());
      if (exit === Exit.Closed) tape.leave();
      const stop = exit === Exit.NewTag ? this.readNewTag() : undefined;
      if (stop !== undefined) return stop;
    } while (tape.depth > 0);
    return Stop.RootClosed;
  }

  /** Runs the kernel inside the current element, unless it has no room for that element's name. */
  private readContent(): Exit | undefined {
    const { tape, kernel } = this;
    const { exports } = kernel;
    const element = this.vocabulary().entryOf(tape.current);
    if (element === 0) return undefined;
    exports.begin(kernel.values, tape.values.size, tape.pendingText);
    this.at = this.indexOf(exports.readContent(this.address(), element, !tape.keepMarkup));
    this.lines += exports.lines();
    tape.droppedMarkup += exports.comments();
    tape.pendingText = exports.hasText() === 0 ? 0 : Bits.HasText;
    tape.values.addBytes(kernel.bytes.subarray(kernel.values, exports.valuesEnd()));
    this.appendTokens();
    return exports.exit();
  }

  private appendTokens(): void {
    const { tape, kernel } = this;
    const start = kernel.tokens >> 2;
    const count = (kernel.exports.tokensEnd() >> 2) - start;
    if (count === 0) return;
    const shift = tape.length - start;
    tape.reserve(count);
    tape.tokens.set(kernel.words.subarray(start, start + count), tape.length);
    tape.length += count;

    // The spans of the elements that are still open link them, from the innermost outwards.
    let link = kernel.exports.innermostOpen();
    if (link !== 0) tape.current = tape.tagAt((link >> 2) + shift);
    for (let { depth } = tape; link !== 0; depth--) {
      const open = (link >> 2) + shift;
      link = tape.tokens[open + Slot.Span]!;
      tape.tokens[open + Slot.Span] = 0;
      tape.opened[depth] = open;
    }
  }

  /** Reads a start tag by way of strings, or says why it cannot. */
  private readNewTag(): Stop | undefined {
    const { tape, kernel, at } = this;
    const written = writtenTagAt(kernel, this.address() + 1, tape.maxAttributes);
    if (typeof written === 'number') return this.stuckAt(written);
    const { name } = written;
    if (this.mayOpen?.(name) === false) return Stop.HandOver;
    const attributes = written.attributes.map(({ name, value }): RawAttribute => [name, value]);
    try {
      tape.open(name, this.attributeRules?.get(name)?.apply(attributes) ?? attributes);
    } catch (error) {
      if (error instanceof XmltabError) return Stop.HandOver;
      throw error;
    }
    if (tape.depth > 1) this.vocabulary().learn(written, tape.current);
    if (written.isEmpty) tape.leave();
    this.at = this.indexOf(written.end);
    this.lines += lineEndsIn(this.input.bytes, at, this.at);
    return undefined;
  }

  /** Why the byte at `fault` could not be read. */
  private stuckAt(fault: Address): Stop {
    const { windowEnd } = this;
    const from = this.indexOf(fault);
    // A reference, character or keyword cut off by the end is short, and no markup ends after it.
    const isCutOff =
      windowEnd - from < 16 && !this.input.bytes.subarray(from, windowEnd).includes(Ascii.Greater);
    return isCutOff ? Stop.NeedMore : Stop.HandOver;
  }

  private vocabulary(): Vocabulary {
    return Vocabulary.of(this.kernel, this.tape, this.attributeRules);
  }

  /** Where the kernel has the next byte. */
  private address(): Address {
    return this.kernel.input + this.at - this.windowStart;
  }

  private indexOf(address: Address): number {
    return address - this.kernel.input + this.windowStart;
  }
}
