import { XmltabError } from '../error.js';
import type { Notice } from '../notice.js';
import { sliceOf } from '../xml/decode/input-decoder.js';
import type { ResumePoint } from '../xml/parser/options.js';
import { XmlParser } from '../xml/parser/parser.js';
import { FIRST_TOKEN, Tape, type TapeOptions } from '../xml/tape/tape.js';
import type { XmlNode } from '../xml/tree/node.js';
import { writeNodes } from '../xml/tree/write-nodes.js';
import type { HoldingRow } from './inputs.js';

/** Whatever reads a tape. A driver feeds several in turn. */
export interface TapeConsumer {
  /**
   * Reads the tokens from `from` up to `to`, which follow those read before, and returns the index
   * of the first that it left. The next consumer reads no further, and that token comes again.
   */
  read(tape: Tape, from: number, to: number): number;
  /** Whether it wants no more input. */
  readonly isFull?: boolean;
}

/** Takes inputs one after another, each in chunks. */
export interface InputReader {
  /** Bytes of XML read, or characters where it came as text. */
  readonly bytes: number;
  /** Whether further input is ignored. */
  readonly isFull: boolean;
  /** Notices about the inputs. Callers may add their own. */
  readonly inputNotices: Notice[];
  /** With `row`, the input is a cell of the table `file`; `null` is for the table's end. */
  beginInput(file?: string, row?: HoldingRow | null): void;
  write(chunk: Uint8Array | string): void;
  endInput(): void;
  /** Gives up on the current input. Its complete records are kept. */
  abandonInput(line: number): void;
  /** Takes parsed documents or elements as the input. */
  writeNodes(nodes: readonly XmlNode[]): void;
}

/** Stands between the parser and the consumers, and changes what the tape says. */
export interface TapeFilter {
  /** The tape that the parser writes. */
  readonly source: Tape;
  /** Whether a sample that ended here would lack all that it is to add. */
  readonly isWaiting: boolean;
  /** What it has counted in the current input. A chunk's count adds to it. */
  count: number;
  /** It adds to `notices` what it has to say of this input. */
  beginInput(file: string | undefined, notices: Notice[]): void;
  /** Moves the tokens of `source` to the driver's tape. */
  pass(): void;
}

/** Records, context and pivots are decided from this much of the input. */
export const SAMPLE_SIZE: number = 8 * 1024 * 1024;

/** The tape is read after this much input, so that it stays in the processor's cache. */
const STRETCH = 256 * 1024;

const MOST_WAITING_ROWS = 4096;

/** Parses inputs onto a tape, hands the tokens to its consumers, and drops what all have read. */
export class TapeDriver implements InputReader {
  readonly tape: Tape;
  readonly inputNotices: Notice[] = [];
  /** The encodings of the inputs that have ended. */
  readonly encodings = new Set<string>();
  bytes = 0;
  /** Present while an input is being read. */
  parser: XmlParser | undefined = undefined;
  filter: TapeFilter | undefined = undefined;
  private sampleSize = SAMPLE_SIZE;
  private readonly consumers: { readonly consumer: TapeConsumer; from: number }[] = [];
  private onSample: (() => void) | undefined = undefined;
  private unread = 0;
  private hasReserved = false;

  /** With a `limit`, the consumers get each chunk at once, as one of them will stop the run. */
  constructor(private readonly options: TapeOptions & { readonly limit?: number }) {
    this.tape = new Tape(options);
  }

  get isFull(): boolean {
    return this.consumers.some(({ consumer }) => consumer.isFull);
  }

  /** The tape that the input is parsed onto. */
  get source(): Tape {
    return this.filter?.source ?? this.tape;
  }

  get isSampling(): boolean {
    return this.onSample !== undefined;
  }

  add(...consumers: readonly (TapeConsumer | undefined)[]): this {
    for (const consumer of consumers) {
      if (consumer) this.consumers.push({ consumer, from: FIRST_TOKEN });
    }
    return this;
  }

