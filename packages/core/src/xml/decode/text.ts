import { XmltabError } from '../../error.js';
import { option, phrase, set, type Phrase } from '../../remedy.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { InputDecoder } from './input-decoder.js';
import { encodingFromOption } from './labels.js';
import { transcoderFor, type Transcoder } from './transcoders.js';
import { sequenceLengthAt } from './utf8.js';

export const ENCODING_HINT: Phrase = phrase`Name the right one with ${option('encoding')}, as in ${set({ encoding: 'windows-1252' })}.`;

/** Decodes a stream of text. It drops a byte-order mark, and throws rather than give U+FFFD. */
export class StrictDecoder {
  readonly encoding: string;
  private readonly transcoder: Transcoder;
  private readonly utf8 = new ByteBuffer();
  private line = 1;
  private started = false;

  constructor(
    label: string,
    private readonly file?: string,
  ) {
    this.encoding = encodingFromOption(label);
    this.transcoder = transcoderFor(this.encoding);
  }

  /** The text of every character that is complete so far. */
  write(bytes: Uint8Array): string {
    this.transcoder.write(bytes, this.utf8);
    return this.take(false);
  }

  end(): string {
    this.transcoder.end?.(this.utf8);
    return this.take(true);
  }

  private take(final: boolean): string {
    const { utf8 } = this;
    const { bytes, size } = utf8;
    let at = 0;
    while (at < size) {
      const length = bytes[at]! < 0x80 ? 1 : sequenceLengthAt(bytes, at, size);
      if (length < 0 && !final) break;
      if (length <= 0) throw this.undecodable();
      if (bytes[at] === 0x0a) this.line++;
      at += length;
    }
    const text = utf8.text(0, at);
    utf8.shift(at);
    if (this.started || text === '') return text;
    this.started = true;
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  }

  private undecodable(): XmltabError {
    return new XmltabError('BAD_ENCODING', `The input is not in the encoding ${this.encoding}.`, {
      location: { file: this.file, line: this.line },
      hint: ENCODING_HINT,
    });
  }
}

/** Whole bytes as text, as `StrictDecoder` reads them. */
export function decodeText(bytes: Uint8Array, label: string, file?: string): string {
  const decoder = new StrictDecoder(label, file);
  return decoder.write(bytes) + decoder.end();
}

/** A whole XML document or DTD as UTF-8, by the parser's rules. The bytes are not yet checked. */
export function utf8FromXml(content: Uint8Array | string): ByteBuffer {
  const utf8 = new ByteBuffer(content.length);
  const decoder = new InputDecoder(utf8, undefined);
  decoder.write(content);
  decoder.end();
  return utf8;
}
