import { XmltabError } from '@xmltab/core';
import { peek, type Chunks, type Peeked } from '../chunks.js';
import { signatureOf, SIGNATURE_SIZE } from '../signature.js';
import { bunzip2 } from './bzip2.js';
import { badArchive } from './damage.js';
import { gunzip } from './gzip.node.js';
import { unxz } from './xz.js';

/** A server may gzip a file that is compressed already. No honest file goes much deeper. */
const MOST_LAYERS = 4;

/** Takes off every layer of gzip, bzip2 and xz, each known by its first bytes. */
export async function decompress(input: Chunks, file: string): Promise<Peeked> {
  for (let layer = 0; ; layer++) {
    const peeked = await peek(input, SIGNATURE_SIZE);
    const kind = signatureOf(peeked.head);
    if (kind === 'gzip') {
      input = gunzip(peeked.chunks, (fault, cause) => badArchive('gzip', fault, file, cause));
    } else if (kind === 'bzip2') input = bunzip2(peeked.chunks, file);
    else if (kind === 'xz') input = unxz(peeked.chunks, file);
    else return peeked;
    if (layer === MOST_LAYERS) {
      await peeked.chunks.return?.();
      throw new XmltabError('BAD_ARCHIVE', `It is compressed over ${MOST_LAYERS} times.`, {
        location: { file },
        hint: 'Decompress it first.',
      });
    }
  }
}
