import { XmlDocument } from '../nodes/xml-document.js';
import { included } from '../validate/xinclude.js';
import { requiredResolver } from './external.js';
import { openInput, wholeOf, type InputOptions, type Loadable } from './input.js';
import { documentFromHtml, type ReadHtmlOptions } from './read-html.js';
import { readXml, XmlReader, type ReadXmlOptions } from './read-xml.js';

export interface LoadXmlOptions extends ReadXmlOptions, InputOptions {
  /** Replaces each `xi:include` with what it names, which is read through `resolve`. */
  readonly xinclude?: boolean;
}

export interface LoadHtmlOptions extends ReadHtmlOptions, InputOptions {}

/** Reads XML from a stream, bytes or an http(s) address. */
export async function loadXml(source: Loadable, given: LoadXmlOptions = {}): Promise<XmlDocument> {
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
  for await (const chunk of input.chunks) reader.write(chunk);
  const document = reader.end(input.notices);
  if (!resolve) return document;
  const { version, standalone, encoding, doctype, notices } = document;
  const bytes = await included(document.setDoctype(undefined).toBytes(), { ...options, resolve });
  const whole = readXml(bytes, { ...options, encoding: undefined, dtd: undefined, loadDtd: false });
  return XmlDocument.complete(whole, { version, standalone, encoding, doctype, notices });
}

/** Reads HTML from a stream, bytes or an http(s) address. */
export async function loadHtml(
  source: Loadable,
  options: LoadHtmlOptions = {},
): Promise<XmlDocument> {
  const input = await openInput(source, options);
  return documentFromHtml(await wholeOf(input), { ...options, ...input.names }, input);
}
