import { XmltabError, type Notice } from '@xmltab/core';
import { notice, option, phrase } from '@xmltab/core/internal';
import { decodeText, encodingFromBytes, encodingFromLabel, textFromBytes } from '@xmltab/core/xml';
import type { InputFacts } from './input.js';

export interface DecodedHtml {
  readonly text: string;
  readonly encoding: string | undefined;
  readonly notices: Notice[];
}

/** Browsers look at 1,024 bytes first, but start again for a `<meta>` that comes later. */
const SNIFFED_BYTES = 64 * 1024;

const META = /<!--[^]*?(?:-->|$)|<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w:.-]+)/gi;
const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/;

/** `named` comes from the user. */
export function decodeHtml(
  bytes: Uint8Array,
  named: string | undefined,
  { charset, fallbackCharset }: InputFacts,
  file: string | undefined,
): DecodedHtml {
  const label = named ?? encodingFromBytes(bytes) ?? known(charset) ?? declaredIn(bytes);
  try {
    const text = decodeText(bytes, label ?? 'utf-8', file);
    return { text, encoding: known(label), notices: [] };
  } catch (error) {
    if (label !== undefined || !(error instanceof XmltabError)) throw error;
  }
  const served = known(fallbackCharset);
  if (served !== undefined && served !== 'utf-8') {
    return { text: decodeText(bytes, served, file), encoding: served, notices: [] };
  }
  const guess = notice(
    'ENCODING_GUESSED',
    'altered',
    'The page names no encoding and is not UTF-8, so it was read as windows-1252.',
    { hint: phrase`Name the right one with ${option('encoding')}.`, location: { file } },
  );
  const encoding = 'windows-1252';
  return { text: decodeText(bytes, encoding, file), encoding, notices: [guess] };
}

function declaredIn(bytes: Uint8Array): string | undefined {
  const head = textFromBytes(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES));
  const labels = [
    ...Array.from(head.matchAll(META), (match) => match[1]),
    DECLARED.exec(head)?.[1],
  ];
  const encoding = labels.map(known).find(Boolean);
  // A page that can be read a byte at a time is not in UTF-16, whatever it says.
  return encoding?.startsWith('utf-') ? 'utf-8' : encoding;
}

function known(label: string | undefined): string | undefined {
  return label === undefined ? undefined : encodingFromLabel(label);
}
