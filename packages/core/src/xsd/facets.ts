import type { XsdFacets } from './model.js';
import type { SchemaNode } from './schema-node.js';

const COUNTS = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'];
const TOKENS = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive', 'whiteSpace'];

/** The facets of a base type, narrowed by those of an `<xs:restriction>`. */
export function restrictedFacets(base: XsdFacets, restriction: SchemaNode): XsdFacets {
  const counts = restriction.children(...COUNTS).map((node) => [node.tag, node.count('value')]);
  const tokens = restriction.children(...TOKENS).map((node) => [node.tag, node.token('value')]);
  const enumeration = restriction.children('enumeration').map((node) => ({
    value: node.value('value') ?? '',
    documentation: node.documentation(),
  }));
  // The patterns of one restriction are alternatives, and those of its base hold as well.
  const patterns = restriction.children('pattern').map((node) => node.value('value') ?? '');
  return {
    ...base,
    ...(Object.fromEntries([...counts, ...tokens]) as XsdFacets),
    ...(enumeration.length > 0 && { enumeration }),
    ...(patterns.length > 0 && { patterns: [...(base.patterns ?? []), patterns.join('|')] }),
  };
}
