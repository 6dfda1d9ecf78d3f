import { XmltabError } from '@xmltab/core';
import { messageOf } from '@xmltab/core/internal';
import { chunksOf } from '@xmltab/core/xml';
import { joinBytes, type Chunks } from '../chunks.js';
import { loadCommonJs } from '../load-commonjs.js';
import { hasMark } from '../signature.js';
import { badArchive } from './damage.js';

type Library = typeof import('xz-decompress');

const MAGIC = '\xfd7zXZ\0';
const FOOTER = 'YZ';

/** Decompresses every stream in the file. The library alone stops, silently, after the first. */
export async function* unxz(input: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const library: Library & { default?: Library } = await loadCommonJs(
    () => import('xz-decompress'),
  );
  // Node finds no named exports in this CommonJS bundle; bundlers do.
  const { XzReadableStream } = library.default ?? library;
  const pieces = splitStreams(input);
  let isOver = false;
  try {
    while (!isOver) {
      let isStreamOver = false;
      const nextPiece = async (): Promise<Uint8Array | undefined> => {
        const next = await pieces.next();
        isOver = next.done === true;
        isStreamOver = !next.value;
        return next.value ?? undefined;
      };
      const stream = new ReadableStream<Uint8Array>(
        {
          async pull(controller) {
            const piece = await nextPiece();
            if (piece) controller.enqueue(piece);
            else controller.close();
          },
        },
        { highWaterMark: 0 },
      );
      try {
        yield* chunksOf(new XzReadableStream(stream)) as Chunks;
      } catch (error) {
        throw xzFailure(error, isStreamOver, file);
      }
      while (!isStreamOver) await nextPiece();
    }
  } finally {
    await pieces.return(undefined);
  }
}

function xzFailure(error: unknown, isInputOver: boolean, file: string): XmltabError {
  if (error instanceof XmltabError) return error;
  // The decoder's codes for a check, a filter or a dictionary size that it does not support.
  if (/error code [2346]$/.test(messageOf(error))) {
    return new XmltabError('BAD_ARCHIVE', 'The xz data uses a setting that cannot be read here.', {
      location: { file },
      hint: 'Decompress it with xz -dc and pipe the result in.',
      cause: error,
    });
  }
  return badArchive('xz', isInputOver ? 'cut short' : 'damaged', file, error);
}

/** The input as lasting pieces, with `null` wherever one stream ends and another starts. */
async function* splitStreams(input: Chunks): AsyncGenerator<Uint8Array | null, undefined> {
  // A boundary may straddle two chunks, so the end of each is held back.
  const held = FOOTER.length + MAGIC.length - 1;
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of input) {
    rest = joinBytes([rest, chunk]);
    for (let at = nextStream(rest); at > 0; at = nextStream(rest)) {
      yield rest.subarray(0, at);
      yield null;
      rest = rest.subarray(at);
    }
    if (rest.length > held) yield rest.subarray(0, -held);
    rest = rest.subarray(-held);
  }
  yield rest;
}

/** The index of a stream header that follows a footer or its padding, or -1. */
function nextStream(bytes: Uint8Array): number {
  const first = MAGIC.charCodeAt(0);
  for (let at = bytes.indexOf(first, 2); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (!hasMark(bytes, MAGIC, at)) continue;
    if (hasMark(bytes, FOOTER, at - 2) || hasMark(bytes, '\0\0', at - 2)) return at;
  }
  return -1;
}
