import { XmltabError } from '@xmltab/core';
import { checkOptions } from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import type { XsdValidator } from 'libxml2-wasm';
import { XmlNode } from '../nodes/xml-node.js';
import { VALIDATE_OPTIONS } from '../option-table.js';
import type { ExternalOptions, Resolver } from '../read/external.js';
import { contentOf, type Loadable } from '../read/input.js';
import { faultsIn, loadLibrary, parseWith, refuse, utf8Text, withResolver } from './libxml.js';

/** A compiled XML Schema, to pass as `xsd` any number of times. There is nothing to free. */
export interface XmlSchema {
  readonly url: string | undefined;
}

export type SchemaOptions = Omit<ExternalOptions, 'loadDtd'>;

// A validator points into its schema's document, so both live as long as the handle. The library
// frees each when it is collected.
const compiled = new WeakMap<object, readonly [XsdValidator, unknown]>();

export function validatorOf(schema: unknown): XsdValidator | undefined {
  return compiled.get(schema as object)?.[0];
}

/** An input as libxml2 needs it, all at once. Here every string is text, never an address. */
export async function inMemory(input: Loadable | XmlNode): Promise<string | Uint8Array | XmlNode> {
  const isThere =
    typeof input === 'string' || input instanceof Uint8Array || input instanceof XmlNode;
  return isThere ? input : contentOf(input);
}

/** Compiles an XML Schema 1.0. What it imports and includes is read through `resolve`. */
export async function readSchema(
  given: Loadable | XmlNode,
  options: SchemaOptions = {},
): Promise<XmlSchema> {
  checkOptions(options, VALIDATE_OPTIONS);
  const input = await inMemory(given);
  const library = await loadLibrary();
  const url = options.url ?? (input instanceof XmlNode ? input.document()?.url : undefined);
  const bytes = input instanceof XmlNode ? input.toBytes() : bytesFromText(utf8Text(input));
  const missing: string[] = [];
  const { resolve } = options;
  const resolveAndNoteMissing: Resolver = (other) => {
    const content = (resolve ?? refuse)(other);
    if (content === undefined) missing.push(other);
    return content;
  };
  try {
    return withResolver(resolveAndNoteMissing, () => {
      const source = parseWith(library, bytes, url);
      const schema = { url };
      compiled.set(schema, [library.XsdValidator.fromDoc(source), source]);
      return schema;
    });
  } catch (error) {
    const { message, location } = faultsIn(library, error, { ...options, url })[0]!;
    const hint = missing[0] && `It refers to ${missing[0]}, which was not found.`;
    throw new XmltabError('INVALID_SCHEMA', `The schema cannot be used. ${message}`, {
      location,
      hint,
    });
  }
}
