/* Text that has to wait is kept compressed. Written records shrink to about a twentieth. */
import { bytesFromText } from '@xmltab/core/xml';

export type Packed = readonly Uint8Array[];

export function packed(text: string): Promise<Packed> {
  return through(new CompressionStream('deflate'), [bytesFromText(text)]);
}

export async function unpacked(chunks: Packed): Promise<string> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const plain = await through(new DecompressionStream('deflate'), chunks);
  return plain.map((chunk) => decoder.decode(chunk, { stream: true })).join('');
}

async function through(stream: CompressionStream, chunks: Packed): Promise<Uint8Array[]> {
  const output: Uint8Array[] = [];
  const write = async (): Promise<void> => {
    const writer = stream.writable.getWriter();
    for (const chunk of chunks) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  };
  const read = async (): Promise<void> => {
    const reader = (stream.readable as ReadableStream<Uint8Array>).getReader();
    // A chunk may be a view of a much larger buffer.
    for (let step; !(step = await reader.read()).done;) output.push(new Uint8Array(step.value));
  };
  await Promise.all([write(), read()]);
  return output;
}
