import { checkOptions, optionNotices, wholeContent } from '@xmltab/core/internal';
import { XmlDocument } from './nodes/xml-document.js';
import { HTML_OPTIONS, XML_OPTIONS } from './option-table.js';
import { requiredResolver } from './read/external.js';
import { openInput, type InputOptions, type Loadable } from './read/input.js';
import { documentFromHtml, type ReadHtmlOptions } from './read/read-html.js';
import { readXml, XmlReader, type ReadXmlOptions } from './read/read-xml.js';
import { included } from './validate/xinclude.js';

export interface LoadXmlOptions extends ReadXmlOptions, InputOptions {
  /** Replaces each `xi:include` with what it names, which is read through `resolve`. */
  readonly xinclude?: boolean;
}

export interface LoadHtmlOptions extends ReadHtmlOptions, InputOptions {}

/** Reads XML from text, bytes, a Blob, a Response, a stream or an http(s) address. */
export async function loadXml(source: Loadable, given: LoadXmlOptions = {}): Promise<XmlDocument> {
  const unknown = optionNotices(given, XML_OPTIONS);
  const resolve = given.xinclude ? requiredResolver(given, 'xinclude') : undefined;
  const input = await openInput(source, given, given.encoding === undefined);
  const options = { ...given, ...input.names };
  // Handlers and clean-ups wait for the included content.
  const untouched = {
    keepBlanks: true,
    keepCdata: true,
    trim: false,
    handlers: undefined,
    stripNs: false,
  };
  const reader = new XmlReader(resolve ? { ...options, ...untouched } : options);
  for await (const chunk of input.chunks) reader.driver.write(chunk);
  const document = reader.end([...unknown, ...input.notices]);
  if (!resolve) return document;
  const { version, standalone, encoding, doctype, notices } = document;
  const bytes = await included(document.setDoctype(undefined).toBytes(), { ...options, resolve });
  const whole = readXml(bytes, { ...options, encoding: undefined, dtd: undefined, loadDtd: false });
  return XmlDocument.complete(whole, { version, standalone, encoding, doctype, notices });
}

/** Reads HTML from text, bytes, a Blob, a Response, a stream or an http(s) address. */
export async function loadHtml(
  source: Loadable,
  options: LoadHtmlOptions = {},
): Promise<XmlDocument> {
  checkOptions(options, HTML_OPTIONS);
  const input = await openInput(source, options);
  return documentFromHtml(await wholeContent(input.chunks), { ...options, ...input.names }, input);
}
