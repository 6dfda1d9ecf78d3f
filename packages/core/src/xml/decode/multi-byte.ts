import { Ascii } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { withHongKongCharacters } from './hong-kong.js';
import { addAscii, addCodePoint, addTextExcept } from './utf8.js';

/** What Node gives for the bytes 0x1A, 0x1C and 0x7F of Shift_JIS, in that order. */
const SWAPPED_CONTROLS = '\x1c\x7f\x1a';

/** Whether a byte is sure to be a character by itself, as blank space and `>` are. */
function endsCharacter(byte: number): boolean {
  return byte <= Ascii.Space || byte === Ascii.Greater;
}

/** In the table of pairs: one that has not been looked up, and one that is not one plain character. */
const UNKNOWN = 0;
const IRREGULAR = 1;

const LEAST_DECODED = 256;

/** By encoding, the character of each pair of bytes. */
const pairTables = new Map<string, Uint16Array>();

/**
 * Chinese and Japanese encodings: `TextDecoder`, corrected where Node's strays from WHATWG. That is
 * slow, so it is asked only once for each pair of bytes, and reads only what is not ASCII or a pair.
 */
export class MultiByteTranscoder {
  mayHoldInput = false;
  private readonly pairs: Uint16Array | undefined;
  private readonly decoder: TextDecoder;
  /** What stands in the decoder's output for bytes that it could not read. */
  private readonly undecodable: RegExp;
  private readonly swapsControls: boolean;
  /** GB18030 can hold a true U+FFFD, which only a second, fatal decoder can tell from a fault. */
  private fatalDecoder: TextDecoder | undefined;

  constructor(private readonly encoding: string) {
    // GBK is a part of GB18030, and WHATWG reads both with one decoder.
    const name = encoding === 'gbk' ? 'gb18030' : encoding;
    if (!pairTables.has(encoding)) pairTables.set(encoding, new Uint16Array(0x10000));
    this.pairs = encoding === 'iso-2022-jp' ? undefined : pairTables.get(encoding);
    this.decoder = new TextDecoder(name);
    this.fatalDecoder = encoding === 'gb18030' ? new TextDecoder(name, { fatal: true }) : undefined;
    this.undecodable = name === 'gb18030' ? /\ufffd/ : /[\ufffd\x80-\x9f]/;
    this.swapsControls =
      name === 'shift_jis' && this.decoder.decode(Uint8Array.of(0x7f)) !== '\x7f';
  }

  write(bytes: Uint8Array, output: ByteBuffer): void {
    if (!this.pairs) return this.decode(bytes, output);
    for (let at = 0; at < bytes.length;) {
      if (!this.mayHoldInput) at = this.addRegular(bytes, at, this.pairs, output);
      const start = at;
      // Taking a good stretch keeps the calls few where irregular characters are many.
      at = Math.min(at + LEAST_DECODED, bytes.length);
      while (at < bytes.length && !endsCharacter(bytes[at - 1]!)) at++;
      if (at > start) this.decode(bytes.subarray(start, at), output);
    }
  }

  /** Appends ASCII and plain pairs, and returns the index of the first byte that is neither. */
  private addRegular(
    bytes: Uint8Array,
    at: number,
    pairs: Uint16Array,
    output: ByteBuffer,
  ): number {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    output.reserve(2 * (bytes.length - at));
    for (; (at = addAscii(view, at, output)) + 1 < bytes.length; at += 2) {
      const pair = view.getUint16(at);
      if (pairs[pair] === UNKNOWN) pairs[pair] = this.characterOf(bytes.subarray(at, at + 2));
      if (pairs[pair] === IRREGULAR) break;
      addCodePoint(output, pairs[pair]!);
    }
    return at;
  }

  private characterOf(pair: Uint8Array): number {
    const text = this.corrected(new TextDecoder(this.decoder.encoding).decode(pair));
    const isPlain = text.length === 1 && text >= '\x80' && !this.undecodable.test(text);
    return isPlain ? text.charCodeAt(0) : IRREGULAR;
  }

  private decode(bytes: Uint8Array, output: ByteBuffer): void {
    if (bytes.length > 0) this.mayHoldInput = !endsCharacter(bytes.at(-1)!);
    const text = this.corrected(this.decoder.decode(bytes, { stream: true }));
    try {
      this.fatalDecoder?.decode(bytes, { stream: true });
    } catch {
      this.fatalDecoder = undefined;
    }
    if (this.fatalDecoder) output.addText(text);
    else addTextExcept(output, text, this.undecodable);
  }

  end(output: ByteBuffer): void {
    addTextExcept(output, this.decoder.decode(), this.undecodable);
  }

  private corrected(text: string): string {
    if (this.encoding === 'big5') return withHongKongCharacters(text);
    if (!this.swapsControls) return text;
    const swapped = new RegExp(`[${SWAPPED_CONTROLS}]`, 'g');
    return text.replace(swapped, (one) => '\x1a\x1c\x7f'[SWAPPED_CONTROLS.indexOf(one)]!);
  }
}
