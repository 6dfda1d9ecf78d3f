import { XML_NAMESPACE } from '../xml/namespaces.js';
import type { XsdAttribute, XsdComplexType, XsdFacets, XsdSimpleType } from './model.js';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

const PRIMITIVES = new Set(
  `anySimpleType anyAtomicType string boolean decimal float double duration dateTime time date
   gYearMonth gYear gMonthDay gDay gMonth hexBinary base64Binary anyURI QName NOTATION`.split(
    /\s+/,
  ),
);

const signed = (bits: bigint): XsdFacets => ({
  minInclusive: String(-(2n ** (bits - 1n))),
  maxInclusive: String(2n ** (bits - 1n) - 1n),
});
const unsigned = (bits: bigint): XsdFacets => ({ maxInclusive: String(2n ** bits - 1n) });

const RESTRICTIONS = new Map<string, readonly [base: string, facets?: XsdFacets]>([
  ['normalizedString', ['string', { whiteSpace: 'replace' }]],
  ['token', ['normalizedString', { whiteSpace: 'collapse' }]],
  ['language', ['token']],
  ['NMTOKEN', ['token']],
  ['Name', ['token']],
  ['NCName', ['Name']],
  ['ID', ['NCName']],
  ['IDREF', ['NCName']],
  ['ENTITY', ['NCName']],
  ['integer', ['decimal', { fractionDigits: 0 }]],
  ['nonPositiveInteger', ['integer', { maxInclusive: '0' }]],
  ['negativeInteger', ['integer', { maxInclusive: '-1' }]],
  ['nonNegativeInteger', ['integer', { minInclusive: '0' }]],
  ['positiveInteger', ['integer', { minInclusive: '1' }]],
  ['long', ['integer', signed(64n)]],
  ['int', ['integer', signed(32n)]],
  ['short', ['integer', signed(16n)]],
  ['byte', ['integer', signed(8n)]],
  ['unsignedLong', ['nonNegativeInteger', unsigned(64n)]],
  ['unsignedInt', ['nonNegativeInteger', unsigned(32n)]],
  ['unsignedShort', ['nonNegativeInteger', unsigned(16n)]],
  ['unsignedByte', ['nonNegativeInteger', unsigned(8n)]],
  ['dateTimeStamp', ['dateTime']],
  ['dayTimeDuration', ['duration']],
  ['yearMonthDuration', ['duration']],
]);

const LISTS = new Set(['NMTOKENS', 'IDREFS', 'ENTITIES']);

/** The simple type that XSD itself defines under this name, if any. */
export function builtInType(local: string): XsdSimpleType | undefined {
  const named = {
    kind: 'simple',
    name: { uri: XSD_NAMESPACE, local },
    builtIn: local,
    documentation: undefined,
  } as const;
  if (PRIMITIVES.has(local)) return { ...named, primitive: local, facets: {} };
  if (LISTS.has(local)) {
    const item = builtInType(local === 'ENTITIES' ? 'ENTITY' : local.slice(0, -1));
    return { ...named, primitive: 'anySimpleType', item, facets: {} };
  }
  const [baseName, facets] = RESTRICTIONS.get(local) ?? [];
  const base = baseName === undefined ? undefined : builtInType(baseName);
  return base && { ...base, ...named, facets: { ...base.facets, ...facets } };
}

export const ANY_SIMPLE_TYPE: XsdSimpleType = builtInType('anySimpleType')!;

/** The type of an element that may hold anything. */
export const ANY_TYPE: XsdComplexType = {
  kind: 'complex',
  name: { uri: XSD_NAMESPACE, local: 'anyType' },
  abstract: false,
  attributes: [],
  anyAttribute: true,
  text: undefined,
  content: { min: 0, max: Infinity, term: { kind: 'any', namespace: '##any' } },
  mixed: true,
  derived: [],
  documentation: undefined,
};

/** `xml:lang` and its like, which schemas import from an address on the web. */
export const XML_ATTRIBUTES: readonly XsdAttribute[] = ['base', 'lang', 'space', 'id'].map(
  (local) => ({
    kind: 'attribute',
    uri: XML_NAMESPACE,
    local,
    type: builtInType('string')!,
    required: false,
    fixed: undefined,
    default: undefined,
    documentation: undefined,
  }),
);
