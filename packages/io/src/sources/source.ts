import { XmltabError, type Notice, type XmlSource } from '@xmltab/core';
import { applyCharset, throwIfAborted, type HoldingRow } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { decompress } from '../compression/decompress.node.js';
import type { BlockHelpers } from '../compression/helpers.js';
import { fileChunks, readRange } from '../disk/file.js';
import { yieldToEventLoop } from '../event-loop.js';
import { SIGNATURE_SIZE, signatureOf } from '../signature.js';
import { isArchive } from './archive.js';
import { addOnce, recoverFrom } from './notices.js';
import { Recording } from './pipe.js';
import { notXml } from './recognise.js';
import { soleMember } from './sole-member.js';

/** An input in Node: a file, a member of an archive, a pipe or an address. */
export interface NodeSource extends XmlSource {
  /** Set for a regular file. */
  readonly path: string | undefined;
  /** The file that holds it, which no output may replace. */
  readonly storedIn: string | undefined;
  /** How far the latest `open` has come, in the bytes that `size` counts. */
  readonly storedBytesRead: number;
  /** Whether `open` may be called more than once. */
  readonly rereadable: boolean;
  /** `helpers` are other threads that may share the decompression. */
  open(helpers?: BlockHelpers): AsyncIterable<Uint8Array>;
  /** With `xmlColumn`, the rows of its table, which are read in place of `open`. */
  readonly rows?: () => AsyncIterable<readonly HoldingRow[]>;
  /** Whether `path` is set and holds the XML uncompressed, so that ranges of it can be read. */
  isPlainFile(): boolean;
  /** Keeps a pipe or download in a scratch file as it is read. Call it before the first `open`. */
  makeRereadable(): void;
}

/** What the sources of one run share. */
export interface SourceContext {
  readonly signal?: AbortSignal | undefined;
  /** Ends a compressed input at its damage, with a notice, rather than failing. */
  readonly recover?: boolean | undefined;
  /** Takes `.html` files from folders and archives too. */
  readonly html?: boolean | undefined;
  /** Recodes a download where its `charset` calls for that. */
  readonly useCharset?: boolean | undefined;
  /** Where notices go. */
  readonly notices: Notice[];
}

/** Where a source's stored bytes come from. */
export interface Origin {
  readonly name: string;
  readonly size?: number | undefined;
  readonly charset?: string | undefined;
  readonly path?: string;
  readonly storedIn?: string | undefined;
  /** Whether `chunks` can be called only once. */
  readonly isStream?: boolean;
  chunks(): Chunks;
}

export class Source implements NodeSource {
  readonly name: string;
  readonly path: string | undefined;
  readonly storedIn: string | undefined;
  storedBytesRead = 0;
  private recording: Recording | undefined;
  private isOpened = false;

  constructor(
    private readonly origin: Origin,
    private readonly context: SourceContext,
  ) {
    this.name = origin.name;
    this.path = origin.path;
    this.storedIn = origin.storedIn ?? origin.path;
  }

  get size(): number | undefined {
    return this.origin.size;
  }

  get charset(): string | undefined {
    return this.origin.charset;
  }

  get rereadable(): boolean {
    return !this.origin.isStream || this.recording !== undefined;
  }

  async *open(helpers?: BlockHelpers): AsyncGenerator<Uint8Array> {
    let hasContent = false;
    try {
      for await (const chunk of await this.content(helpers)) {
        throwIfAborted(this.context.signal);
        hasContent = true;
        yield chunk;
        await yieldToEventLoop();
      }
    } catch (error) {
      if (!hasContent || !(error instanceof XmltabError) || error.code !== 'BAD_ARCHIVE')
        throw error;
      recoverFrom(error, this.name, this.context);
    }
  }

  isPlainFile(): boolean {
    return (
      this.path !== undefined && !signatureOf(readRange(this.path, this.name, 0, SIGNATURE_SIZE))
    );
  }

  makeRereadable(): void {
    if (this.rereadable) return;
    if (this.isOpened) throw this.usedUp();
    this.recording = new Recording(this.origin.chunks(), this.name);
  }

  close(): void {
    this.recording?.close();
  }

  private async content(helpers: BlockHelpers | undefined): Promise<Chunks> {
    if (this.isOpened && !this.rereadable) throw this.usedUp();
    this.isOpened = true;
    const notify = (notice: Notice): void => addOnce(this.context.notices, notice);
    const { head, chunks } = await decompress(this.counted(), this.name, notify, helpers);
    const kind = signatureOf(head);
    if (kind === undefined) {
      const usesCharset = this.context.useCharset && this.charset !== undefined;
      return usesCharset ? applyCharset(chunks, this, notify) : chunks;
    }
    if (isArchive(kind)) return soleMember(kind, chunks, this.name, this.context);
    await chunks.return?.();
    throw notXml(kind, this.name);
  }

  private async *counted(): AsyncGenerator<Uint8Array> {
    this.storedBytesRead = 0;
    for await (const chunk of (this.recording ?? this.origin).chunks()) {
      this.storedBytesRead += chunk.length;
      yield chunk;
    }
  }

  private usedUp(): XmltabError {
    return new XmltabError('READ_FAILED', 'It is a stream, and cannot be read a second time.', {
      location: { file: this.name },
      hint: 'Save it to a file first.',
    });
  }
}

export function fileOrigin(path: string, name: string, size?: number): Origin {
  return { name, path, size, chunks: () => fileChunks(path, name) };
}

/** The source for one regular file, compressed or not. It touches the disk only when opened. */
export function sourceFromFile(
  path: string,
  name: string = path,
  context: SourceContext = { notices: [] },
): NodeSource {
  return new Source(fileOrigin(path, name), context);
}
