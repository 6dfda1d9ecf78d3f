/*
 * Reads Parquet's VARIANT: a `metadata` column with the keys of its objects, a `value` column in a
 * binary encoding, and perhaps a `typed_value` for the parts that were shredded into columns.
 */
import type { Nested } from '@xmltab/core/internal';
import type { SchemaTree } from 'hyparquet';
import { viewOf } from '../../../chunks.js';
import {
  daysToText,
  decimalToText,
  floatToText,
  plainValue,
  scalarConverter,
  ticksToText,
  timestampToText,
} from './scalars.js';

interface Group {
  readonly metadata?: Uint8Array;
  readonly value?: Uint8Array | null;
  readonly typed_value?: unknown;
}

/** Gives `undefined` for a field that an object lacks. */
type Read<Value> = (value: Value, keys: readonly string[]) => Nested | undefined;

enum BasicType {
  Primitive,
  ShortString,
  Object,
}

export function variantConverter(node: SchemaTree): (value: unknown) => Nested {
  const read = groupReader(node);
  return (value) => read(value as Group, keysOf((value as Group).metadata!)) ?? null;
}

function groupReader({ children }: SchemaTree): Read<Group | null | undefined> {
  const typed = children.find(({ element }) => element.name === 'typed_value');
  const readTyped = typed && shreddedReader(typed);
  return (group, keys) => {
    const encoded = group?.value ? decode(group.value, keys) : undefined;
    if (group?.typed_value == null) return encoded;
    const shredded = readTyped!(group.typed_value, keys);
    const isPartlyShredded = shredded instanceof Map && encoded instanceof Map;
    return isPartlyShredded ? new Map([...encoded, ...shredded]) : shredded;
  };
}

function shreddedReader({ element, children }: SchemaTree): Read<unknown> {
  if (children.length === 0) return scalarConverter(element, false) as (value: unknown) => Nested;
  if (element.converted_type === 'LIST') {
    const readItem = groupReader(children[0]!.children[0]!);
    return (items, keys) => (items as Group[]).map((item) => readItem(item, keys) ?? null);
  }
  const fields = children.map((child) => [child.element.name, groupReader(child)] as const);
  return (struct, keys) => {
    const object = new Map<string, Nested>();
    for (const [name, read] of fields) {
      const member = read((struct as Record<string, Group>)[name], keys);
      if (member !== undefined) object.set(name, member);
    }
    return object;
  };
}

function keysOf(metadata: Uint8Array): string[] {
  const width = (metadata[0]! >> 6) + 1;
  const count = unsignedAt(metadata, 1, width);
  const offsets = unsignedList(metadata, 1 + width, width, count + 1);
  const names = metadata.subarray(1 + width * (count + 2));
  return offsets
    .slice(1)
    .map((end, index) => plainValue(names.subarray(offsets[index], end)) as string);
}

/** The value at the start of `bytes`. Its first byte holds a basic type and six bits that detail it. */
function decode(bytes: Uint8Array, keys: readonly string[]): Nested {
  const type: BasicType = bytes[0]! & 3;
  const header = bytes[0]! >> 2;
  if (type === BasicType.Primitive) return primitive(header, bytes.subarray(1));
  if (type === BasicType.ShortString) return plainValue(bytes.subarray(1, 1 + header));
  const isObject = type === BasicType.Object;
  const countWidth = header & (isObject ? 0x10 : 0x04) ? 4 : 1;
  const idWidth = isObject ? ((header >> 2) & 3) + 1 : 0;
  const offsetWidth = (header & 3) + 1;
  const count = unsignedAt(bytes, 1, countWidth);
  const offsetsAt = 1 + countWidth + count * idWidth;
  const content = bytes.subarray(offsetsAt + (count + 1) * offsetWidth);
  const offsets = unsignedList(bytes, offsetsAt, offsetWidth, count);
  const members = offsets.map((offset) => decode(content.subarray(offset), keys));
  if (!isObject) return members;
  const ids = unsignedList(bytes, 1 + countWidth, idWidth, count);
  return new Map(ids.map((id, index) => [keys[id] ?? damaged(), members[index]!]));
}

/** `id` is the number that the encoding gives the type. */
function primitive(id: number, bytes: Uint8Array): Nested {
  const view = viewOf(bytes);
  const int64 = (at = 0): bigint => view.getBigInt64(at, true);
  switch (id) {
    case 0:
      return null;
    case 1:
    case 2:
      return id === 1;
    case 3:
      return String(view.getInt8(0));
    case 4:
      return String(view.getInt16(0, true));
    case 5:
      return String(view.getInt32(0, true));
    case 6:
      return String(int64());
    case 7:
      return plainValue(view.getFloat64(0, true));
    case 8:
      return decimalToText(view.getInt32(1, true), bytes[0]!);
    case 9:
      return decimalToText(int64(1), bytes[0]!);
    case 10:
      return decimalToText((int64(9) << 64n) | view.getBigUint64(1, true), bytes[0]!);
    case 11:
      return daysToText(view.getInt32(0, true));
    case 12:
    case 13:
      return timestampToText(int64(), 6, id === 12 ? 'Z' : '');
    case 14:
      return floatToText(view.getFloat32(0, true));
    case 15:
    case 16:
      return plainValue(bytes.subarray(4, 4 + view.getUint32(0, true)));
    case 17:
      return ticksToText(int64(), 6, false);
    case 18:
    case 19:
      return timestampToText(int64(), 9, id === 18 ? 'Z' : '');
    case 20:
      return uuidToText(bytes.subarray(0, 16));
    default:
      throw new Error(`a variant has the unknown type ${id}`);
  }
}

function uuidToText(bytes: Uint8Array): string {
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function unsignedList(bytes: Uint8Array, at: number, width: number, count: number): number[] {
  if (at + width * count > bytes.length) damaged();
  return Array.from({ length: count }, (_, index) => unsignedAt(bytes, at + index * width, width));
}

/** A little-endian integer of one to four bytes. */
function unsignedAt(bytes: Uint8Array, at: number, width: number): number {
  return bytes.subarray(at, at + width).reduceRight((sum, byte) => sum * 256 + byte, 0);
}

function damaged(): never {
  throw new Error('a variant is damaged');
}
