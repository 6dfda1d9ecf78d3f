import { XmltabError, type Notice } from '@xmltab/core';
import { counted, listed, listNotices } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import type { Gunzip } from '../compression/damage.js';
import { decompressWith } from '../compression/decompress.js';
import { listZip, readMember } from '../compression/zip-reader.js';
import type { Stored } from '../stored.js';
import { isHidden, isWantedName, isWorkbook, notXml, startsAsXml } from './recognise.js';

/** A file's name and its stored bytes. */
export interface Packed {
  readonly name: string;
  readonly size?: number | undefined;
  chunks(): Chunks;
}

export interface ZipContents {
  /** The XML members in name order, each named `archive/member`. */
  readonly members: Packed[];
  readonly skipped: string[];
}

export async function zipContents(
  stored: Stored,
  name: string,
  gunzip: Gunzip,
  html = false,
): Promise<ZipContents> {
  const all = listZip(stored, name).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (isWorkbook(all)) throw notXml('zip', name);
  const contents: ZipContents = { members: [], skipped: [] };
  for (const member of all) {
    const origin: Packed = {
      name: `${name}/${member.name}`,
      size: member.size,
      chunks: () => readMember(stored, member, gunzip, origin.name),
    };
    const isWanted =
      !isHidden(member.name) &&
      (isWantedName(member.name, html) ?? (await holdsXml(origin, gunzip)));
    if (isWanted) contents.members.push(origin);
    else contents.skipped.push(origin.name);
  }
  return contents;
}

/** Whether an input starts as XML does, once it is decompressed. */
export async function holdsXml(origin: Packed, gunzip: Gunzip): Promise<boolean> {
  const { head, chunks } = await decompressWith(gunzip, origin.chunks(), origin.name);
  const isXml = startsAsXml(head);
  await chunks.return?.();
  return isXml;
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
  const lead = `Skipped ${counted(names.length, 'file')} as hidden or not XML data:`;
  const hint = 'A file that is given by its own name is always read.';
  return listNotices('FILES_SKIPPED', 'left-out', lead, names, { hint, count: names.length })[0]!;
}
