import { XmltabError } from '@xmltab/core';
import { badOption, phrase, quoted, set, unset } from '@xmltab/core/internal';
import { textFromBytes } from '@xmltab/core/xml';
import { loadCommonJs } from '../../load-commonjs.js';

/** Re-encodes whole characters of UTF-8. */
export interface Encoder {
  /** Gives the first character that the encoding lacks instead, if there is one. */
  encode(utf8: Uint8Array): Uint8Array | string;
}

/** The encoder for `outEncoding`, or nothing for UTF-8. */
export async function loadEncoder(
  label: string | undefined,
  bom: boolean | undefined,
): Promise<Encoder | undefined> {
  if (label === undefined || /^utf-?8$/i.test(label)) return undefined;
  const { iconv, isKnown } = await loadCommonJs(async () => {
    const { default: iconv } = await import('iconv-lite');
    // The first look-up loads the encodings.
    return { iconv, isKnown: iconv.encodingExists(label) };
  });
  if (!isKnown || /^(base64|hex|binary|utf-?7.*)$/i.test(label)) {
    throw badOption('outEncoding', 'must be an encoding such as windows-1252 or utf-16le', label);
  }
  const encode = (text: string, addBOM = false): Uint8Array =>
    iconv.encode(text, label, { addBOM });
  // iconv-lite writes `?` for what it cannot map, so only reading the bytes back tells.
  const readsBack = (text: string, bytes: Uint8Array): boolean =>
    iconv.decode(bytes, label.replace(/^(utf-?(16|32))$/i, '$1le'), { stripBOM: false }) === text;
  const lacks = (text: string): boolean => !readsBack(text, encode(text));
  if (bom && lacks('\ufeff'))
    throw badOption(
      'outEncoding',
      phrase`must be a form of Unicode to go with ${set({ bom: true })}`,
      label,
    );
  // UTF-16 with no byte order in its name cannot be read without the mark.
  let needsMark = !bom && /^utf-?(16|32)$/i.test(label);
  return {
    encode(utf8) {
      const text = (needsMark ? '\ufeff' : '') + textFromBytes(utf8, 0, utf8.length);
      needsMark = false;
      const bytes = encode(text);
      return readsBack(text, bytes) ? bytes : ([...new Set(text)].find(lacks) ?? bytes);
    },
  };
}

export function unmappable(character: string, label: string, place: string): XmltabError {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return new XmltabError(
    'UNWRITABLE_VALUE',
    `${place} has ${quoted(character)} (U+${code}), which ${label} lacks.`,
    {
      hint: phrase`Leave out ${unset('outEncoding')}. With ${set({ bom: true })}, Excel reads UTF-8 too.`,
    },
  );
}
