import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { KoreanTranscoder } from './korean.js';
import { MultiByteTranscoder } from './multi-byte.js';
import { addAscii, addCodePoint, UNDECODABLE } from './utf8.js';

/** Turns the chunks of one encoding into UTF-8, with `UNDECODABLE` for what it cannot read. */
export interface Transcoder {
  write(bytes: Uint8Array, output: ByteBuffer): void;
  end?(output: ByteBuffer): void;
  /** Whether the input so far may have ended inside a character. */
  readonly mayHoldInput?: boolean;
}

const MULTI_BYTE = /^(gbk|gb18030|big5|euc-jp|iso-2022-jp|shift_jis)$/;

const ISO_8859_16 =
  '\u00a0ĄąŁ€„Š§š©Ș«Ź\u00adźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏ' +
  'ĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

const upperHalves = new Map<string, number[]>();

/** A transcoder for a name that `encodingFromLabel` gave. UTF-8 passes through unchecked. */
export function transcoderFor(encoding: string): Transcoder {
  if (encoding === 'utf-8') return { write: (bytes, output) => output.addBytes(bytes) };
  if (encoding.startsWith('utf-')) {
    return new WideTranscoder(encoding.includes('16') ? 2 : 4, encoding.endsWith('le'));
  }
  if (encoding === 'euc-kr') return new KoreanTranscoder();
  if (MULTI_BYTE.test(encoding)) return new MultiByteTranscoder(encoding);
  if (!upperHalves.has(encoding)) upperHalves.set(encoding, upperHalfOf(encoding));
  const upperHalf = upperHalves.get(encoding)!;
  return { write: (bytes, output) => addSingleBytes(bytes, upperHalf, output) };
}

/** The code points of the bytes above ASCII, with -1 for those that have none. */
function upperHalfOf(encoding: string): number[] {
  const bytes = Array.from({ length: 0x80 }, (_, index) => 0x80 + index);
  if (encoding === 'x-user-defined') return bytes.map((byte) => 0xf700 + byte);
  if (encoding === 'iso-8859-16') {
    return bytes.map((byte) => (byte < 0xa0 ? byte : ISO_8859_16.charCodeAt(byte - 0xa0)));
  }
  // Without `stream`, Node 20 reads windows-1252 as ISO-8859-1.
  const text = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
  // Node gives private-use characters for the gaps in windows-874, and lacks one Hebrew point.
  const codes = Array.from(text, (one) =>
    /[\ufffd\uf8c1-\uf8c8]/.test(one) ? -1 : one.charCodeAt(0),
  );
  if (encoding === 'windows-1255') codes[0xca - 0x80] = 0x5ba;
  return codes;
}

function addSingleBytes(bytes: Uint8Array, upperHalf: number[], output: ByteBuffer): void {
  output.reserve(bytes.length * 3);
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; (at = addAscii(source, at, output)) < bytes.length; at++) {
    addCodePoint(output, upperHalf[bytes[at]! - 0x80]!);
  }
}

/** Appends ASCII in UTF-16, four units at a time, and returns the index of a unit that is left. */
function addAsciiUnits(
  source: DataView,
  at: number,
  littleEndian: boolean,
  output: ByteBuffer,
): number {
  const target = output.view;
  const last = source.byteLength - 8;
  const notAscii = littleEndian ? 0xff80ff80 | 0 : 0x80ff80ff | 0;
  const shift = littleEndian ? 0 : 8;
  let { size } = output;
  for (; at < last; at += 8, size += 4) {
    const first = source.getInt32(at, true);
    const second = source.getInt32(at + 4, true);
    if (((first | second) & notAscii) !== 0) break;
    // The bytes of the two words interleave as 0, 2, 1, 3, and the middle ones then change places.
    const mixed = (first >> shift) | ((second >> shift) << 8);
    const middle = (mixed ^ (mixed >> 8)) & 0xff00;
    target.setInt32(size, mixed ^ middle ^ (middle << 8), true);
  }
  output.size = size;
  return at;
}

/** UTF-16 and UTF-32. */
class WideTranscoder implements Transcoder {
  /** The bytes of a unit that the last chunk cut off. */
  private rest: number[] = [];
  /** A high surrogate that waits for its low one, or 0. */
  private high = 0;

  constructor(
    private readonly width: 2 | 4,
    private readonly littleEndian: boolean,
  ) {}

  get mayHoldInput(): boolean {
    return this.rest.length > 0 || this.high !== 0;
  }

  write(bytes: Uint8Array, output: ByteBuffer): void {
    const { width, rest } = this;
    let from = 0;
    if (rest.length > 0) {
      while (rest.length < width && from < bytes.length) rest.push(bytes[from++]!);
      if (rest.length < width) return;
      this.addUnits(Uint8Array.from(rest), output);
    }
    const to = bytes.length - ((bytes.length - from) % width);
    this.addUnits(bytes.subarray(from, to), output);
    this.rest = [...bytes.subarray(to)];
  }

  end(output: ByteBuffer): void {
    if (this.mayHoldInput) output.addByte(UNDECODABLE);
  }

  private addUnits(bytes: Uint8Array, output: ByteBuffer): void {
    const { width, littleEndian } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    output.reserve(bytes.length * 2 + 4);
    for (let at = 0; at < bytes.length; at += width) {
      if (width === 4) {
        addCodePoint(output, view.getUint32(at, littleEndian));
        continue;
      }
      if (this.high === 0) at = addAsciiUnits(view, at, littleEndian, output);
      this.addUnit(view.getUint16(at, littleEndian), output);
    }
  }

  private addUnit(unit: number, output: ByteBuffer): void {
    const { high } = this;
    if (high !== 0) {
      this.high = 0;
      const paired = (unit & 0xfc00) === 0xdc00;
      addCodePoint(output, paired ? 0x10000 + ((high & 0x3ff) << 10) + (unit & 0x3ff) : high);
      if (paired) return;
    }
    if (unit < 0x80) output.bytes[output.size++] = unit;
    else if ((unit & 0xfc00) === 0xd800) this.high = unit;
    else addCodePoint(output, unit);
  }
}
