// What a schema's types mean for a column.
import type { Settings } from '../../options/settings.js';
import { SAFE_DIGITS } from '../../types/number.js';
import type { ValueFacts, ValueStats } from '../../types/value-stats.js';
import { nameKey } from '../../xml/tape/step.js';
import { contentOf } from '../content.js';
import type { XsdSimpleType, XsdType } from '../model.js';
import { withDerived, type XsdPlace } from '../place.js';

const STRING: ValueFacts = { type: 'string' };

const BY_PRIMITIVE: Readonly<Record<string, ValueFacts>> = {
  boolean: { type: 'boolean', forced: true },
  float: { type: 'number', forced: true },
  double: { type: 'number', forced: true },
  date: { type: 'date', forced: true },
  dateTime: { type: 'datetime', forced: true },
};

/** What an element or attribute may hold. */
export interface Holdings {
  /** The types that its text may have. */
  readonly texts: readonly XsdSimpleType[];
  readonly hasElements: boolean;
  readonly isMixed: boolean;
  /** Only a wildcard, or running text with markup in it: either is one cell of XML. */
  readonly isMarkup: boolean;
}

export function holdingsOf(place: XsdPlace): Holdings {
  const types = withDerived(place.types);
  const contents = types.map(contentOf);
  const hasElements = contents.some(({ children }) => children.length > 0);
  const isOpen = !hasElements && contents.some(({ hasWildcard }) => hasWildcard);
  return {
    texts: types.flatMap((type) => (type.kind === 'simple' ? type : (type.text ?? []))),
    hasElements,
    isMixed: types.some(isMixed),
    isMarkup: isOpen || place.types.some(isProse),
  };
}

function isMixed(type: XsdType): boolean {
  return type.kind === 'complex' && type.mixed;
}

/** Some generators call every type mixed. In prose, the markup nests: `b` may hold `i`, as `p` may. */
function isProse(type: XsdType): boolean {
  if (!isMixed(type)) return false;
  const elementsOf = (holder: XsdType) => contentOf(holder).children.map(({ element }) => element);
  const names = new Set(elementsOf(type).map(nameKey));
  const inner = new Set(elementsOf(type).map((element) => element.type));
  return [...inner].some(
    (each) => isMixed(each) && elementsOf(each).filter((one) => names.has(nameKey(one))).length > 1,
  );
}

/** The types of the items, if every one of these types is a list. */
export function itemTypes(types: readonly XsdSimpleType[]): XsdSimpleType[] | undefined {
  const items = types.flatMap(({ item }) => item ?? []);
  return items.length > 0 && items.length === types.length ? items : undefined;
}

/** Makes `values` those of a column that holds any of these types, or with none, any text. */
export function addTypes(
  values: ValueStats,
  types: readonly XsdSimpleType[],
  { rules }: Settings,
): void {
  const all = new Set(types);
  for (const { members = [] } of all) for (const member of members) all.add(member);
  const atoms = [...all].filter(({ members }) => !members);
  const facts = atoms.map((type) => factsOf(type, rules.isExact));
  // The widest comes first, as the first type to be forced stays so.
  const isWide = ({ type }: ValueFacts): boolean => type !== 'integer' && type !== 'date';
  const ordered = [...facts.filter(isWide), ...facts.filter((each) => !isWide(each))];
  for (const each of ordered.length > 0 ? ordered : [STRING]) values.addColumn(each);
}

function factsOf({ primitive, builtIn, facets }: XsdSimpleType, isExact: boolean): ValueFacts {
  if (builtIn === 'dateTimeStamp' && isExact) return { ...BY_PRIMITIVE.dateTime!, instant: true };
  if (primitive !== 'decimal') return BY_PRIMITIVE[primitive] ?? STRING;
  const { totalDigits, fractionDigits: scale } = facets;
  const digits = totalDigits ?? digitsOfBounds(facets);
  // An `xs:integer` has no bounds, but one who means large numbers writes `xs:long`.
  const isSmall = digits === undefined ? !isExact : digits <= SAFE_DIGITS;
  if (scale === 0 && isSmall) return { type: 'integer', forced: true };
  const precision = scale === undefined ? undefined : (totalDigits ?? 0) + scale;
  return { type: 'decimal', forced: true, precision, scale };
}

function digitsOfBounds(facets: XsdSimpleType['facets']): number | undefined {
  const low = facets.minExclusive ?? facets.minInclusive;
  const high = facets.maxExclusive ?? facets.maxInclusive;
  if (low === undefined || high === undefined) return undefined;
  return Math.max(...[low, high].map((bound) => bound.replace(/\D/g, '').length));
}

/** Whether an element or attribute may be there with nothing at all in it. */
export function mayBeEmpty(place: XsdPlace): boolean {
  const isText = ({ primitive, facets }: XsdSimpleType): boolean =>
    ['string', 'anyURI', 'anySimpleType', 'hexBinary', 'base64Binary'].includes(primitive) &&
    !(facets.minLength ?? facets.length) &&
    (facets.enumeration?.some(({ value }) => value === '') ?? true);
  const { valueType, declaration, children } = place;
  if (children.some(({ min, isAlternative }) => min > 0 || isAlternative)) return false;
  return (
    !valueType || isText(valueType) || (declaration.default ?? declaration.fixed) !== undefined
  );
}
