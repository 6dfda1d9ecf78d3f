import { counted, listed } from '../wording.js';
import type { XsdFacets, XsdSimpleType } from './model.js';

const KINDS: Readonly<Record<string, string>> = {
  boolean: 'true or false',
  decimal: 'a number',
  float: 'a number',
  double: 'a number',
  date: 'a date such as 2025-03-31',
  dateTime: 'a date and time such as 2025-03-31T14:30:00',
  time: 'a time such as 14:30:00',
  duration: 'a duration such as P1DT2H',
  gYear: 'a year such as 2025',
  gYearMonth: 'a month such as 2025-03',
  hexBinary: 'hexadecimal digits',
  base64Binary: 'Base64',
  anyURI: 'a URI',
};

const MOST_VALUES = 12;

/** What a type allows, in plain words: `text, of 1 to 35 characters`. */
export function allowedText(type: XsdSimpleType): string {
  const types = new Set([type]);
  for (const { members = [], facets } of types)
    if (!facets.enumeration) for (const member of members) types.add(member);
  const alternatives = [...types].filter(({ members, facets }) => !members || facets.enumeration);
  return [...new Set(alternatives.map(atomText))].join('; or ');
}

function atomText({ primitive, item, facets }: XsdSimpleType): string {
  const values = facets.enumeration?.map(({ value }) => value);
  if (values) return values.length === 1 ? values[0]! : `one of ${listed(values, MOST_VALUES)}`;
  if (item) return 'several values with spaces between them';
  const isWhole = primitive === 'decimal' && facets.fractionDigits === 0;
  const kind = isWhole ? 'a whole number' : (KINDS[primitive] ?? 'text');
  return [kind, ...limitsOf(facets)].join(', ');
}

function limitsOf(facets: XsdFacets): string[] {
  const { length, minLength = length, maxLength = length, totalDigits, fractionDigits } = facets;
  const { minInclusive, minExclusive, maxInclusive, maxExclusive, patterns = [] } = facets;
  const limits = [
    lengthText(minLength, maxLength),
    minInclusive && `at least ${minInclusive}`,
    minExclusive && `over ${minExclusive}`,
    maxInclusive && `at most ${maxInclusive}`,
    maxExclusive && `under ${maxExclusive}`,
    totalDigits && `with at most ${counted(totalDigits, 'digit')}`,
    fractionDigits && `with at most ${counted(fractionDigits, 'decimal place')}`,
    patterns.length > 0 && `of the form ${patterns.at(-1)!}`,
  ];
  return limits.filter((limit) => typeof limit === 'string');
}

function lengthText(least: number | undefined, most: number | undefined): string | undefined {
  if (most === undefined) return least ? `of at least ${counted(least, 'character')}` : undefined;
  if (least === most) return `of ${counted(most, 'character')}`;
  return `of ${least ? `${least} to` : 'at most'} ${counted(most, 'character')}`;
}
