import { XmltabError, type Notice } from '@xmltab/core';
import { notice, option, phrase, throwIfAborted } from '@xmltab/core/internal';
import { encodingFromBytes, StrictDecoder } from '@xmltab/core/xml';
import type { TableFile } from '../read-options.js';

/** Small enough that a batch of rows is garbage before V8 moves it to the old generation. */
const PIECE_SIZE = 64 * 1024;

/** A row or record longer than this is taken for a quote that was never closed. */
export const LONGEST_RECORD: number = 256 * 1024 * 1024;

/** A file's text, a piece at a time, without its byte-order mark. */
export async function* textOf(
  { stored, file, options }: TableFile,
  encoding: string,
): AsyncGenerator<string> {
  const decoder = new StrictDecoder(encoding, file);
  for await (const chunk of stored.chunks(0, stored.size)) {
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      throwIfAborted(options.signal);
      yield decoder.write(chunk.subarray(at, at + PIECE_SIZE));
    }
  }
  yield decoder.end();
}

/** The option's encoding, else the one that the first bytes show, else UTF-8 or windows-1252. */
export async function encodingOf(table: TableFile, notices: Notice[]): Promise<string> {
  const { stored, file, options } = table;
  const shown = encodingFromBytes(stored.slice(0, 4));
  if (options.encoding !== undefined) {
    const lacksOrder = /^utf-?(16|32)$/i.test(options.encoding) && shown !== 'utf-8';
    return (lacksOrder ? shown : undefined) ?? options.encoding;
  }
  if (shown !== undefined) return shown;
  const sample = await firstHighBytes(table);
  if (!sample || isUtf8(sample)) return 'utf-8';
  const hint = phrase`Name its encoding with ${option('encoding')}, such as windows-1250, windows-1251 or shift_jis.`;
  if (!isWestern(sample)) {
    const reason = 'The text is neither UTF-8 nor, by its look, windows-1252.';
    throw new XmltabError('BAD_ENCODING', reason, { location: { file }, hint });
  }
  notices.push(
    notice(
      'ENCODING_GUESSED',
      'altered',
      'The text is not UTF-8, so it was read as windows-1252.',
      {
        hint: phrase`If accented letters are wrong, name the encoding with ${option('encoding')}.`,
        location: { file },
      },
    ),
  );
  return 'windows-1252';
}

/** A stretch of the file from its first byte that is not ASCII, wherever that is. */
async function firstHighBytes({ stored }: TableFile): Promise<Uint8Array | undefined> {
  let start = 0;
  for await (const chunk of stored.chunks(0, stored.size)) {
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at]! >= 0x80) return stored.slice(start + at, start + at + PIECE_SIZE);
    }
    start += chunk.length;
  }
  return undefined;
}

/** UTF-8 with a stray byte or two counts, so that the decoder can name their line. */
function isUtf8(sample: Uint8Array): boolean {
  const text = new TextDecoder().decode(sample, { stream: sample.length === PIECE_SIZE });
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[\x80-\ufffc]/g) >= count(/\ufffd/g);
}

/** Western text has its accents one or two at a time, and leaves five bytes unused. */
function isWestern(sample: Uint8Array): boolean {
  const text = Array.from(sample, (byte) => String.fromCharCode(byte)).join('');
  const length = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  return (
    !/[\x81\x8d\x8f\x90\x9d]/.test(text) && length(/[\x80-\xff]{4,}/g) * 2 < length(/[\x80-\xff]/g)
  );
}
