import type { Notice, ReadOptions } from '@xmltab/core';
import { notice, option, optionNotices, phrase, quoted, set } from '@xmltab/core/internal';
import { bytesFromText, type Doctype } from '@xmltab/core/xml';
import { XmlNode } from '../nodes/xml-node.js';
import { VALIDATE_OPTIONS } from '../option-table.js';
import type { ExternalOptions } from '../read/external.js';
import type { Loadable } from '../read/input.js';
import { parserOptions } from '../read/read-xml.js';
import { resolverOf, withGivenDtd } from './given-dtd.js';
import {
  faultsIn,
  loadLibrary,
  parseWith,
  tooLarge,
  utf8Text,
  withResolver,
  type Fault,
} from './libxml.js';
import { inMemory, readSchema, validatorOf, type XmlSchema } from './schema.js';
import { checkWellFormed } from './well-formed.js';
import { loadXsdChecker } from './xsd-faults.js';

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

/** libxml2 is given the input as one string, and V8 has none much longer. */
const LONGEST_INPUT = 500_000_000;

/** libxml2's parser, which checks a DTD, reports no more than this. */
const MOST_DTD_FAULTS = 100;

const CUT_SHORT: Notice = notice(
  'FAULTS_CUT_SHORT',
  'left-out',
  `Only the first ${MOST_DTD_FAULTS} faults against the DTD are listed.`,
  { hint: 'Correct them and validate again, to see any others.' },
);

/**
 * Checks that XML is well-formed, then against `xsd` if given, and against its DTD if that is given
 * as `dtd`, loaded by `loadDtd`, or all in the document. Faults are returned, never thrown.
 * A document that is too large to check throws `LIMIT_EXCEEDED`.
 */
export async function validateXml(
  input: Loadable | XmlNode,
  options: ValidateOptions = {},
): Promise<Validation> {
  const unknown = optionNotices(options, VALIDATE_OPTIONS);
  const result = await validate(await inMemory(input), options);
  return { ...result, notices: [...unknown, ...result.notices] };
}

async function validate(
  input: string | Uint8Array | XmlNode,
  given: ValidateOptions,
): Promise<Validation> {
  const isNode = input instanceof XmlNode;
  const options = isNode ? { url: input.document()?.url, ...given, encoding: undefined } : given;
  const source = isNode ? input.toXml() : input;
  const schema = await schemaOf(options);
  if (source.length > LONGEST_INPUT && (schema || options.dtd)) throw tooLarge(options);
  const text = withGivenDtd(source, options);
  const external = { ...options, loadDtd: text !== undefined || options.loadDtd };
  const resolve = external.loadDtd ? resolverOf(options) : undefined;
  const syntax = checkWellFormed(
    text ?? source,
    parserOptions({ ...external, resolve, dtd: undefined }),
  );
  if (syntax.faults.length > 0)
    return { valid: false, checked: [], faults: syntax.faults, notices: [] };
  const isUnread = syntax.doctype?.systemId !== undefined && !external.loadDtd;
  const hasDtd = !isUnread && (text !== undefined || declaresElements(syntax.doctype));
  const checked = [...(hasDtd ? ['dtd' as const] : []), ...(schema ? ['xsd' as const] : [])];
  const notices = [...syntax.notices, ...(isUnread ? [unreadNotice(syntax.doctype)] : [])];
  if (checked.length === 0) return { valid: true, checked, faults: [], notices };
  if (source.length > LONGEST_INPUT) throw tooLarge(options);
  const whole = text ?? utf8Text(source, options.encoding);
  const rules = { ...external, resolve };
  const dtdFaults = hasDtd ? await libraryFaults(whole, undefined, rules) : [];
  const xsdFaults = schema ? await libraryFaults(whole, schema, rules) : [];
  if (dtdFaults.length >= MOST_DTD_FAULTS) notices.push(CUT_SHORT);
  const faults = [...dtdFaults, ...xsdFaults];
  faults.sort((a, b) => (a.location.line ?? 0) - (b.location.line ?? 0));
  return { valid: faults.length === 0, checked, faults, notices };
}

async function schemaOf({ xsd, resolve }: ValidateOptions): Promise<XmlSchema | undefined> {
  if (xsd === undefined || validatorOf(xsd)) return xsd as XmlSchema | undefined;
  return readSchema(xsd as string | Uint8Array | XmlNode, { resolve });
}

/** The faults of `text` against `schema`, or with none, against its DTD. */
async function libraryFaults(
  text: string,
  schema: XmlSchema | undefined,
  options: ExternalOptions,
): Promise<Fault[]> {
  const library = await loadLibrary();
  const checker = await loadXsdChecker();
  const { XML_PARSE_COMPACT, XML_PARSE_DTDATTR, XML_PARSE_DTDVALID, XML_PARSE_NO_XXE } =
    library.ParseOption;
  const flags =
    XML_PARSE_COMPACT |
    XML_PARSE_DTDATTR |
    (schema ? 0 : XML_PARSE_DTDVALID) |
    (options.loadDtd ? 0 : XML_PARSE_NO_XXE);
  try {
    withResolver(options.resolve, () => {
      const document = parseWith(library, bytesFromText(text), options.url, flags);
      try {
        if (schema) checker.validate(validatorOf(schema)!, document, text);
      } finally {
        document.dispose();
      }
    });
    return [];
  } catch (error) {
    return faultsIn(library, error, options);
  }
}

/** A DOCTYPE that only declares entities is not meant as a grammar. */
function declaresElements(doctype: Doctype | undefined): boolean {
  return doctype !== undefined && doctype.elements.size > 0;
}

function unreadNotice(doctype: Doctype | undefined): Notice {
  const systemId = doctype?.systemId ?? '';
  return notice(
    'DTD_NOT_READ',
    'left-out',
    `It was not checked against its DTD, ${quoted(systemId, 200)}.`,
    {
      hint: /^https?:/i.test(systemId)
        ? phrase`Download it, and name the copy with ${option('dtd', 'FILE')}.`
        : phrase`Use ${set({ loadDtd: true })} to read that file, or ${option('dtd', 'FILE')} to name one.`,
    },
  );
}
