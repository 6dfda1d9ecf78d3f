import { XmltabError, type Notice, type ReadOptions } from '@xmltab/core';
import {
  sliceOf,
  Tape,
  TreeBuilder,
  XML_NAMESPACE,
  XmlParser,
  type ElementNode,
  type ParserOptions,
} from '@xmltab/core/xml';
import { XmlDocument } from '../nodes/xml-document.js';
import { dtdResolver, type ExternalOptions } from './external.js';
import { hooksFor, type TreeOptions } from './tree-hooks.js';

export interface ReadXmlOptions extends ReadOptions, TreeOptions, ExternalOptions {}

/** Input is parsed this much at a time, so that the tape stays small. */
const SLICE = 128 * 1024;

/** Parses XML text or bytes. For a stream or an address see `loadXml`, and for a path `readXmlFile`. */
export function readXml(input: string | Uint8Array, options: ReadXmlOptions = {}): XmlDocument {
  const reader = new XmlReader(options);
  reader.write(checkedInput(input, 'readXml', 'loadXml'));
  return reader.end();
}

export function checkedInput<T>(input: T, name: string, other: string): T {
  if (typeof input === 'string' || input instanceof Uint8Array) return input;
  throw new XmltabError('INVALID_OPTION', `${name} takes a string or a Uint8Array.`, {
    hint: `Use ${other} for a stream or a URL.`,
  });
}

export function parserOptions(options: ReadOptions & ExternalOptions): ParserOptions {
  const file = options.file ?? options.url;
  return { ...options, file, resolveExternal: dtdResolver(options) };
}

/** Builds a document from its chunks. */
export class XmlReader {
  private readonly tape: Tape;
  private readonly parser: XmlParser;
  private readonly builder: TreeBuilder;
  private readonly document: XmlDocument;

  constructor(private readonly options: ReadXmlOptions) {
    // A tree has no use for a bound on distinct paths, and a recursive document has very many.
    this.tape = new Tape({ ...options, maxPaths: options.maxPaths ?? Infinity, keepMarkup: true });
    this.parser = new XmlParser(this.tape, parserOptions(options));
    const hooks = hooksFor(options);
    const onOpen: typeof hooks.onOpen = (element, open) => {
      dropPrefixes(element);
      hooks.onOpen?.(element, open);
    };
    this.builder = new TreeBuilder(options.stripNs ? { ...hooks, onOpen } : hooks);
    this.document = new XmlDocument(this.builder.document, { url: options.url });
  }

  write(chunk: string | Uint8Array): void {
    for (let at = 0; at < chunk.length; at += SLICE) {
      this.parser.write(sliceOf(chunk, at, SLICE));
      this.build();
    }
  }

  /** `inputNotices` are those of whatever fetched and decompressed the chunks. */
  end(inputNotices: readonly Notice[] = []): XmlDocument {
    this.parser.end();
    this.build();
    const { declaration, encoding, doctype } = this.parser;
    const notices = [...inputNotices, ...this.parser.notices];
    const { version, standalone } = declaration ?? {};
    return XmlDocument.complete(this.document, { version, standalone, encoding, doctype, notices });
  }

  /** The parser is not strict, as real files have blanks before their declaration. */
  private checkOneRoot(): void {
    const several = this.parser.notices.find(({ code }) => code === 'SEVERAL_ROOTS');
    if (!several) return;
    throw new XmltabError('MALFORMED_XML', 'This is a second root, and a document has only one.', {
      location: several.location,
      hint: 'Use --recover to read them all.',
    });
  }

  private build(): void {
    if (!this.options.recover) this.checkOneRoot();
    this.builder.read(this.tape);
    this.tape.drop(this.tape.length);
  }
}

/** With `stripNs` the tape keeps prefixes that no longer mean anything. */
function dropPrefixes(element: ElementNode): void {
  for (const named of [element, ...element.attributes]) {
    if (named.prefix === 'xml') named.uri = XML_NAMESPACE;
    else named.prefix = '';
  }
}
