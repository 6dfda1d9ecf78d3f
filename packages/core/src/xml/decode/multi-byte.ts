import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { addTextExcept } from './utf8.js';

/** Chinese, Japanese and Korean encodings. */
export class MultiByteTranscoder {
  private readonly decoder: TextDecoder;

  constructor(encoding: string) {
    // GBK is a part of GB18030, and WHATWG reads both with one decoder.
    this.decoder = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding);
  }

  write(bytes: Uint8Array, output: ByteBuffer): void {
    addTextExcept(output, this.decoder.decode(bytes, { stream: true }), /\ufffd/);
  }

  end(output: ByteBuffer): void {
    addTextExcept(output, this.decoder.decode(), /\ufffd/);
  }
}
