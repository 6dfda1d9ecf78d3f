import { XmltabError, type Notice } from '@xmltab/core';
import { trailingDataNotice } from '@xmltab/core/internal';
import { peek, type Chunks, type Peeked } from '../chunks.js';
import { isCompression, SIGNATURE_SIZE, signatureOf, type Compression } from '../signature.js';
import { bunzip2 } from './bzip2.js';
import { badArchive, type Gunzip } from './damage.js';
import type { BlockHelpers } from './helpers.js';
import { unxz } from './xz/reader.js';
import { unzstd } from './zstd.js';

type Decode = (input: Chunks, file: string, helpers?: BlockHelpers) => Chunks;

const DECODERS: Record<Exclude<Compression, 'gzip'>, Decode> = {
  bzip2: bunzip2,
  xz: unxz,
  zstd: unzstd,
};

/** A server may gzip a file that is compressed already. More layers than this suggest a bomb. */
const MOST_LAYERS = 4;

/** Takes off every layer of gzip, bzip2, xz and Zstandard, each known by its first bytes. */
export async function decompressWith(
  gunzip: Gunzip,
  input: Chunks,
  file: string,
  notify?: (notice: Notice) => void,
  helpers?: BlockHelpers,
): Promise<Peeked> {
  for (let layers = 0; ; layers++) {
    const peeked = await peek(input, SIGNATURE_SIZE);
    const kind = signatureOf(peeked.head);
    if (!isCompression(kind)) return peeked;
    if (layers === MOST_LAYERS) {
      await peeked.chunks.return?.();
      throw new XmltabError('BAD_ARCHIVE', 'It is compressed too many times over.', {
        location: { file },
        hint: 'Decompress it first.',
      });
    }
    if (kind === 'gzip') {
      const onTrailingData = (): void => notify?.(trailingDataNotice(file));
      input = gunzip(
        peeked.chunks,
        (fault, cause) => badArchive('gzip', fault, file, cause),
        onTrailingData,
      );
    } else {
      input = DECODERS[kind](peeked.chunks, file, helpers);
    }
  }
}
