/*
 * Bytes to tape. Input is decoded into one buffer of UTF-8. The scanner takes all it can, the token
 * reader takes one token wherever the scanner stops, and what neither can finish waits for more.
 */
import { XmltabError } from '../../error.js';
import { notice, type Notice } from '../../notice.js';
import { phrase, set } from '../../remedy.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { InputDecoder, sliceOf } from '../decode/input-decoder.js';
import type { Doctype } from '../dtd/doctype.js';
import { Scanner, Stop } from '../scanner/scanner.js';
import type { XmlDeclaration } from '../syntax/declaration.js';
import { MORE } from '../syntax/delimit.js';
import { faultFrom } from '../syntax/fault.js';
import type { Tape } from '../tape/tape.js';
import { DocumentState } from './document-state.js';
import { LOOK_AHEAD_BYTES } from './missing-end-tags.js';
import { htmlFault } from './not-xml.js';
import type { ParserOptions, ResumePoint } from './options.js';
import { CONTEXT_BYTES, Position, type Extent } from './position.js';
import { TokenReader } from './reader.js';
import { Reporter } from './reporter.js';

/** A chunk enters the buffer in slices of at most this many bytes or UTF-16 units. */
const SLICE = 256 * 1024;

/** A token that is waiting for its end is tried again with every chunk, up to this size. */
const SMALL_TOKEN = 1024;

/** Consumed input is dropped once there is this much, so a small file never pays for it. */
const DROP_BYTES = 16 * 1024;

/** What a token may hold besides its longest value. */
const TOKEN_OVERHEAD = 64 * 1024;

enum Effort {
  /** A token that the scanner finds cut off is left for the next chunk. */
  Usual,
  /** Everything that is whole is read. */
  Thorough,
  /** No more input will come. */
  Final,
}

/** Parses one input onto a tape. Several parsers may write to one tape in turn. */
export class XmlParser {
  private readonly input = new ByteBuffer(0);
  private readonly position = new Position(this.input);
  private readonly decoder: InputDecoder;
  private readonly reporter: Reporter;
  private readonly state: DocumentState;
  private readonly reader: TokenReader;
  private readonly scanner: Scanner | undefined;
  private readonly longestToken: number;

  /** The index in `input` of the first byte that has not been consumed. */
  private at = 0;
  /** How many bytes must be waiting before it is worth trying again. */
  private wanted = 0;
  /** The DTD that other threads were told of, or that this parser was started with. */
  private shared: ResumePoint | undefined;
  private failure: XmltabError | undefined = undefined;

  constructor(
    private readonly tape: Tape,
    private readonly options: ParserOptions = {},
  ) {
    const { input, position } = this;
    const { file, recover = false, strict = false, resume } = options;
    const decoder = (this.decoder = new InputDecoder(input, options.encoding));
    const reporter = (this.reporter = new Reporter(position, file, recover, !strict));
    const state = (this.state = new DocumentState(options, reporter, decoder));
    this.reader = new TokenReader({ tape, input, position, reporter, decoder, state });
    this.scanner = options.fast === false ? undefined : Scanner.for(tape, input);
    const { recovery } = this.reader;
    if (this.scanner && recovery) this.scanner.mayOpen = (name) => recovery.mayOpen(name);
    this.longestToken = Math.max(tape.maxValueSize, LOOK_AHEAD_BYTES) + TOKEN_OVERHEAD;

    this.shared = resume;
    if (resume) decoder.assume(resume.encoding ?? 'utf-8');
  }

  get notices(): Notice[] {
    return this.reporter.notices;
  }

  /** The encoding that the input is read in, by its WHATWG name. */
  get encoding(): string {
    return this.decoder.encoding;
  }

  /** The first XML declaration. */
  get declaration(): XmlDeclaration | undefined {
    return this.state.declaration;
  }

  /** The DOCTYPE of the document being read. */
  get doctype(): Doctype | undefined {
    return this.state.dtd?.doctype;
  }

  /** Whether the input is bytes of UTF-8, so that `measure` counts the very bytes written. */
  get plainUtf8(): boolean {
    return this.decoder.passesThrough;
  }

  /** Whether the input is bytes that another parser could read from between two characters on. */
  get isResumable(): boolean {
    return this.decoder.isStateless;
  }

  /**
   * After `flush`, whether all that was written is on the tape, and the parser holds no state that
   * the tape and its resume point do not.
   */
  get settled(): boolean {
    if (this.at < this.input.size || this.decoder.holdsInput) return false;
    return (
      !this.reader.recovery?.isResynchronizing &&
      (!this.shared || this.shared.dtd === this.state.dtd)
    );
  }

  /** Parses a chunk onto the tape, and keeps no reference to it. */
  write(chunk: Uint8Array | string): void {
    if (this.failure) throw this.failure;
    for (let from = 0; from < chunk.length; from += SLICE) {
      this.decoder.write(sliceOf(chunk, from, SLICE));
      if (this.input.size - this.at >= this.wanted) this.run(Effort.Usual);
    }
  }

