import { XmltabError } from '@xmltab/core';

export type Fault = 'cut short' | 'damaged';

/** A compressed file or archive that cannot be read to its end. */
export function badArchive(
  format: string,
  fault: Fault,
  file: string,
  cause?: unknown,
): XmltabError {
  return new XmltabError('BAD_ARCHIVE', `The ${format} data is ${fault}.`, {
    location: { file },
    hint: 'Download or copy the file again.',
    cause,
  });
}

/**
 * Decompresses gzip data. `fail` words the error for data that is cut short or damaged, and
 * `onTrailingData` is called if something else follows it.
 */
export type Gunzip = (
  chunks: AsyncIterable<Uint8Array>,
  fail: (fault: Fault, cause: unknown) => XmltabError,
  onTrailingData?: () => void,
) => AsyncIterable<Uint8Array>;
