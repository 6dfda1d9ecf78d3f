import { XmltabError, type Notice, type XmlSource } from '@xmltab/core';
import { portableGunzip, wholeContent } from '@xmltab/core/internal';
import { chunksOf } from '@xmltab/core/xml';
import { decompressWith } from '../compression/decompress.js';
import { webGunzip } from '../compression/gzip.js';
import { isCompression, SIGNATURE_SIZE, signatureOf } from '../signature.js';
import { storedFromBytes } from '../stored.js';
import {
  archiveContents,
  holdsTar,
  isArchive,
  noXml,
  skippedNotice,
  type Archive,
  type ArchiveKind,
  type Packed,
} from './archive.js';
import { addOnce } from './notices.js';
import { notXml } from './recognise.js';

/** An input in a browser: a file, or a member of an archive. It can be opened more than once. */
export interface FileSource extends XmlSource {
  readonly size: number;
  /** How far the latest `open` has come, in the bytes that `size` counts. */
  readonly storedBytesRead: number;
  open(): AsyncIterable<Uint8Array>;
}

export interface FileSources {
  readonly sources: FileSource[];
  /** Whether rows need a `_file` column: several files, or an archive of several. */
  readonly several: boolean;
  /** What was skipped. */
  readonly notices: Notice[];
}

/** A file is streamed this much at a time, as a browser may read all of a stream ahead. */
const STREAM_SIZE = 32 * 1024 * 1024;
const CHUNK_SIZE = 1024 * 1024;

/** The XML inputs that these files stand for. An archive is held in memory; all else streams. */
export async function sourcesFromFiles(files: Iterable<File>): Promise<FileSources> {
  const inputs: Packed[] = [];
  let skipped: string[] = [];
  for (const file of files) {
    const { name, size } = file;
    const archive = await archiveIn(file);
    if (!archive) {
      inputs.push({ name, size, chunks: () => fileChunks(file) });
      continue;
    }
    const contents = await archiveContents(
      archive,
      archive.kind === 'zip' ? webGunzip : portableGunzip,
    );
    if (contents.fault) throw contents.fault;
    if (contents.members.length === 0) throw noXml('archive', name, contents.skipped);
    for (const member of contents.members) inputs.push(member);
    skipped = skipped.concat(contents.skipped);
  }
  if (inputs.length === 0) throw new XmltabError('INVALID_OPTION', 'No input was given.');
  const notices = skipped.length > 0 ? [skippedNotice(skipped.sort())] : [];
  return {
    sources: inputs.map((input) => sourceOf(input, notices)),
    several: inputs.length > 1,
    notices,
  };
}

async function archiveIn(file: File): Promise<Archive | undefined> {
  const { name, size } = file;
  const kind = signatureOf(await sliceOf(file, 0, SIGNATURE_SIZE));
  if (isArchive(kind)) return { kind, name, stored: storedFromBytes(await sliceOf(file, 0, size)) };
  if (!isCompression(kind) || !(await holdsTar(fileChunks(file), name, portableGunzip)))
    return undefined;
  const { chunks } = await decompressWith(portableGunzip, fileChunks(file), name);
  return { kind: 'tar', name, stored: storedFromBytes((await wholeContent(chunks)) as Uint8Array) };
}

function sourceOf(input: Packed, notices: Notice[]): FileSource {
  const { name, size = 0 } = input;
  const source = { name, size, storedBytesRead: 0, open };
  async function* counted(): AsyncGenerator<Uint8Array> {
    source.storedBytesRead = 0;
    for await (const chunk of input.chunks()) {
      source.storedBytesRead += chunk.length;
      yield chunk;
    }
  }
  async function* open(): AsyncGenerator<Uint8Array> {
    const { head, chunks } = await decompressWith(portableGunzip, counted(), name, (notice) =>
      addOnce(notices, notice),
    );
    const kind = signatureOf(head);
    if (kind !== undefined) {
      await chunks.return?.();
      throw isArchive(kind) ? wrappedArchive(kind, name) : notXml(kind, name);
    }
    yield* chunks;
  }
  return source;
}

function wrappedArchive(kind: ArchiveKind, file: string): XmltabError {
  return new XmltabError('BAD_ARCHIVE', `It is a ${kind} archive inside another compressed file.`, {
    location: { file },
    hint: 'Unpack the outer one first.',
  });
}

/** In Chromium a stream costs a third of what a slice for each chunk does. */
async function* fileChunks(file: File): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    for (let start = 0; start < file.size; start += STREAM_SIZE) {
      for await (const part of chunksOf(file.slice(start, start + STREAM_SIZE).stream())) {
        size += part.length;
        for (let at = 0; at < part.length; at += CHUNK_SIZE)
          yield (part as Uint8Array).subarray(at, at + CHUNK_SIZE);
      }
    }
  } catch (cause) {
    throw unreadable(file, cause);
  }
  if (size < file.size) throw unreadable(file);
}

async function sliceOf(file: File, start: number, end: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch (cause) {
    throw unreadable(file, cause);
  }
}

/** A browser refuses a file that has changed since it was chosen. */
function unreadable(file: File, cause?: unknown): XmltabError {
  return new XmltabError('READ_FAILED', 'It has been changed or moved, or it is a folder.', {
    location: { file: file.name },
    hint: 'Choose the file again. For a folder, choose the files inside it.',
    cause,
  });
}
