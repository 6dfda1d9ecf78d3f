import { Ascii } from '../bytes/ascii.js';
import { ByteBuffer, bytesFromText } from '../bytes/byte-buffer.js';
import { isWide } from './labels.js';
import { transcoderFor } from './transcoders.js';

const tables = new Map<string, Map<string, number[]>>();

/**
 * The bytes by which an encoding spells a short text, to search undecoded input for it. Nothing if
 * a character takes more than two bytes of a legacy encoding.
 */
export function spellingIn(encoding: string, text: string): Uint8Array | undefined {
  if (isWide(encoding)) return wideSpelling(encoding, text);
  if (encoding === 'utf-8' || /^[\0-\x7f]*$/.test(text)) return bytesFromText(text);
  if (!tables.has(encoding)) tables.set(encoding, tableOf(encoding));
  const table = tables.get(encoding)!;
  const spelled = Array.from(text, (one) => (one < '\x80' ? [one.charCodeAt(0)] : table.get(one)));
  return spelled.includes(undefined) ? undefined : Uint8Array.from(spelled.flat() as number[]);
}

function wideSpelling(encoding: string, text: string): Uint8Array {
  const width = encoding.includes('16') ? 2 : 4;
  const units = width === 2 ? text.split('') : [...text];
  const bytes = units.flatMap((unit) => {
    const little = Array.from({ length: width }, (_, at) => unit.codePointAt(0)! >> (8 * at));
    return encoding.endsWith('le') ? little : little.reverse();
  });
  return Uint8Array.from(bytes);
}

/** No platform encodes these, so each byte and pair of bytes above ASCII is decoded to see what it is. */
function tableOf(encoding: string): Map<string, number[]> {
  const sequences: number[][] = [];
  for (let first = 0xff; first >= 0x80; first--) {
    for (let second = 0x40; second < 0xff; second++) sequences.push([first, second]);
    sequences.push([first]);
  }
  const decoded = new ByteBuffer();
  // A first byte that lacks its second may swallow the space, but not the line feed.
  const ended = sequences.flatMap((bytes) => [...bytes, Ascii.Space, Ascii.LineFeed]);
  transcoderFor(encoding).write(Uint8Array.from(ended), decoded);
  const lines = decoded.text(0, decoded.size).split('\n');
  return new Map(sequences.map((bytes, index) => [lines[index]!.trimEnd(), bytes]));
}
