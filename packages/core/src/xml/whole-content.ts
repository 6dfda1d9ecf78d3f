import { XmltabError } from '../error.js';
import { ByteBuffer } from './bytes/byte-buffer.js';

/** All of a stream, as bytes or, if it came so, as text. */
export async function wholeContent(
  chunks: AsyncIterable<Uint8Array | string>,
): Promise<Uint8Array | string> {
  const buffer = new ByteBuffer();
  let text = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') text += chunk;
    else buffer.addBytes(chunk);
  }
  if (text === '') return buffer.contents();
  if (buffer.size === 0) return text;
  throw new XmltabError('INVALID_OPTION', 'A stream must give either text or bytes, not both.');
}
