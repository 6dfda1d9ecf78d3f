import { XmltabError, type Notice } from '@xmltab/core';
import { ByteBuffer, portableGunzip, trailingDataNotice } from '@xmltab/core/internal';

type Chunks = AsyncGenerator<Uint8Array | string, void>;

const GZIP = '\x1f\x8b';
const OTHER_FORMATS = { bzip2: 'BZh', xz: '\xfd7zX', zip: 'PK\x03\x04' };

/** `chunks`, decompressed if they are gzip. */
export async function* gunzipped(
  chunks: Chunks,
  file: string | undefined,
  notices: Notice[],
): Chunks {
  try {
    const head = new ByteBuffer();
    while (head.size < 4) {
      const next = await chunks.next();
      if (next.done) break;
      if (typeof next.value === 'string')
        return yield* joined([head.contents(), next.value], chunks);
      head.addBytes(next.value);
    }
    const start = String.fromCharCode(...head.contents().subarray(0, 4));
    const format = Object.entries(OTHER_FORMATS).find(([, magic]) => start.startsWith(magic));
    if (format) {
      throw new XmltabError('NOT_XML', `The input is compressed with ${format[0]}.`, {
        location: { file },
        hint: 'Pass it as sourceFromFile(path) from @xmltab/io/node, which reads that format.',
      });
    }
    const all = joined([head.contents()], chunks);
    yield* start.startsWith(GZIP) ? inflated(all, file, notices) : all;
  } finally {
    await chunks.return(undefined);
  }
}

async function* joined(first: (Uint8Array | string)[], rest: Chunks): Chunks {
  yield* first.filter((chunk) => chunk.length > 0);
  yield* rest;
}

function inflated(chunks: Chunks, file: string | undefined, notices: Notice[]): Chunks {
  const reason = 'The gzip data is damaged or cut short.';
  return portableGunzip(
    chunks as AsyncIterable<Uint8Array>,
    (_, cause) => new XmltabError('BAD_ARCHIVE', reason, { location: { file }, cause }),
    () => notices.push(trailingDataNotice(file)),
  );
}
