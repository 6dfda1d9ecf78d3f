import { XmltabError } from '../error.js';
import { closest, quoted } from '../wording.js';
import type { Pairs } from './table-options.js';

/** The flag of a camelCase option. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** An error that names the option, the rule and the value. */
export function badOption(
  option: string,
  rule: string,
  value: unknown,
  hint?: string,
): XmltabError {
  const shown = typeof value === 'string' ? quoted(value) : JSON.stringify(value);
  return new XmltabError('INVALID_OPTION', `${flagOf(option)} ${rule}, but is ${shown}.`, { hint });
}

/** `value` if it is one of `choices`; the first choice if it is left out. */
export function oneOf<Choice extends string>(
  option: string,
  value: string | undefined,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  const choice = value === undefined ? choices[0] : choices.find((known) => known === value);
  if (choice !== undefined) return choice;
  const near = closest(String(value), choices);
  const hint = near === undefined ? undefined : `Did you mean ${near}?`;
  throw badOption(option, `must be one of ${choices.join(', ')}`, value, hint);
}

/** `value` if it is a whole number of at least `least`, or infinite; `fallback` if it is left out. */
export function wholeNumber(
  option: string,
  value: number | undefined,
  fallback: number,
  least = 1,
): number {
  if (value === undefined) return fallback;
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value;
  throw badOption(option, `must be a whole number from ${least} up`, value);
}

/** An option that takes one text or several, as a list. */
export function textList(option: string, value: string | readonly string[] | undefined): string[] {
  const list = [value ?? []].flat();
  if (list.every((item) => typeof item === 'string' && item.trim() !== '')) return list;
  throw badOption(option, 'must be text that is not empty', value);
}

export function pairList<Value extends string>(
  option: string,
  value: Pairs<Value> | undefined,
): (readonly [string, Value])[] {
  const pairs = isPairArray(value) ? [...value] : Object.entries(value ?? {});
  const names = new Set<string>();
  for (const [name, text] of pairs) {
    if (typeof value === 'string' || typeof text !== 'string') {
      throw badOption(option, 'must pair names with text', value);
    }
    if (names.has(name)) {
      throw new XmltabError('INVALID_OPTION', `${flagOf(option)} names ${quoted(name)} twice.`);
    }
    names.add(name);
  }
  return pairs;
}

function isPairArray<Value>(
  value: Pairs<Value> | undefined,
): value is readonly (readonly [string, Value])[] {
  return Array.isArray(value);
}
