import { extname } from 'node:path';
import { XmltabError, type Notice } from '@xmltab/core';
import { notice, optionNotices, phrase, throwIfAborted } from '@xmltab/core/internal';
import { lookAhead, peek, type Chunks } from '../chunks.js';
import { decompress } from '../compression/decompress.node.js';
import { gunzip } from '../compression/gzip.node.js';
import { readRange, storedFromFile } from '../disk/file.js';
import { yieldToEventLoop } from '../event-loop.js';
import { RESOLVE_OPTIONS } from '../option-table.js';
import { isCompression, SIGNATURE_SIZE, signatureOf } from '../signature.js';
import {
  archiveContents,
  holdsTar,
  holdsXml,
  isArchive,
  noXml,
  skippedNotice,
  type Archive,
  type ArchiveKind,
} from '../sources/archive.js';
import { filesBeneath, type FolderVisitor } from '../sources/folder.js';
import { filesMatching, isGlob } from '../sources/glob.js';
import { Download } from '../sources/http.js';
import { missingInput, statOf } from '../sources/lookup.js';
import { addOnce, recoverFrom } from '../sources/notices.js';
import { abandon, isStdin, pipeChunks, Recording, STDIN_NAME } from '../sources/pipe.js';
import { isWantedName } from '../sources/recognise.js';
import {
  fileOrigin,
  Source,
  type NodeSource,
  type Origin,
  type SourceContext,
} from '../sources/source.js';
import { httpSettings, isUrl, type HttpOptions, type HttpSettings } from '../sources/url.js';

export interface SourceOptions extends HttpOptions {
  /** Skips an unreadable input among several, and keeps the start of a damaged compressed one. */
  readonly recover?: boolean;
  /** Takes `.html` files from folders and archives too. */
  readonly html?: boolean;
  /**
   * Lets the `charset` that a server names decide how its XML is read, by recoding the bytes where
   * they need it. Leave it off if their reader is given an `encoding`, or does not expect XML.
   */
  readonly useCharset?: boolean;
  /** Takes the inputs for tables, whose cells in this column hold the documents. */
  readonly xmlColumn?: string;
  readonly signal?: AbortSignal;
}

export interface ResolvedSources {
  readonly sources: NodeSource[];
  /** Whether rows need a `_file` column: several inputs, a folder, a glob, or an archive of several. */
  readonly several: boolean;
  /** What was skipped. Reading the sources can add to it. */
  readonly notices: Notice[];
  /** Releases the connections and scratch files of sources that are not files. */
  close(): Promise<void>;
}

/** Turns paths, folders, globs, addresses and `-` into the XML inputs that they stand for. */
export async function resolveSources(
  inputs: readonly string[],
  options: SourceOptions = {},
): Promise<ResolvedSources> {
  const notices = optionNotices(options, RESOLVE_OPTIONS);
  const isPaths = Array.isArray(inputs) && inputs.every((input) => typeof input === 'string');
  if (!isPaths) {
    throw new XmltabError(
      'INVALID_OPTION',
      'The inputs must be paths, folders, globs or addresses.',
      {
        hint: 'Use convert from @xmltab/io for text, bytes, a Blob, a Response or a stream.',
      },
    );
  }
  if (inputs.length === 0) throw new XmltabError('INVALID_OPTION', 'No input was given.');
  if (inputs.filter(isStdin).length > 1) {
    throw new XmltabError('INVALID_OPTION', 'Standard input (-) can be given only once.');
  }
  if (options.xmlColumn != null) {
    const { sourcesFromTables } = await import('./xml-column.js');
    const sources = await sourcesFromTables(inputs, options.xmlColumn, notices, options.signal);
    return { sources, several: sources.length > 1, notices, close: () => Promise.resolve() };
  }
  const resolver = new Resolver(options, inputs.length > 1, notices);
  try {
    for (const input of inputs) await resolver.orSkip(resolver.add(input));
    return resolver.result();
  } catch (error) {
    resolver.close();
    throw error;
  }
}

class Resolver implements FolderVisitor {
  private readonly context: SourceContext;
  private readonly http: HttpSettings;
  private readonly sources: Source[] = [];
  private readonly skipped: string[] = [];
  private readonly closers: (() => void)[] = [];
  private firstFailure: XmltabError | undefined;

  constructor(
    { signal, recover, html, useCharset, ...http }: SourceOptions,
    private several: boolean,
    notices: Notice[],
  ) {
    this.context = { signal, recover, html, useCharset, notices };
    this.http = httpSettings(http);
  }

