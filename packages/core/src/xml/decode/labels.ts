import { XmltabError } from '../../error.js';
import { option, phrase } from '../../remedy.js';
import { quoted } from '../../wording.js';

/** Spellings in use that WHATWG does not list, without their punctuation. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^utf8(bom|sig|mb[34])?$|^cp65001$/, 'utf-8'],
  [/^(utf16|ucs2|iso10646ucs2|unicode)(le|little)?$|^cp1200$/, 'utf-16le'],
  [/^(utf16|ucs2|unicode)(be|big)$/, 'utf-16be'],
  [/^(utf32|ucs4|iso10646ucs4)(le)?$/, 'utf-32le'],
  [/^(utf32|ucs4)be$/, 'utf-32be'],
  [/^(iso)?8859(16)$|^latin10$/, 'iso-8859-16'],
  [/^(?:iso)?8859(\d\d?)$/, 'iso-8859-$1'],
  [/^(?:iso)?latin9$/, 'iso-8859-15'],
  [/^(?:iso)?latin([1-6])$/, 'latin$1'],
  [/^(?:windows|win|cp|ms|ansi)(125\d|874)$/, 'windows-$1'],
  [/^(ansi|usascii)$/, 'windows-1252'],
  [/^(windows|cp|ms)932$|^shiftjis$/, 'shift_jis'],
  [/^(windows|cp|ms)936$|^euccn$/, 'gbk'],
  [/^(windows|cp|ms)949$|^(uhc|euckr)$/, 'euc-kr'],
  [/^(windows|cp|ms)950$/, 'big5'],
  [/^eucjp$/, 'euc-jp'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^macroman$/, 'macintosh'],
  [/^xuserdefined$/, 'x-user-defined'],
];

/** Encodings that are decoded here, as `TextDecoder` may lack them. */
const OWN = /^utf-|^iso-8859-16$|^x-user-defined$/;

/** The WHATWG name of the encoding that a label means, or `utf-32le` or `utf-32be`. */
export function encodingFromLabel(label: string): string | undefined {
  if (label === 'UTF-8' || label === 'utf-8') return 'utf-8';
  const bare = label.toLowerCase().replace(/[\s_-]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(bare));
  const name = alias ? bare.replace(...alias) : label;
  if (alias && OWN.test(name)) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/** The encoding that the `encoding` option names. */
export function encodingFromOption(label: string): string {
  const encoding = encodingFromLabel(label);
  if (encoding !== undefined) return encoding;
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option('encoding')} must name a known encoding, not ${quoted(label)}.`,
    { hint: 'Some names are utf-8, utf-16, windows-1252, iso-8859-2, shift_jis and gb18030.' },
  );
}

/** Whether an encoding spends two or four bytes on an ASCII character. */
export function isWide(encoding: string): boolean {
  return encoding.startsWith('utf-') && encoding !== 'utf-8';
}
