/*
 * Reads zip archives, and so workbooks. It is ours because yauzl needs Node, while a workbook must
 * also open in a browser, and because yauzl does not verify checksums.
 */
import { XmltabError } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import { viewOf, type Chunks } from '../chunks.js';
import type { Stored } from '../stored.js';
import { badArchive, type Gunzip } from './damage.js';
import {
  GZIP_HEADER,
  UNICODE_PATH_FIELD,
  ZIP64_FIELD,
  ZIP64_SIZE,
  ZipFlag,
  ZipMark,
  ZipMethod,
} from './zip-format.js';

export interface ZipMember {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly checksum: number;
  readonly storedSize: number;
  readonly size: number;
  /** Where its local header starts. */
  readonly offset: number;
}

const END_SIZE = 22;
const LONGEST_COMMENT = 0xffff;
const LARGEST_RAW_BLOCK = 0xffff;

/** The files of an archive, in its own order. */
export function listZip(stored: Stored, file: string): ZipMember[] {
  try {
    const directory = readDirectory(stored, file);
    const view = viewOf(directory);
    const members: ZipMember[] = [];
    for (let at = 0; at < directory.length;) {
      if (view.getUint32(at, true) !== ZipMark.Entry) throw badArchive('zip', 'damaged', file);
      const extraAt = at + 46 + view.getUint16(at + 28, true);
      const commentAt = extraAt + view.getUint16(at + 30, true);
      const extra = directory.subarray(extraAt, commentAt);
      const name = nameFromBytes(currentName(directory.subarray(at + 46, extraAt), extra));
      if (!name.endsWith('/')) members.push(memberAt(view, at, name, extra));
      at = commentAt + view.getUint16(at + 32, true);
    }
    return members;
  } catch (error) {
    throw error instanceof RangeError ? badArchive('zip', 'damaged', file, error) : error;
  }
}

/** A member's content, verified against its checksum. */
export function readMember(
  stored: Stored,
  member: ZipMember,
  gunzip: Gunzip,
  file: string,
): Chunks {
  const unreadable = (why: string): XmltabError =>
    new XmltabError('BAD_ARCHIVE', `The zip member ${quoted(member.name)} ${why}.`, {
      location: { file },
      hint: 'Unpack the archive first.',
    });
  if (member.isEncrypted) throw unreadable('is protected by a password');
  if (member.method !== ZipMethod.Raw && member.method !== ZipMethod.Deflate) {
    throw unreadable('is compressed by another method than deflate');
  }
  const header = viewOf(stored.slice(member.offset, member.offset + 30));
  if (header.byteLength < 30 || header.getUint32(0, true) !== ZipMark.Local) {
    throw badArchive('zip', 'damaged', file);
  }
  const start = member.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const data = stored.chunks(start, start + member.storedSize);
  return gunzip(asGzip(data, member), (_, cause) => badArchive('zip', 'damaged', file, cause));
}

/** A member is a gzip file without the frame. Given one, the inflater checks the sum natively. */
async function* asGzip(data: Chunks, member: ZipMember): AsyncGenerator<Uint8Array> {
  yield Uint8Array.from(GZIP_HEADER);
  yield* member.method === ZipMethod.Deflate ? data : asRawBlocks(data);
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, member.checksum, true);
  viewOf(trailer).setUint32(4, member.size >>> 0, true);
  yield trailer;
}

async function* asRawBlocks(data: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of data) {
    for (let at = 0; at < chunk.length; at += LARGEST_RAW_BLOCK) {
      const block = chunk.subarray(at, at + LARGEST_RAW_BLOCK);
      yield Uint8Array.of(0, block.length, block.length >> 8, ~block.length, ~block.length >> 8);
      yield block;
    }
  }
  yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
}

function readDirectory(stored: Stored, file: string): Uint8Array {
  const tailStart = Math.max(0, stored.size - END_SIZE - LONGEST_COMMENT - 20);
  const tail = viewOf(stored.slice(tailStart, stored.size));
  let end = tail.byteLength - END_SIZE;
  while (end >= 0 && tail.getUint32(end, true) !== ZipMark.End) end--;
  if (end < 0) throw badArchive('zip', 'cut short', file);
  let size = tail.getUint32(end + 12, true);
  let start = tail.getUint32(end + 16, true);
  if (end >= 20 && tail.getUint32(end - 20, true) === ZipMark.Locator64) {
    const at = uint64(tail, end - 12);
    const end64 = viewOf(stored.slice(at, at + 56));
    [size, start] = [uint64(end64, 40), uint64(end64, 48)];
  }
  if (start + size > stored.size) throw badArchive('zip', 'damaged', file);
  return stored.slice(start, start + size);
}

/** The content of the extra field with this id, or nothing. */
function extraField(extra: Uint8Array, id: number): Uint8Array {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, end);
    at = end;
  }
  return new Uint8Array(0);
}

/**
 * The Unicode Path field holds a version, the checksum of the plain name, and the name in UTF-8.
 * Another checksum means that a program which does not know the field has renamed the member.
 */
function currentName(plain: Uint8Array, extra: Uint8Array): Uint8Array {
  const field = extraField(extra, UNICODE_PATH_FIELD);
  const isCurrent =
    field.length > 5 && field[0] === 1 && viewOf(field).getUint32(1, true) === crc32(plain);
  return isCurrent ? field.subarray(5) : plain;
}

/** Bit by bit, which is quick enough for a name. Browsers offer no CRC-32. */
function crc32(bytes: Uint8Array): number {
  let sum = ~0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}

function memberAt(view: DataView, at: number, name: string, extra: Uint8Array): ZipMember {
  const wide = viewOf(extraField(extra, ZIP64_FIELD));
  let slots = 0;
  // Each size that overflows 32 bits takes the next 64-bit slot of the extra field.
  const sizeAt = (offset: number): number => {
    const narrow = view.getUint32(at + offset, true);
    return narrow === ZIP64_SIZE ? uint64(wide, 8 * slots++) : narrow;
  };
  return {
    name,
    method: view.getUint16(at + 10, true),
    isEncrypted: (view.getUint16(at + 8, true) & ZipFlag.Encrypted) !== 0,
    checksum: view.getUint32(at + 16, true),
    size: sizeAt(24),
    storedSize: sizeAt(20),
    offset: sizeAt(42),
  };
}

/** The upper half of code page 437, which zip names are in unless they are UTF-8. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

function nameFromBytes(bytes: Uint8Array): string {
  let name: string;
  try {
    name = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    name = Array.from(bytes, (byte) => CP437[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
  return name.replaceAll('\\', '/');
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
