import { XmltabError, type XmlSource } from '@xmltab/core';
import { chunksOf } from '@xmltab/core/xml';

/** Each slice is a task of its own, so between two the worker answers the page. */
const SLICE_SIZE = 1024 * 1024;

/** The user's files as inputs, unpacked if they are gzipped. */
export class FileSources {
  readonly all: readonly XmlSource[];
  private readonly size: number;
  private bytesRead = 0;

  constructor(files: readonly File[]) {
    this.all = files.map((file) => ({ name: file.name, open: () => this.chunks(file) }));
    this.size = files.reduce((sum, { size }) => sum + size, 0);
  }

  /** As the packages take them: only a list gets a `_file` column. */
  get input(): XmlSource | readonly XmlSource[] {
    return this.all.length === 1 ? this.all[0]! : this.all;
  }

  /** How much has been read, from 0 to 1. */
  get fraction(): number {
    return this.bytesRead / this.size;
  }

  private async *chunks(file: File): AsyncGenerator<Uint8Array | string> {
    const [first, second] = await sliceOf(file, 0, 2);
    let at = 0;
    const stored = new ReadableStream<Uint8Array<ArrayBuffer>>({
      pull: async (controller) => {
        if (at >= file.size) return controller.close();
        const slice = await sliceOf(file, at, (at += SLICE_SIZE));
        this.bytesRead += slice.length;
        controller.enqueue(slice);
      },
    });
    if (first === 0x1f && second === 0x8b) yield* gunzip(stored, file.name);
    else yield* chunksOf(stored);
  }
}

async function* gunzip(
  stored: ReadableStream<BufferSource>,
  file: string,
): AsyncGenerator<Uint8Array | string> {
  try {
    yield* chunksOf(stored.pipeThrough(new DecompressionStream('gzip')));
  } catch (cause) {
    if (cause instanceof XmltabError) throw cause;
    const reason = 'The compressed data is damaged or cut short.';
    throw new XmltabError('BAD_ARCHIVE', reason, { location: { file }, cause });
  }
}

/** Some of a file's bytes. A browser refuses a file that has changed since it was chosen. */
export async function sliceOf(
  file: File,
  start: number,
  end: number,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch (cause) {
    throw new XmltabError('READ_FAILED', 'It has been changed or moved, or it is a folder.', {
      location: { file: file.name },
      hint: 'Choose the file again. For a folder, choose the files inside it.',
      cause,
    });
  }
}
