/*
 * Lists tar archives: POSIX ustar and pax, and GNU's long names and large sizes. It is ours because
 * the libraries only stream, whereas members are read in name order, and some of them twice.
 */
import { textFromBytes } from '@xmltab/core/xml';
import { hasMark } from '../signature.js';
import type { Stored } from '../stored.js';
import type { Fault } from './damage.js';

export interface TarMember {
  readonly name: string;
  /** Where its bytes are. A symbolic link, a device or a sparse file has none to read. */
  readonly content: { readonly start: number; readonly end: number } | undefined;
}

export interface TarListing {
  /** In the archive's order, without folders. The last may reach past the end of the archive. */
  readonly members: TarMember[];
  /** Why the listing ended early, if it did. */
  readonly fault?: Fault | undefined;
}

const BLOCK = 512;
/** An extended header is read whole, so a longer one is taken for damage. */
const LONGEST_EXTENSION = 1024 * 1024;

/** The fields of a header: where each starts, and its length. */
const NAME = [0, 100] as const;
const SIZE = [124, 12] as const;
const CHECKSUM = [148, 8] as const;
const TYPE = [156, 1] as const;
const LINK = [157, 100] as const;
const PREFIX = [345, 155] as const;
const MAGIC_AT = 257;

/** What extended headers say of the next member, by pax's keys. */
type Extension = Map<string, string>;

export function listTar(stored: Stored): TarListing {
  const members: TarMember[] = [];
  const contents = new Map<string, TarMember['content']>();
  let extension: Extension = new Map();
  let isEnded = false;
  for (let at = 0; at + BLOCK <= stored.size;) {
    const header = stored.slice(at, at + BLOCK);
    const start = at + BLOCK;
    // Zeros end an archive, but another may have been appended to it.
    isEnded = header.every((byte) => byte === 0);
    if (isEnded) {
      at = start;
      continue;
    }
    const type = textOf(header, TYPE);
    const isExtension = /[xgLK]/.test(type);
    const size = Number((!isExtension && extension.get('size')) || numberOf(header, SIZE));
    const isSound = Number.isSafeInteger(size) && size >= 0 && hasRightChecksum(header);
    if (!isSound || (isExtension && size > LONGEST_EXTENSION)) return { members, fault: 'damaged' };
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    if (isExtension) {
      extend(extension, type, stored.slice(start, start + size));
      continue;
    }
    const name = withoutDot(extension.get('path') ?? nameOf(header));
    const content = /^[07]?$/.test(type) ? { start, end: start + size } : undefined;
    const linked = type === '1' ? (extension.get('linkpath') ?? textOf(header, LINK)) : undefined;
    contents.set(name, linked === undefined ? content : contents.get(withoutDot(linked)));
    const isFolder = type === '5' || name.endsWith('/');
    if (!isFolder) members.push({ name, content: contents.get(name) });
    extension = new Map();
  }
  return { members, fault: isEnded ? undefined : 'cut short' };
}

function extend(extension: Extension, type: string, bytes: Uint8Array): void {
  if (type === 'L') extension.set('path', textOf(bytes, [0, bytes.length]));
  if (type === 'K') extension.set('linkpath', textOf(bytes, [0, bytes.length]));
  // Each record of pax is like `19 path=orders.xml\n`, and starts with its own length.
  for (let at = 0; type === 'x' && at < bytes.length;) {
    const length = Number.parseInt(textOf(bytes, [at, 20]), 10);
    if (!(length > 0)) return;
    const [, key, value = ''] = /^\d+ ([^=]*)=(.*)\n$/s.exec(textOf(bytes, [at, length])) ?? [];
    if (key !== undefined && value !== '') extension.set(key, value);
    at += length;
  }
}

function nameOf(header: Uint8Array): string {
  // GNU's format keeps other things where ustar has the start of a long name.
  const prefix = hasMark(header, 'ustar\0', MAGIC_AT) ? textOf(header, PREFIX) : '';
  return (prefix && `${prefix}/`) + textOf(header, NAME);
}

function withoutDot(name: string): string {
  return name.replace(/^(\.\/)+(?=.)/, '');
}

function textOf(bytes: Uint8Array, [start, length]: readonly [number, number]): string {
  const field = bytes.subarray(start, start + length);
  const zero = field.indexOf(0);
  return textFromBytes(field, 0, zero < 0 ? field.length : zero);
}

/** Octal digits, or after a byte of 0x80 a binary number. */
function numberOf(header: Uint8Array, field: readonly [number, number]): number {
  const [start, length] = field;
  if (header[start] !== 0x80) return Number(`0o0${textOf(header, field).trim()}`);
  return header.subarray(start + 1, start + length).reduce((sum, byte) => sum * 256 + byte, 0);
}

/** The checksum adds up all bytes, with spaces for its own. */
function hasRightChecksum(header: Uint8Array): boolean {
  const [start, length] = CHECKSUM;
  const sum = header.reduce(
    (all, byte, at) => all + (at >= start && at < start + length ? 0x20 : byte),
    0,
  );
  return sum === numberOf(header, CHECKSUM);
}