  /** Puts every whole token on the tape. A long unfinished one is looked at anew each time. */
  flush(): void {
    this.run(Effort.Thorough);
  }

  end(): void {
    this.decoder.end();
    this.run(Effort.Final);
    if (!this.decoder.seemsMislabelled) return;
    const { file } = this.options;
    this.notices.push(
      notice(
        'ENCODING_DOUBTFUL',
        'altered',
        `The input was read as ${this.encoding}, as it declares, but it looks like UTF-8.`,
        {
          hint: phrase`If accented letters come out garbled, use ${set({ encoding: 'utf-8' })}.`,
          ...(file !== undefined && { location: { file } }),
        },
      ),
    );
  }

  /** The input consumed so far. */
  measure(): Extent {
    const { watch } = this.decoder;
    return { ...this.position.extentTo(this.at), ...(watch && { utf8Signs: watch.signs }) };
  }

  /** Moves a settled parser over a stretch of the input that another one has read. */
  skip(extent: Extent): void {
    this.position.drop(this.at, this.at);
    this.at = 0;
    this.position.skip(extent);
    if (extent.utf8Signs) this.decoder.watch?.merge(extent.utf8Signs);
  }

  /** What another parser needs to read a later part of this root, if it can do so by itself. */
  resumePoint(): ResumePoint | undefined {
    const { dtd, entities, costlyDefaults } = this.state;
    if (this.tape.depth === 0 || this.reporter.recovers) return undefined;
    if (costlyDefaults || this.options.resolveExternal || !entities.areFree()) return undefined;
    const { encoding } = this;
    this.shared = encoding === 'utf-8' ? { dtd } : { dtd, encoding };
    return this.shared;
  }

  private run(effort: Effort): void {
    if (this.failure) throw this.failure;
    try {
      this.consumeWithinLimit(effort);
      if (effort === Effort.Final) return this.reader.end();
    } catch (error) {
      this.failure = this.located(error);
      throw this.failure;
    }
    const waiting = this.input.size - this.at;
    this.wanted = waiting < SMALL_TOKEN ? 0 : Math.min(2 * waiting, this.longestToken);
    // Memory that is never touched costs nothing, and copying a long token as it grows costs a lot.
    if (waiting > LOOK_AHEAD_BYTES && this.wanted + SLICE > this.input.bytes.length) {
      this.input.reserve(Math.min(32 * waiting, this.longestToken + 4 * SLICE) - waiting);
    }
    if (this.at < DROP_BYTES) return;
    this.position.drop(this.at - CONTEXT_BYTES, this.at);
    this.at = CONTEXT_BYTES;
  }

  /** No lane ever sees more than the longest token at once, so none can take a longer one. */
  private consumeWithinLimit(effort: Effort): void {
    while (this.input.size - this.at >= this.longestToken) {
      const start = this.at;
      const { size } = this.input;
      this.input.size = start + this.longestToken;
      this.consume(Effort.Thorough);
      this.input.size = size;
      if (this.at === start) throw this.reader.tooLong(start, this.tape.maxValueSize);
    }
    this.consume(effort);
  }

  private consume(effort: Effort): void {
    const { input, reader, scanner } = this;
    // Looking for the end of a long token costs much less than scanning it in vain.
    if (this.wanted > SLICE && effort !== Effort.Final && reader.isUnfinished(this.at)) return;
    scanner?.inputMoved();
    while (this.at < input.size) {
      if (scanner && reader.allowsScan(this.at)) {
        const stop = this.scan(scanner);
        if (stop === Stop.RootClosed) continue;
        if (this.at === input.size || (stop === Stop.NeedMore && effort === Effort.Usual)) return;
      }
      const next = reader.step(this.at, effort === Effort.Final);
      if (next === MORE) return;
      this.at = next;
    }
  }

  /** The scanner is shown no more than a value has room for: the lane finds where one overflows. */
  private scan(scanner: Scanner): Stop {
    const { tape, input, at: from } = this;
    const end = from + tape.maxValueSize - (tape.values.size - tape.startAt(tape.length));
    scanner.attributeRules = this.state.attributeRules;
    const stop = scanner.scan(from, Math.min(end, input.size));
    this.at = scanner.at;
    this.position.scanned(from, this.at, scanner.lines);
    if (stop === Stop.RootClosed) this.reader.noteRoot();
    return end < input.size && stop === Stop.NeedMore ? Stop.HandOver : stop;
  }

  private located(error: unknown): XmltabError {
    const fault = faultFrom(error);
    const { file } = this.options;
    if (fault.code === 'EMPTY_INPUT') {
      return new XmltabError(
        fault.code,
        fault.reason,
        file === undefined ? {} : { location: { file } },
      );
    }
    const isSyntax = fault.code === 'MALFORMED_XML' || fault.code === 'UNKNOWN_ENTITY';
    return this.reporter.error(this.state.isHtml && isSyntax ? htmlFault(fault) : fault);
  }
}
