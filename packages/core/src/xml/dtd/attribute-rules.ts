import type { RawAttribute } from '../tape/tape.js';
import type { Budget } from './budget.js';
import type { AttributeDeclaration, Declarations } from './doctype.js';

/** Defaults that add more than this to an element count against the expansion limit. */
const FREE_BYTES = 1024;

/** What a DTD does to the attributes of one element. */
export interface AttributeRule {
  readonly defaults: readonly RawAttribute[];
  /** Whether an attribute has a declared type other than CDATA. */
  isTokenized(name: string): boolean;
  /** The written attributes with their spaces collapsed, and then the defaults that they lack. */
  apply(written: RawAttribute[]): RawAttribute[];
}

/** Rules by the name of their element. */
export type AttributeRules = ReadonlyMap<string, AttributeRule>;

/** The value of an attribute whose declared type is not CDATA. */
export function collapsed(value: string): string {
  return value.includes(' ') ? value.split(' ').filter(Boolean).join(' ') : value;
}

/** Whether some element's defaults are long enough to blow a small document up. */
export function hasCostlyDefaults({ attributes }: Declarations): boolean {
  return [...attributes.values()].some((list) => costOf(defaultsIn(list)) > FREE_BYTES);
}

/** The rule of each element whose attributes the DTD adds to or normalises. */
export function attributeRulesOf(
  { attributes }: Declarations,
  budget: Budget,
): AttributeRules | undefined {
  const rules = new Map<string, AttributeRule>();
  for (const [element, list] of attributes) {
    const defaults = defaultsIn(list);
    if (defaults.length === 0 && [...list.values()].every(({ type }) => type === 'CDATA')) continue;
    const costly = costOf(defaults) > FREE_BYTES;
    const isTokenized = (name: string): boolean => (list.get(name)?.type ?? 'CDATA') !== 'CDATA';
    const apply = (written: RawAttribute[]): RawAttribute[] => {
      const given = written.map(([name, value]): RawAttribute => {
        return [name, isTokenized(name) ? collapsed(value) : value];
      });
      if (defaults.length === 0) return given;
      const names = new Set(written.map(([name]) => name));
      const added = defaults.filter(([name]) => !names.has(name));
      if (costly) budget.spend(costOf(added));
      return given.concat(added);
    };
    rules.set(element, { defaults, isTokenized, apply });
  }
  return rules.size > 0 ? rules : undefined;
}

function defaultsIn(list: ReadonlyMap<string, AttributeDeclaration>): RawAttribute[] {
  return [...list.values()].flatMap(({ name, defaultValue }): RawAttribute[] =>
    defaultValue === undefined ? [] : [[name, defaultValue]],
  );
}

function costOf(attributes: readonly RawAttribute[]): number {
  return attributes.reduce((sum, [name, value]) => sum + name.length + value.length + 4, 0);
}
