import { Ascii } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { withHongKongCharacters } from './hong-kong.js';
import { addTextExcept } from './utf8.js';

/** What Node gives for the bytes 0x1A, 0x1C and 0x7F of Shift_JIS, in that order. */
const SWAPPED_CONTROLS = '\x1c\x7f\x1a';

/** Whether a byte is sure to be a character by itself, as blank space and `>` are. */
function endsCharacter(byte: number): boolean {
  return byte <= Ascii.Space || byte === Ascii.Greater;
}

/** Chinese and Japanese encodings: `TextDecoder`, corrected where Node's strays from WHATWG. */
export class MultiByteTranscoder {
  mayHoldInput = false;
  private readonly decoder: TextDecoder;
  /** What stands in the decoder's output for bytes that it could not read. */
  private readonly undecodable: RegExp;
  private readonly swapsControls: boolean;
  /** GB18030 can hold a true U+FFFD, which only a second, fatal decoder can tell from a fault. */
  private fatalDecoder: TextDecoder | undefined;

  constructor(private readonly encoding: string) {
    // GBK is a part of GB18030, and WHATWG reads both with one decoder.
    const name = encoding === 'gbk' ? 'gb18030' : encoding;
    this.decoder = new TextDecoder(name);
    this.fatalDecoder = encoding === 'gb18030' ? new TextDecoder(name, { fatal: true }) : undefined;
    this.undecodable = name === 'gb18030' ? /\ufffd/ : /[\ufffd\x80-\x9f]/;
    this.swapsControls =
      name === 'shift_jis' && this.decoder.decode(Uint8Array.of(0x7f)) !== '\x7f';
  }

  write(bytes: Uint8Array, output: ByteBuffer): void {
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