  /** Keeps the start of the input on the tape, for `onSample` to look at before it adds consumers. */
  holdSample(onSample: (() => void) | undefined): void {
    this.onSample = onSample;
  }

  beginInput(file?: string, row?: HoldingRow | null): void {
    if (row !== undefined) {
      // A long run of empty cells writes nothing, and must not pile up either.
      if (!this.onSample && this.tape.leads.length >= MOST_WAITING_ROWS) this.drain();
      this.tape.leads.push(row && row.lead);
    }
    if (file !== undefined) this.source.source(file);
    this.startParser(row?.place ?? file);
  }

  /** With `resume`, it starts inside the elements that are open on `source`. */
  startParser(file: string | undefined, resume?: ResumePoint): void {
    this.parser = new XmlParser(this.source, { ...this.options, file, resume });
    this.filter?.beginInput(file, this.parser.notices);
  }

  write(chunk: Uint8Array | string): void {
    for (let at = 0; at < chunk.length && !this.isFull;) {
      // The sample ends at the same byte however the input is cut into chunks.
      const room = this.onSample ? Math.min(STRETCH, this.sampleSize - this.bytes) : STRETCH;
      const part = sliceOf(chunk, at, room);
      if (this.onSample && !this.hasReserved && this.bytes >= STRETCH) this.reserveSample();
      at += part.length;
      this.bytes += part.length;
      this.unread += part.length;
      const endsSample = this.onSample !== undefined && this.bytes === this.sampleSize;
      this.parse((parser) => {
        parser.write(part);
        if (endsSample) parser.flush();
      });
      const isDue = this.unread >= STRETCH || this.stopsEarly;
      if (endsSample && this.filter?.isWaiting) this.sampleSize *= 2;
      else if (this.onSample ? endsSample : isDue) this.drain();
    }
  }

  endInput(): void {
    if (!this.isFull) this.parse((parser) => parser.end());
    this.encodings.add(this.parser!.encoding);
    this.releaseParser();
  }

  abandonInput(line: number): void {
    this.source.abandon(line);
    this.filter?.pass();
    this.releaseParser();
  }

  writeNodes(nodes: readonly XmlNode[]): void {
    writeNodes(this.source, nodes);
    this.filter?.pass();
  }

  /** Ends the sample here, if it is still being read. */
  endSample(): void {
    const { onSample } = this;
    this.onSample = undefined;
    onSample?.();
  }

  /** Hands on all the tokens so far. Call it once more after the last input. */
  drain(): void {
    this.endSample();
    this.unread = 0;
    const { tape, consumers } = this;
    let to = tape.length;
    for (const entry of consumers) to = entry.from = entry.consumer.read(tape, entry.from, to);
    tape.drop(to);
    for (const entry of consumers) entry.from -= to - FIRST_TOKEN;
  }

  /** Memory that is never touched costs nothing, and copying the tape as it doubles costs a lot. */
  private reserveSample(): void {
    const { tape, bytes } = this;
    this.hasReserved = true;
    tape.values.reserve(SAMPLE_SIZE);
    tape.reserve(Math.ceil((1.25 * tape.length * SAMPLE_SIZE) / bytes));
  }

  private get stopsEarly(): boolean {
    return (this.options.limit ?? Infinity) < Infinity;
  }

  /** A fault that lies past the last record that `limit` asks for is never reached. */
  private parse(step: (parser: XmlParser) => void): void {
    try {
      try {
        step(this.parser!);
      } finally {
        // A fault in what has been parsed comes before the parser's own.
        this.filter?.pass();
      }
    } catch (error) {
      const mayBePast = this.stopsEarly && error instanceof XmltabError;
      if (mayBePast && this.tape.paths.root.children.length > 0) this.drain();
      if (!this.isFull) throw error;
    }
  }

  private releaseParser(): void {
    for (const each of this.parser?.notices ?? []) this.inputNotices.push(each);
    this.parser = undefined;
  }
}
