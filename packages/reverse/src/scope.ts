import type { Mapping } from '@xmltab/core';

/** The namespace of each prefix. `''` is the default namespace. */
export type Scope = ReadonlyMap<string, string>;

export const NO_SCOPE: Scope = new Map();

/** The prefixes that a mapping's names and cells rely on, with `uri` as the default namespace. */
export function scopeOf(
  { namespaces, unprefixed = [] }: Pick<Mapping, 'namespaces' | 'unprefixed'>,
  uri: string,
): Scope {
  const prefixes = Object.entries(namespaces).filter(
    ([prefix]) => prefix !== '' && prefix !== 'xml' && !unprefixed.includes(prefix),
  );
  return new Map([['', uri], ...prefixes]);
}

/** The `xmlns` attributes, as names and values in turn, that make `wanted` hold inside `actual`. */
export function declarationsFor(wanted: Scope, actual: Scope): string[] {
  return [...wanted].flatMap(([prefix, uri]) =>
    (actual.get(prefix) ?? '') === uri ? [] : [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri],
  );
}
