import type { Nested } from '@xmltab/core/internal';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { plainValue, scalarConverter } from './scalars.js';
import { variantConverter } from './variant.js';

type Convert = (value: unknown) => Nested;
type Struct = Record<string, unknown>;

/** Has the library hand values over raw, where its own reading would lose digits or bytes. */
export const RAW_PARSERS: Record<string, (value: never) => unknown> = {
  timestampFromMilliseconds: (value) => value,
  timestampFromMicroseconds: (value) => value,
  timestampFromNanoseconds: (value) => value,
  dateFromDays: (value) => value,
  stringFromBytes: (bytes?: Uint8Array) => bytes && plainValue(bytes),
  jsonFromBytes: (bytes?: Uint8Array) => bytes && plainValue(bytes),
};

/**
 * Hides from the library the types that it reads with loss. It makes a double of a decimal, in a
 * variant too, and drops the entry of a map whose key is 0 or empty. Without their types, a decimal
 * comes as an integer, and a map or variant as a struct.
 */
export function withoutLossyTypes(element: SchemaElement): SchemaElement {
  if (element.logical_type?.type === 'VARIANT') return { ...element, logical_type: undefined };
  const isLossy = element.converted_type === 'DECIMAL' || element.converted_type === 'MAP';
  return isLossy ? { ...element, converted_type: undefined } : element;
}

/** Turns what the library reads for a field into text, booleans, lists and objects. */
export function converterFor(node: SchemaTree, isUtc: boolean): Convert {
  const single = singleConverter(node, isUtc);
  const convert: Convert = (value) => {
    if (value == null) return null;
    return Array.isArray(value) ? value.map(convert) : single(value);
  };
  return convert;
}

/** Whether a field holds objects, whose fields become columns. */
export function holdsObjects(node: SchemaTree): boolean {
  const item = listItem(node);
  return item ? holdsObjects(item) : node.children.length > 0;
}

function listItem({ element, children }: SchemaTree): SchemaTree | undefined {
  if (element.converted_type !== 'LIST') return undefined;
  return children[0]?.children.length === 1 ? children[0].children[0] : children[0];
}

function singleConverter(node: SchemaTree, isUtc: boolean): Convert {
  const { element, children } = node;
  const item = listItem(node);
  if (item) return singleConverter(item, isUtc);
  if (children.length === 0) return scalarConverter(element, isUtc) as Convert;
  if (element.logical_type?.type === 'VARIANT') return variantConverter(node);
  if (element.converted_type === 'MAP' && children[0]!.children.length === 2) {
    return mapConverter(children[0]!, isUtc);
  }
  const fields = children.map((child) => fieldReader(child, isUtc));
  return (struct) => new Map(fields.map(({ name, read }) => [name, read(struct)]));
}

/** `entries` is the repeated group of a key and a value. */
function mapConverter(entries: SchemaTree, isUtc: boolean): Convert {
  const key = fieldReader(entries.children[0]!, isUtc);
  const value = fieldReader(entries.children[1]!, isUtc);
  return (map) => {
    const pairs = (map as Struct)[entries.element.name] as unknown[];
    return new Map(pairs.map((pair) => [keyToText(key.read(pair)), value.read(pair)]));
  };
}

function fieldReader(field: SchemaTree, isUtc: boolean): { name: string; read: Convert } {
  const { name } = field.element;
  const convert = converterFor(field, isUtc);
  return { name, read: (struct) => convert((struct as Struct)[name]) };
}

/** A key that is itself a list or a struct is named by its values. */
function keyToText(key: Nested): string {
  if (key instanceof Map) return keyToText([...key.values()]);
  return Array.isArray(key) ? key.map(keyToText).join(',') : String(key);
}
