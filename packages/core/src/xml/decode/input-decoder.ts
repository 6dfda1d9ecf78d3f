import { ByteBuffer } from '../bytes/byte-buffer.js';
import { encodingFromOption, isWide } from './labels.js';
import { Utf8Watch } from './mislabelled.js';
import { encodingFromBytes, encodingOfXml } from './sniff.js';
import { transcoderFor, type Transcoder } from './transcoders.js';
import { addTextExcept, UNDECODABLE } from './utf8.js';

/** What decided the encoding: the `encoding` option, chunks that are strings, or the bytes. */
export type EncodingOrigin = 'option' | 'text' | 'bytes';

const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** Turns the chunks of an XML input into UTF-8. A byte-order mark stays, as U+FEFF. */
export class InputDecoder {
  encoding = 'utf-8';
  origin: EncodingOrigin = 'bytes';
  private transcoder: Transcoder | undefined = undefined;
  /** The first bytes, while they are too few to show the encoding. */
  private head: ByteBuffer | undefined = undefined;
  /** The first half of a surrogate pair that ended the last string. */
  private half = '';
  watch: Utf8Watch | undefined = undefined;

  constructor(
    private readonly output: ByteBuffer,
    private readonly label: string | undefined,
  ) {
    if (label === undefined) return;
    this.encoding = encodingFromOption(label);
    this.origin = 'option';
  }

  /** Whether the input is bytes of UTF-8, which reach the output as they are. */
  get passesThrough(): boolean {
    return this.transcoder !== undefined && this.encoding === 'utf-8';
  }

  /** Whether the input is bytes, and a decoder that starts between two of its characters reads it alike. */
  get isStateless(): boolean {
    return this.transcoder !== undefined && this.encoding !== 'iso-2022-jp';
  }

  /** Whether some of the input has not reached the output. */
  get holdsInput(): boolean {
    return this.head !== undefined || this.half !== '' || this.transcoder?.mayHoldInput === true;
  }

  /** Whether the input declares a code page and yet has all the signs of being UTF-8. */
  get seemsMislabelled(): boolean {
    return this.watch?.isUtf8 ?? false;
  }

  write(chunk: Uint8Array | string): void {
    if (typeof chunk === 'string') this.writeText(chunk);
    else if (this.transcoder) this.transcode(chunk);
    else this.sniff(chunk, false);
  }

  end(): void {
    if (this.head) this.sniff(new Uint8Array(0), true);
    if (this.half !== '') this.output.addByte(UNDECODABLE);
    this.transcoder?.end?.(this.output);
  }

  /** Takes the input to be in this encoding from here on, as when it starts in the middle of a document. */
  assume(encoding: string): void {
    this.encoding = encoding;
    this.transcoder = transcoderFor(encoding);
    if (this.origin === 'bytes' && !encoding.startsWith('utf-')) this.watch = new Utf8Watch();
  }

  private sniff(chunk: Uint8Array, whole: boolean): void {
    this.head?.addBytes(chunk);
    const head = this.head?.contents() ?? chunk;
    const encoding =
      this.origin === 'option' ? this.named(head, whole) : encodingOfXml(head, whole);
    if (encoding === undefined) {
      if (this.head) return;
      this.head = new ByteBuffer();
      this.head.addBytes(chunk);
      return;
    }
    this.head = undefined;
    this.assume(encoding);
    // A UTF-8 mark that the option overrides is still a mark, and no part of the text.
    const overridden = encoding !== 'utf-8' && encodingFromBytes(head) === 'utf-8';
    this.transcode(overridden ? head.subarray(3) : head);
  }

  private transcode(bytes: Uint8Array): void {
    this.watch?.write(bytes);
    this.transcoder!.write(bytes, this.output);
  }

  /** The option's encoding. A bare `utf-16` or `utf-32` takes its byte order from the input. */
  private named(head: Uint8Array, whole: boolean): string | undefined {
    if (head.length < 4 && !whole) return undefined;
    const { encoding } = this;
    if (!isWide(encoding) || /[lb]e$/i.test(this.label!)) return encoding;
    const shown = encodingFromBytes(head);
    return shown?.startsWith(encoding.slice(0, -2)) ? shown : encoding;
  }

  private writeText(chunk: string): void {
    if (this.head) this.sniff(new Uint8Array(0), true);
    if (!this.transcoder) {
      this.encoding = 'utf-8';
      this.origin = 'text';
    }
    let text = this.half + chunk;
    this.half = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
    if (this.half !== '') text = text.slice(0, -1);
    const { output } = this;
    const start = output.size;
    output.addText(text);
    // Only text that is all ASCII keeps its length, and it needs no second look.
    if (output.size - start === text.length || isWellFormed(text)) return;
    output.size = start;
    addTextExcept(output, text, LONE_SURROGATE);
  }
}

/** At most `length` bytes or UTF-16 units of a chunk. */
export function sliceOf(
  chunk: Uint8Array | string,
  from: number,
  length: number,
): Uint8Array | string {
  if (from === 0 && chunk.length <= length) return chunk;
  return typeof chunk === 'string'
    ? chunk.slice(from, from + length)
    : chunk.subarray(from, from + length);
}

function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ?? !LONE_SURROGATE.test(text);
}