  async add(input: string): Promise<void> {
    const { signal } = this.context;
    if (isUrl(input)) {
      const download = new Download(input, this.http, signal);
      // Among several addresses, none is requested before its turn unless it must be listed.
      const isLazy = this.several && !/\.(zip|tar(\.\w+)?|t[gbx]z|tzst)([?#]|$)/i.test(input);
      return isLazy ? this.keep(download) : this.addStream(download);
    }
    const chunks = (): AsyncGenerator<Uint8Array> => pipeChunks(input, signal);
    if (isStdin(input))
      return this.addStream({ name: STDIN_NAME, storedIn: '-', isStream: true, chunks });
    const stats = statOf(input);
    if (stats?.isFile()) return this.addFile(input, stats.size, true);
    if (stats?.isDirectory()) return this.addFolder(input);
    if (stats) {
      const pipe = { name: input, isStream: true, chunks };
      return this.several ? this.keep(pipe) : this.addStream(pipe);
    }
    if (isGlob(input) && !input.includes('://')) return this.addGlob(input);
    throw missingInput(input);
  }

  async orSkip(adding: Promise<void>): Promise<void> {
    try {
      await adding;
    } catch (error) {
      if (!(error instanceof XmltabError)) throw error;
      this.fail(error);
    }
    await yieldToEventLoop();
    throwIfAborted(this.context.signal);
  }

  skip(path: string): void {
    this.skipped.push(path);
  }

  fail(error: XmltabError): void {
    if (!this.context.recover || !this.several || error.code === 'ABORTED') throw error;
    this.firstFailure ??= error;
    const message = phrase`Skipped this input. ${error.phrases.reason}`;
    const { location } = error;
    this.context.notices.push(notice('INPUT_SKIPPED', 'left-out', message, { location }));
  }

  result(): ResolvedSources {
    const { sources, several, skipped, firstFailure } = this;
    const { notices } = this.context;
    if (sources.length === 0 && firstFailure) throw firstFailure;
    if (skipped.length > 0) notices.push(skippedNotice(skipped.sort()));
    return { sources, several, notices, close: async () => this.close() };
  }

  close(): void {
    for (const source of this.sources) source.close();
    for (const close of this.closers) close();
  }

  private keep(origin: Origin): void {
    this.sources.push(new Source(origin, this.context));
  }

  private async addFolder(folder: string): Promise<void> {
    this.several = true;
    const [sources, skipped] = [this.sources.length, this.skipped.length];
    for (const path of filesBeneath(folder, this)) await this.orSkip(this.addFound(path));
    if (this.sources.length === sources && !this.firstFailure) {
      throw noXml('folder', folder, this.skipped.splice(skipped));
    }
  }

  private async addGlob(pattern: string): Promise<void> {
    this.several = true;
    const before = this.sources.length;
    // `*.svg` asks for those files, whatever a folder would make of them.
    const ending = /\.\w+$/.exec(pattern)?.[0];
    for (const path of await filesMatching(pattern, this)) {
      await this.orSkip(this.addFound(path, extname(path) === ending));
    }
    if (this.sources.length === before && !this.firstFailure) {
      throw new XmltabError('READ_FAILED', 'No XML file matches this pattern.', {
        location: { file: pattern },
      });
    }
  }

  private async addFound(path: string, isAskedFor = false): Promise<void> {
    const isWanted = isAskedFor || isWantedName(path, this.context.html ?? false);
    if (isWanted === false) return this.skip(path);
    const stats = statOf(path);
    if (stats?.isFile()) return this.addFile(path, stats.size, isWanted === true);
    if (!stats && isWanted) throw missingInput(path);
    this.skip(path);
  }

  private async addFile(path: string, size: number, isWanted: boolean): Promise<void> {
    const origin = fileOrigin(path, path, size);
    // Opening thousands of files twice is slow, so among several a `.xml` name is trusted until it is read.
    if (this.several && isWantedName(path, false)) return this.keep(origin);
    const kind = signatureOf(readRange(path, path, 0, SIGNATURE_SIZE));
    if (isArchive(kind)) {
      const stored = storedFromFile(path, size, path);
      return this.addArchive({ kind, name: path, stored }, origin, isWanted);
    }
    if (isCompression(kind) && (await holdsTar(origin.chunks(), path, gunzip)))
      return this.addRecorded('tar', origin.chunks(), origin, isWanted);
    if (isWanted || (await holdsXml(origin, gunzip))) this.keep(origin);
    else this.skip(path);
  }

  /** Starts a stream now, since its first bytes tell whether it is one input or an archive of many. */
  private async addStream(origin: Origin): Promise<void> {
    const { name, storedIn } = origin;
    const peeked = await peek(origin.chunks(), SIGNATURE_SIZE);
    const kind = signatureOf(peeked.head);
    if (isArchive(kind)) return this.addRecorded(kind, peeked.chunks, origin, true);
    const { seen: isTar, chunks } = isCompression(kind)
      ? await lookAhead(peeked.chunks, (start) => holdsTar(start, name, gunzip))
      : { seen: false, chunks: peeked.chunks };
    if (isTar) return this.addRecorded('tar', chunks, origin, true);
    this.closers.push(() => abandon(chunks));
    const { size, charset } = origin;
    this.keep({ name, storedIn, size, charset, isStream: true, chunks: () => chunks });
  }

  /** An archive that is streamed or compressed goes to a scratch file, from which it can be listed. */
  private async addRecorded(
    kind: ArchiveKind,
    input: Chunks,
    origin: Origin,
    isWanted: boolean,
  ): Promise<void> {
    const { signal, notices } = this.context;
    const { chunks } = await decompress(input, origin.name, (each) => addOnce(notices, each));
    const recording = new Recording(chunks, origin.name, signal);
    this.closers.push(() => recording.close());
    await this.addArchive(await recording.archive(kind), origin, isWanted);
  }

  private async addArchive(archive: Archive, origin: Origin, isWanted: boolean): Promise<void> {
    const { members, skipped, fault } = await archiveContents(archive, gunzip, this.context.html);
    if (fault) recoverFrom(fault, archive.name, this.context);
    if (members.length === 0 && isWanted) throw noXml('archive', archive.name, skipped);
    if (members.length === 0) return this.skip(archive.name);
    if (members.length > 1) this.several = true;
    for (const name of skipped) this.skip(name);
    for (const member of members)
      this.keep({ ...member, storedIn: origin.storedIn ?? origin.path });
  }
}
