import type { Notice, ReadOptions } from '@xmltab/core';
import { quoted } from '@xmltab/core/engine';
import { bytesFromText, type Doctype } from '@xmltab/core/xml';
import { XmlNode } from '../nodes/xml-node.js';
import type { ExternalOptions } from '../read/external.js';
import { checkedInput, parserOptions } from '../read/read-xml.js';
import { resolverOf, withGivenDtd } from './given-dtd.js';
import { faultsIn, loadLibrary, parseWith, utf8Text, withResolver, type Fault } from './libxml.js';
import { readSchema, validatorOf, type XmlSchema } from './schema.js';
import { checkWellFormed } from './well-formed.js';

export interface ValidateOptions extends Omit<ReadOptions, 'recover' | 'stripNs'>, ExternalOptions {
  /** An XML Schema: compiled, parsed, or as text or bytes. */
  readonly xsd?: XmlSchema | XmlNode | string | Uint8Array;
  /** Where `dtd` is, if it names other files. They are read through `resolve`. */
  readonly dtdUrl?: string;
}

export interface Validation {
  readonly valid: boolean;
  /** What it was checked against, besides being well-formed. */
  readonly checked: readonly ('dtd' | 'xsd')[];
  /** In order of line. For a parsed node, lines are those of its `toXml()`. */
  readonly faults: readonly Fault[];
  readonly notices: readonly Notice[];
}

/**
 * Checks that XML is well-formed, then against `xsd` if given, and against its DTD if that is given
 * as `dtd`, loaded by `loadDtd`, or all in the document. Faults are returned, never thrown.
 */
export async function validateXml(
  input: string | Uint8Array | XmlNode,
  given: ValidateOptions = {},
): Promise<Validation> {
  const isNode = input instanceof XmlNode;
  const options = isNode ? { url: input.document()?.url, ...given, encoding: undefined } : given;
  const source = isNode ? input.toXml() : checkedInput(input, 'validateXml', 'loadXml first');
  const schema = await schemaOf(options);
  const text = withGivenDtd(source, options);
  const external = { ...options, loadDtd: text !== undefined || options.loadDtd };
  const resolve = external.loadDtd ? resolverOf(options) : undefined;
  const form = checkWellFormed(
    text ?? source,
    parserOptions({ ...external, resolve, dtd: undefined }),
  );
  if (form.faults.length > 0)
    return { valid: false, checked: [], faults: form.faults, notices: [] };
  const isUnread = form.doctype?.systemId !== undefined && !external.loadDtd;
  const hasDtd = !isUnread && (text !== undefined || declaresElements(form.doctype));
  const checked = [...(hasDtd ? ['dtd' as const] : []), ...(schema ? ['xsd' as const] : [])];
  const notices = [...form.notices, ...(isUnread ? [unreadNotice(form.doctype)] : [])];
  if (checked.length === 0) return { valid: true, checked, faults: [], notices };
  const bytes = bytesFromText(text ?? utf8Text(source, options.encoding));
  const faults = await libraryFaults(bytes, checked, schema, { ...external, resolve });
  return { valid: faults.length === 0, checked, faults, notices };
}

async function schemaOf({ xsd, resolve }: ValidateOptions): Promise<XmlSchema | undefined> {
  if (xsd === undefined || validatorOf(xsd)) return xsd as XmlSchema | undefined;
  return readSchema(xsd as string | Uint8Array | XmlNode, { resolve });
}

async function libraryFaults(
  bytes: Uint8Array,
  checked: Validation['checked'],
  schema: XmlSchema | undefined,
  options: ExternalOptions,
): Promise<Fault[]> {
  const library = await loadLibrary();
  const { XML_PARSE_DTDATTR, XML_PARSE_DTDVALID, XML_PARSE_NO_XXE } = library.ParseOption;
  const flags = XML_PARSE_DTDATTR | (options.loadDtd ? 0 : XML_PARSE_NO_XXE);
  const faults = checked.flatMap((kind) => {
    try {
      withResolver(options.resolve, () => {
        const more = kind === 'dtd' ? XML_PARSE_DTDVALID : 0;
        const document = parseWith(library, bytes, options.url, flags | more);
        try {
          if (kind === 'xsd') validatorOf(schema)!.validate(document);
        } finally {
          document.dispose();
        }
      });
      return [];
    } catch (error) {
      return faultsIn(library, error, options);
    }
  });
  return faults.sort((a, b) => (a.location.line ?? 0) - (b.location.line ?? 0));
}

/** A DOCTYPE that only declares entities is not meant as a grammar. */
function declaresElements(doctype: Doctype | undefined): boolean {
  return doctype !== undefined && doctype.elements.size > 0;
}

function unreadNotice(doctype: Doctype | undefined): Notice {
  const systemId = doctype?.systemId ?? '';
  return {
    code: 'DTD_NOT_READ',
    kind: 'left-out',
    message: `It was not checked against its DTD, ${quoted(systemId, 200)}.`,
    hint: /^https?:/i.test(systemId)
      ? 'Download it, and name the copy with --dtd FILE.'
      : 'Use --load-dtd to read that file, or --dtd FILE to name one.',
  };
}
