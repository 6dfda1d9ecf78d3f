import { XmltabError, type Notice } from '@xmltab/core';
import { counted, listed } from '@xmltab/core/engine';
import type { Chunks } from '../chunks.js';
import { decompress } from '../compression/decompress.node.js';
import { gunzip } from '../compression/gzip.node.js';
import { listZip, readMember } from '../compression/zip-reader.js';
import type { Stored } from '../stored.js';
import { Recording } from './pipe.js';
import { isHidden, isWantedName, isWorkbook, notXml, startsAsXml } from './recognise.js';
import type { Origin, SourceContext } from './source.js';

export interface ZipContents {
  /** The XML members in name order, each named `archive/member`. */
  readonly members: Origin[];
  readonly skipped: string[];
}

export async function zipContents(
  stored: Stored,
  name: string,
  html = false,
): Promise<ZipContents> {
  const all = listZip(stored, name).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (isWorkbook(all)) throw notXml('zip', name);
  const contents: ZipContents = { members: [], skipped: [] };
  for (const member of all) {
    const origin: Origin = {
      name: `${name}/${member.name}`,
      size: member.size,
      chunks: () => readMember(stored, member, gunzip, origin.name),
    };
    const isWanted =
      !isHidden(member.name) && (isWantedName(member.name, html) ?? (await holdsXml(origin)));
    if (isWanted) contents.members.push(origin);
    else contents.skipped.push(origin.name);
  }
  return contents;
}

/** Whether an input starts as XML does, once it is decompressed. */
export async function holdsXml(origin: Origin): Promise<boolean> {
  const { head, chunks } = await decompress(origin.chunks(), origin.name);
  const isXml = startsAsXml(head);
  await chunks.return?.();
  return isXml;
}

/** The one XML member of an archive that was not known to be one until it was opened. */
export async function* soleMember(
  archive: Chunks,
  name: string,
  context: SourceContext,
): AsyncGenerator<Uint8Array> {
  const recording = new Recording(archive, name);
  try {
    const { members, skipped } = await zipContents(await recording.whole(), name, context.html);
    if (members.length === 0) throw noXml('archive', name, skipped);
    if (members.length > 1) {
      throw new XmltabError(
        'BAD_ARCHIVE',
        `It is a zip archive of ${counted(members.length, 'XML file')} in disguise.`,
        {
          location: { file: name },
          hint: 'Save it as a plain .zip file, or unpack it.',
        },
      );
    }
    if (skipped.length > 0) context.notices.push(skippedNotice(skipped));
    yield* (await decompress(members[0]!.chunks(), name)).chunks;
  } finally {
    recording.close();
  }
}

export function noXml(
  container: 'archive' | 'folder',
  file: string,
  others: readonly string[],
): XmltabError {
  const reason =
    others.length === 0
      ? `The ${container} is empty: it holds no XML files.`
      : `The ${container} holds no XML files, only ${listed(others, 3)}.`;
  return new XmltabError('NOT_XML', reason, { location: { file } });
}

export function skippedNotice(names: readonly string[]): Notice {
  return {
    code: 'FILES_SKIPPED',
    kind: 'left-out',
    message: `Skipped ${counted(names.length, 'file')} as hidden or not XML data: ${listed(names)}.`,
    hint: 'A file that is given by its own name is always read.',
    count: names.length,
    items: names.map((name) => ({ name })),
  };
}
