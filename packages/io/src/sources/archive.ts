import { XmltabError, type Notice } from '@xmltab/core';
import { counted, listed, listNotices } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { badArchive, type Gunzip } from '../compression/damage.js';
import { decompressWith } from '../compression/decompress.js';
import { listTar } from '../compression/tar-reader.js';
import { listZip, readMember } from '../compression/zip-reader.js';
import { signatureOf, type Signature } from '../signature.js';
import type { Stored } from '../stored.js';
import { isHidden, isWantedName, isWorkbook, notXml, startsAsXml } from './recognise.js';

/** A file's name and its stored bytes. */
export interface Packed {
  readonly name: string;
  readonly size?: number | undefined;
  chunks(): Chunks;
}

export type ArchiveKind = Extract<Signature, 'zip' | 'tar'>;

/** An archive that can be read from any position. */
export interface Archive {
  readonly kind: ArchiveKind;
  readonly name: string;
  readonly stored: Stored;
  /** Why it was not stored to its end, if it was not. */
  readonly fault?: XmltabError | undefined;
}

export interface ArchiveContents {
  /** The XML members in name order, each named `archive/member`. */
  readonly members: Packed[];
  readonly skipped: string[];
  /** What is wrong with a tar archive after these members. The last may be cut short by it. */
  readonly fault: XmltabError | undefined;
}

/** A member under its own name. It has no `chunks` if it is no file to read. */
type Entry = Pick<Packed, 'name' | 'size'> & Partial<Pick<Packed, 'chunks'>>;

export function isArchive(kind: Signature | undefined): kind is ArchiveKind {
  return kind === 'zip' || kind === 'tar';
}

export async function archiveContents(
  archive: Archive,
  gunzip: Gunzip,
  html = false,
): Promise<ArchiveContents> {
  const { entries, fault } =
    archive.kind === 'zip' ? { entries: zipEntries(archive, gunzip) } : tarEntries(archive);
  const contents: ArchiveContents = { members: [], skipped: [], fault: archive.fault ?? fault };
  for (const { name, size, chunks } of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const fullName = `${archive.name}/${name}`;
    const member = chunks && { name: fullName, size, chunks };
    const isWanted =
      member && !isHidden(name) && (isWantedName(name, html) ?? (await holdsXml(member, gunzip)));
    if (isWanted) contents.members.push(member);
    else contents.skipped.push(fullName);
  }
  return contents;
}

function zipEntries({ stored, name }: Archive, gunzip: Gunzip): Entry[] {
  const all = listZip(stored, name);
  if (isWorkbook(all)) throw notXml('zip', name);
  return all.map((member) => ({
    name: member.name,
    size: member.size,
    chunks: () => readMember(stored, member, gunzip, `${name}/${member.name}`),
  }));
}

/** Of several members with one name, the last is the file, as it is for `tar -x`. */
function tarEntries({ stored, name: file }: Archive): { entries: Entry[]; fault?: XmltabError } {
  const { members, fault } = listTar(stored);
  const latest = new Map(members.map((member) => [member.name, member]));
  const entries = members.map((member): Entry => {
    const { name, content } = member;
    if (!content || latest.get(name) !== member) return { name };
    const end = Math.min(content.end, stored.size);
    return { name, size: end - content.start, chunks: () => stored.chunks(content.start, end) };
  });
  return { entries, fault: fault && badArchive('tar', fault, file) };
}

/** Whether compressed data starts with a tar archive. Any fault is left for its reader to report. */
export async function holdsTar(input: Chunks, name: string, gunzip: Gunzip): Promise<boolean> {
  try {
    const { head, chunks } = await decompressWith(gunzip, input, name);
    const isTar = signatureOf(head) === 'tar';
    await chunks.return?.();
    return isTar;
  } catch (error) {
    if (error instanceof XmltabError) return false;
    throw error;
  }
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
