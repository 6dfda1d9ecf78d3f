/*
 * libxml2, compiled to WebAssembly, does what core does not: XSD, DTD validation and XInclude. It
 * reaches other files only through one global provider, which serves the resolver of the call in
 * progress and nothing else. Calls into it are synchronous, so two never overlap.
 */
import { XmltabError, type Location, type Remedy } from '@xmltab/core';
import { quoted, type Words } from '@xmltab/core/internal';
import { bytesFromText, decodeText, encodingOfXml } from '@xmltab/core/xml';
import type * as Libxml from 'libxml2-wasm';
import type { ExternalOptions, Resolver } from '../read/external.js';
import { absoluteUrl, relativeUrl, unescapeUrl } from '../url.js';

export type Library = typeof Libxml;

/** One way in which a document is not well-formed or not valid. */
export interface Fault {
  readonly message: string;
  readonly location: Location;
  /** An XPath to the node at fault, where there is one. */
  readonly path?: string;
  /** What to do about it, where that is known. */
  readonly hint?: string;
  /** What the hint offers, as data. */
  readonly remedies?: readonly Remedy[];
  /** The hint before its options were spelled, if it mentions any. */
  readonly phrases?: { readonly hint: Words };
}

let loading: Promise<Library> | undefined;
let call: { readonly resolve: Resolver; refusal?: unknown } | undefined;

export function loadLibrary(): Promise<Library> {
  loading ??= import('libxml2-wasm').then((library) => {
    library.xmlRegisterInputProvider(provider(library));
    return library;
  });
  return loading;
}

function provider({ openBuffer, readBuffer, closeBuffer }: Library): Libxml.XmlInputProvider {
  return {
    match: () => call !== undefined,
    open(url) {
      try {
        const content = call!.resolve(url);
        return content === undefined ? undefined : openBuffer(asUtf8(content));
      } catch (error) {
        // A file that fails to open would be offered to any other provider in the process.
        call!.refusal ??= error;
        return openBuffer(new Uint8Array(0));
      }
    },
    read: readBuffer,
    close(handle) {
      closeBuffer(handle);
      return true;
    },
  };
}

/** Runs `work` with `resolve` as the way to other files. If that throws, its error replaces libxml2's. */
export function withResolver<T>(resolve: Resolver | undefined, work: () => T): T {
  const own: typeof call = { resolve: resolve ?? refuse };
  call = own;
  try {
    const result = work();
    if ('refusal' in own) throw own.refusal;
    return result;
  } catch (error) {
    throw 'refusal' in own ? own.refusal : error;
  } finally {
    call = undefined;
  }
}

export function refuse(url: string): never {
  throw new XmltabError('EXTERNAL_RESOURCE', `${quoted(url, 200)} is needed, but is not read.`, {
    hint: 'Pass a resolve function, or use the functions of @xmltab/document/node.',
  });
}

/** XML as text whose declaration, if it has one, says UTF-8. This libxml2 knows few encodings. */
export function utf8Text(content: string | Uint8Array, encoding?: string): string {
  const text =
    typeof content === 'string'
      ? content
      : decodeText(content, encoding ?? encodingOfXml(content, true)!);
  return text.replace(/^\uFEFF?(<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8');
}

function asUtf8(content: string | Uint8Array): Uint8Array {
  // Included text, which has no declaration, says its own encoding and must stay as it is.
  if (typeof content !== 'string' && /^utf-/.test(encodingOfXml(content, true)!)) return content;
  return bytesFromText(utf8Text(content));
}

export function parseWith(
  { XmlDocument, ParseOption }: Library,
  bytes: Uint8Array,
  url: string | undefined,
  more = 0,
): Libxml.XmlDocument {
  const always =
    ParseOption.XML_PARSE_NOENT |
    ParseOption.XML_PARSE_NONET |
    ParseOption.XML_PARSE_NO_SYS_CATALOG |
    ParseOption.XML_PARSE_BIG_LINES |
    ParseOption.XML_PARSE_HUGE;
  return XmlDocument.fromBuffer(bytes, { url, option: always | more });
}

/** The faults that an error from libxml2 lists. Any other error is thrown, as is a lack of memory. */
export function faultsIn(library: Library, error: unknown, names: ExternalOptions): Fault[] {
  if (!(error instanceof library.XmlError)) throw error;
  const details = error instanceof library.XmlLibError ? error.details : [];
  // With no memory left, libxml2 cannot even word its error.
  if (details.some(({ message }) => message === '' || /^out of memory/i.test(message))) {
    throw tooLarge(names);
  }
  const errors = details.filter(({ level }) => level >= 2);
  if (details.length === 0)
    return [{ message: sentence(error.message), location: { file: nameFor(undefined, names) } }];
  return (errors.length > 0 ? errors : details).map(({ message, file, line, xpath }) => ({
    message: sentence(message),
    location: { file: nameFor(file, names), line: line || undefined },
    ...(xpath && { path: xpath }),
  }));
}

export function tooLarge(names: ExternalOptions): XmltabError {
  const reason = 'The document is too large for libxml2, which has 2 GB of memory for its tree.';
  return new XmltabError('LIMIT_EXCEEDED', reason, {
    location: { file: nameFor(undefined, names) },
    hint: 'Split it, or use xmllint --stream.',
  });
}

function sentence(message: string): string {
  const text = message.trim().replace(/\s*\n\s*/g, ' ');
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith('.') ? '' : '.'}`;
}

/** A file that libxml2 names by its URL, as the user would name it. */
function nameFor(other: string | undefined, { url, file }: ExternalOptions): string | undefined {
  if (other === undefined || other === url) return file ?? url;
  if (url === undefined || file === undefined) return other;
  return absoluteUrl(unescapeUrl(relativeUrl(other, url)), file);
}
