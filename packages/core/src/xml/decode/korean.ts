import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { addAscii, addCodePoint, UNDECODABLE } from './utf8.js';

/** The character of each pair of bytes, or 0. */
let table: Uint16Array | undefined;

/**
 * WHATWG's EUC-KR, which is Windows' code page 949. Node's decoder lacks the 8,822 syllables that
 * Windows adds, and reads some of them as a control character and a letter.
 */
export class KoreanTranscoder {
  private lead = 0;

  get mayHoldInput(): boolean {
    return this.lead !== 0;
  }

  write(bytes: Uint8Array, output: ByteBuffer): void {
    table ??= koreanTable();
    output.reserve(bytes.length * 2 + 4);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length; at++) {
      const { lead } = this;
      if (lead === 0 && (at = addAscii(view, at, output)) === bytes.length) break;
      const byte = bytes[at]!;
      this.lead = lead === 0 && byte >= 0x80 ? byte : 0;
      const code = table[(lead << 8) | byte]!;
      if (lead !== 0) addCodePoint(output, code === 0 ? -1 : code);
      if (code === 0 && byte < 0x80) addCodePoint(output, byte);
    }
  }

  end(output: ByteBuffer): void {
    if (this.lead !== 0) output.addByte(UNDECODABLE);
  }
}

function koreanTable(): Uint16Array {
  const pairs = new Uint16Array(0x10000);
  const decoder = new TextDecoder('euc-kr');
  for (let pair = 0xa1a1; pair <= 0xfefe; pair++) {
    if ((pair & 0xff) < 0xa1) continue;
    const text = decoder.decode(Uint8Array.of(pair >> 8, pair & 0xff));
    if (/^[^\ufffd\ue000-\uf8ff]$/.test(text)) pairs[pair] = text.charCodeAt(0);
  }
  // Windows also adds the euro and registered signs.
  pairs[0xa2e6] = 0x20ac;
  pairs[0xa2e7] = 0xae;
  // The added syllables are all those that EUC-KR lacks, in order, in the codes that it leaves free.
  const present = new Set(pairs);
  for (let pair = 0x8141, syllable = 0xac00; pair <= 0xc652; pair++) {
    const trail = pair & 0xff;
    const isLetter = trail < 0x80 && (trail | 0x20) >= 0x61 && (trail | 0x20) <= 0x7a;
    if (!isLetter && (trail < 0x81 || trail > (pair < 0xa100 ? 0xfe : 0xa0))) continue;
    while (present.has(syllable)) syllable++;
    pairs[pair] = syllable++;
  }
  return pairs;
}
