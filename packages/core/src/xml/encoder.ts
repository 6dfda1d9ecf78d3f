/*
 * Encoders are made by running the platform's decoders backwards. iconv-lite would need Node's
 * Buffer, and cannot say which characters it lacks, which is what a character reference is for.
 */
import { XmltabError } from '../error.js';
import { option, phrase } from '../remedy.js';
import { quoted } from '../wording.js';
import { ByteBuffer, bytesFromText } from './bytes/byte-buffer.js';
import { encodingFromLabel } from './decode/labels.js';

export interface Encoder {
  /** The name to declare. */
  readonly name: string;
  /** Whether it has a character outside ASCII; `undefined` if it has them all. */
  readonly has: ((character: string) => boolean) | undefined;
  encode(text: string): Uint8Array;
}

const MULTI_BYTE = ['shift_jis', 'euc-jp', 'euc-kr', 'big5', 'gbk', 'gb18030'];

export function encoderFor(label: string): Encoder {
  const encoding = encodingFromLabel(label);
  if (encoding === 'utf-8') return { name: 'UTF-8', has: undefined, encode: bytesFromText };
  if (encoding === 'utf-16le' || encoding === 'utf-16be') {
    const encode = (text: string): Uint8Array => utf16(`\uFEFF${text}`, encoding === 'utf-16le');
    return { name: 'UTF-16', has: undefined, encode };
  }
  if (encoding === undefined || /^(utf-32|x-user|iso-8859-16)/.test(encoding)) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('outEncoding')} must name an encoding that can be written, not ${quoted(label)}.`,
      { hint: 'Some names are utf-8, utf-16, iso-8859-1, windows-1252 and shift_jis.' },
    );
  }
  const [name, codes] = repertoire(label, encoding);
  return { name, has: (character) => codes.has(character), encode: (text) => byTable(text, codes) };
}

/** Other parsers take ASCII and ISO-8859 at their word, though WHATWG reads supersets of them. */
function repertoire(label: string, encoding: string): [string, Map<string, number>] {
  if (/ascii/i.test(label)) return ['US-ASCII', new Map<string, number>()];
  const codes = codesOf(encoding);
  const iso = { 'windows-1252': 1, 'windows-1254': 9 }[encoding];
  if (iso === undefined || !/8859|latin|^l\d/i.test(label)) return [encoding, codes];
  return [`ISO-8859-${iso}`, new Map([...codes].filter(([, code]) => code >= 0xa0))];
}

/** The one or two bytes of each character outside ASCII. */
function codesOf(encoding: string): Map<string, number> {
  const codes = new Map<string, number>();
  const decoder = new TextDecoder(encoding);
  const note = (code: number, ...bytes: number[]): void => {
    // Node 20 decodes windows-1252 rightly only as a stream.
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    // Controls and private characters mark the gaps of a table, which other decoders refuse.
    if (/^[^\0-\x9f\uE000-\uF8FF\uFFFD]$/u.test(text) && !codes.has(text)) codes.set(text, code);
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    note(lead, lead);
    if (!MULTI_BYTE.includes(encoding)) continue;
    for (let trail = 0x40; trail < 0xff; trail++) note((lead << 8) | trail, lead, trail);
  }
  return codes;
}

function byTable(text: string, codes: Map<string, number>): Uint8Array {
  const out = new ByteBuffer(text.length);
  for (const character of text) {
    const code = character < '\x80' ? character.charCodeAt(0) : codes.get(character)!;
    if (code > 0xff) out.addByte(code >> 8);
    out.addByte(code & 0xff);
  }
  return out.contents();
}

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++)
    view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}
