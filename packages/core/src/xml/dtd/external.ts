import { quoted } from '../../wording.js';
import { utf8FromXml } from '../decode/text.js';
import { isDeclaration, readDeclaration } from '../syntax/declaration.js';
import { cleanEnd } from '../syntax/delimit.js';
import { Fault, faultFrom, faultWithin, shortName } from '../syntax/fault.js';
import { withLineFeeds } from '../syntax/grammar.js';
import type { EntityDeclaration, ExternalResolver } from './doctype.js';

/** The text of an external DTD or entity, without its mark and declaration. */
export function externalText(content: string | Uint8Array, what: string, lenient = false): string {
  const utf8 = utf8FromXml(content);
  const clean = cleanEnd(utf8.bytes, 0, utf8.size);
  const text = withLineFeeds(utf8.text(0, clean)).replace(/^\ufeff/, '');
  if (clean < utf8.size) {
    const line = text.split('\n').length;
    throw new Fault(`Line ${line} of ${what} holds bytes that are no character of XML.`, {
      code: 'BAD_ENCODING',
      hint: 'Save it as UTF-8, or start it with <?xml encoding="…"?>.',
      fatal: true,
    });
  }
  if (!isDeclaration(text)) return text;
  const end = text.indexOf('?>') + 2;
  try {
    // People copy a document's declaration to the top of a DTD, where `encoding` is required.
    readDeclaration(text.slice(0, end), !lenient || !/^<\?xml\s+version/.test(text));
  } catch (error) {
    throw faultWithin(faultFrom(error), what, 0);
  }
  return text.slice(end);
}

/** An entity's replacement text, or `undefined` for an external one that is not to be read. */
export function replacementOf(
  { name, value, publicId, systemId, base }: EntityDeclaration,
  resolve: ExternalResolver | undefined,
): string | undefined {
  if (systemId === undefined) return value;
  const content = resolve?.({ publicId, systemId, base });
  return content === undefined ? undefined : externalText(content, entityCalled(name));
}

export function entityCalled(name: string): string {
  return `the entity "${shortName(name)}"`;
}

export function notReadReason({ name, systemId }: EntityDeclaration): string {
  return `The entity "${shortName(name)}" stands for ${quoted(systemId ?? '')}, and nothing outside the document is read.`;
}
