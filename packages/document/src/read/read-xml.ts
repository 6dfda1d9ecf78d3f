import { XmltabError, type Notice, type ReadOptions } from '@xmltab/core';
import { optionNotices, phrase, set, TapeDriver } from '@xmltab/core/internal';
import {
  TreeBuilder,
  XML_NAMESPACE,
  type ElementNode,
  type ParserOptions,
  type TapeOptions,
  type XmlParser,
} from '@xmltab/core/xml';
import { XmlDocument } from '../nodes/xml-document.js';
import { READ_XML_OPTIONS } from '../option-table.js';
import { dtdResolver, type ExternalOptions } from './external.js';
import { hooksFor, type TreeOptions } from './tree-hooks.js';

export interface ReadXmlOptions extends ReadOptions, TreeOptions, ExternalOptions {}

/** Parses XML text or bytes. For a stream or an address see `loadXml`, and for a path `readXmlFile`. */
export function readXml(input: string | Uint8Array, options: ReadXmlOptions = {}): XmlDocument {
  const notices = optionNotices(options, READ_XML_OPTIONS);
  const reader = new XmlReader(options);
  reader.driver.write(checkedInput(input, 'readXml', 'loadXml'));
  return reader.end(notices);
}

export function checkedInput<T>(input: T, name: string, other: string): T {
  if (typeof input === 'string' || input instanceof Uint8Array) return input;
  throw new XmltabError('INVALID_OPTION', `${name} takes a string or a Uint8Array.`, {
    hint: `Use ${other} for a Blob, a Response, a stream or a URL.`,
  });
}

export function parserOptions(options: ReadOptions & ExternalOptions): ParserOptions {
  const file = options.file ?? options.url;
  return { ...options, file, resolveExternal: dtdResolver(options) };
}

/** A driver that has begun on one document. */
export function documentDriver(options: ParserOptions & TapeOptions): TapeDriver {
  // A tree has no use for a bound on distinct paths, and a recursive document has very many.
  const driver = new TapeDriver({
    ...options,
    maxPaths: options.maxPaths ?? Infinity,
    limit: undefined,
  });
  driver.beginInput(options.file);
  return driver;
}

/** Builds a document from its chunks. */
export class XmlReader {
  readonly driver: TapeDriver;
  private readonly parser: XmlParser;
  private readonly document: XmlDocument;

  constructor(options: ReadXmlOptions) {
    const hooks = hooksFor(options);
    const onOpen: typeof hooks.onOpen = (element, open) => {
      dropPrefixes(element);
      hooks.onOpen?.(element, open);
    };
    const builder = new TreeBuilder(options.stripNs ? { ...hooks, onOpen } : hooks);
    this.document = new XmlDocument(builder.document, { url: options.url });
    this.driver = documentDriver({ ...parserOptions(options), keepMarkup: true }).add({
      read: (tape, from, to) => {
        if (!options.recover) this.checkOneRoot();
        builder.read(tape, from, to);
        return to;
      },
    });
    this.parser = this.driver.parser!;
  }

  /** `earlier` has the notices of the options, and of whatever fetched the chunks. */
  end(earlier: readonly Notice[]): XmlDocument {
    this.driver.endInput();
    this.driver.drain();
    const { declaration, encoding, doctype } = this.parser;
    const notices = [...earlier, ...this.parser.notices];
    const { version, standalone } = declaration ?? {};
    return XmlDocument.complete(this.document, { version, standalone, encoding, doctype, notices });
  }

  /** The parser is not strict, as real files have blanks before their declaration. */
  private checkOneRoot(): void {
    const several = this.parser.notices.find(({ code }) => code === 'SEVERAL_ROOTS');
    if (!several) return;
    throw new XmltabError('MALFORMED_XML', 'This is a second root, and a document has only one.', {
      location: several.location,
      hint: phrase`Use ${set({ recover: true })} to read them all.`,
    });
  }
}

/** With `stripNs` the tape keeps prefixes that no longer mean anything. */
function dropPrefixes(element: ElementNode): void {
  for (const named of [element, ...element.attributes]) {
    if (named.prefix === 'xml') named.uri = XML_NAMESPACE;
    else named.prefix = '';
  }
}
