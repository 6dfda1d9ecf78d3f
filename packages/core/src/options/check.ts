import { XmltabError } from '../error.js';
import { notice, type Notice } from '../notice.js';
import { option, phrase, type Words } from '../remedy.js';
import { closest, quoted } from '../wording.js';
import type { ReadOptions } from '../xml/options.js';
import type { RunOptions } from '../xml/source.js';
import type { Pairs } from './table-options.js';

/** What an option takes. The command reads each from text: `size` as `500MB`, `list` as `a,b`. */
export type OptionType =
  | 'boolean'
  | 'string'
  /** Text, or `false`. */
  | 'negatable'
  /** A whole number. */
  | 'number'
  | 'size'
  /** One text or several. */
  | 'strings'
  | 'list'
  /** Names with a text each. */
  | 'pairs'
  | 'function'
  /** Something that is checked where it is used, such as a mapping or a signal. */
  | 'other';

/** One option: how it is checked, and how the command's help and the manual show it. */
export interface OptionSpec {
  readonly type: OptionType;
  /** Starts with the value's name where that helps: `N: stop after N rows`. Without it, no flag. */
  readonly describe?: string;
  readonly alias?: string;
  /** The values allowed. For several texts or `pairs`, those of each text. */
  readonly choices?: readonly string[];
  /** Whether it is on by default, so that its flag is `--no-…`. */
  readonly isOn?: boolean;
  /** The bounds of a number. By default, from 1 up. */
  readonly range?: readonly [least: number, most: number];
  /** What a text must match, and that rule in words. */
  readonly pattern?: readonly [RegExp, string];
}

/** Options by their camelCase names. */
export type OptionTable = Readonly<Record<string, OptionSpec>>;

/** An error that names the option, the rule and the value. */
export function badOption(name: string, rule: Words, value: unknown, hint?: Words): XmltabError {
  const reason = phrase`${option(name)} ${rule}, but is ${shown(value)}.`;
  return new XmltabError('INVALID_OPTION', reason, { hint });
}

/** Throws unless every option that `table` knows has a usable value. `null` counts as left out. */
export function checkOptions(options: object, table: OptionTable): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new XmltabError(
      'INVALID_OPTION',
      `The options must be an object, not ${shown(options)}.`,
    );
  }
  for (const [name, value] of Object.entries(options)) {
    if (value != null && Object.hasOwn(table, name)) checkValue(name, table[name]!, value);
  }
}

/** Checks the reading options that a table cannot describe. */
export function checkReadOptions({ dtd, signal }: ReadOptions & RunOptions): void {
  if (dtd !== undefined && typeof dtd !== 'string' && !ArrayBuffer.isView(dtd)) {
    throw badOption('dtd', 'must be text or bytes', dtd);
  }
  if (signal !== undefined && typeof signal.aborted !== 'boolean') {
    throw badOption('signal', 'must be an AbortSignal', signal);
  }
}

/** A notice for each option that none of `tables` knows, and that therefore does nothing. */
export function unknownOptions(options: object, ...tables: readonly OptionTable[]): Notice[] {
  const known = tables.flatMap((table) => Object.keys(table));
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || known.includes(name)) return [];
    const near = closest(name, known);
    const hint = near && phrase`Did you mean ${option(near)}?`;
    const message = `There is no option ${quoted(name)}, so it did nothing.`;
    return [notice('UNKNOWN_OPTION', 'info', message, { hint, items: [{ name }] })];
  });
}

/** Those of the options that `tables` know and that have a value, to pass on to another call. */
export function optionsIn<Options extends object>(
  options: Options,
  ...tables: readonly OptionTable[]
): Partial<Options> {
  const known = Object.entries(options).filter(
    ([name, value]) => value != null && tables.some((table) => Object.hasOwn(table, name)),
  );
  return Object.fromEntries(known) as Partial<Options>;
}

/** `checkOptions`, then `unknownOptions`. */
export function optionNotices(options: object, table: OptionTable): Notice[] {
  checkOptions(options, table);
  return unknownOptions(options, table);
}

function checkValue(name: string, spec: OptionSpec, value: unknown): void {
  const { type, choices, range: [least, most] = [1, Infinity], pattern } = spec;
  const expect = (holds: boolean, rule: string): void => {
    if (!holds) throw badOption(name, `must be ${rule}`, value);
  };
  if (type === 'boolean') {
    expect(typeof value === 'boolean' || value === 0 || value === 1, 'true or false');
  } else if (type === 'number' || type === 'size') {
    wholeNumber(name, value as number, 0, least, most);
  } else if (type === 'strings' || type === 'list') {
    const isText = (item: unknown): boolean => typeof item === 'string' && item.trim() !== '';
    expect([value].flat().every(isText), 'text that is not empty');
    if (choices) for (const text of [value].flat()) oneOf(name, text as string, choices);
  } else if (type === 'pairs') {
    for (const [, text] of pairList(name, value as Pairs<string>)) {
      if (choices) oneOf(name, text, choices);
    }
  } else if (type === 'function') {
    expect(typeof value === 'function', 'a function');
  } else if (choices) {
    oneOf(name, value as string, choices);
  } else if (type === 'string' || (type === 'negatable' && value !== false)) {
    expect(typeof value === 'string', type === 'string' ? 'text' : 'text or false');
    if (pattern) expect(pattern[0].test(value as string), pattern[1]);
  }
}

/** `value` if it is one of `choices`; the first choice if it is left out. */
export function oneOf<Choice extends string>(
  name: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = value === undefined ? choices[0] : choices.find((known) => known === value);
  if (choice !== undefined) return choice;
  const near = closest(String(value), choices);
  const hint = near === undefined ? undefined : `Did you mean ${near}?`;
  throw badOption(name, `must be one of ${choices.join(', ')}`, value, hint);
}

/** `value` if it is a whole number within the bounds, or infinite; `fallback` if it is left out. */
export function wholeNumber(
  name: string,
  value: number | undefined,
  fallback: number,
  least = 1,
  most = Infinity,
): number {
  if (value === undefined) return fallback;
  const isWhole = Number.isInteger(value) || value === Infinity;
  if (isWhole && value >= least && value <= most) return value;
  const bound = most === Infinity ? 'up' : `to ${most}`;
  throw badOption(name, `must be a whole number from ${least} ${bound}`, value);
}

/** An option that pairs names with text, as a list. */
export function pairList<Value extends string>(
  name: string,
  value: Pairs<Value> | undefined,
): (readonly [string, Value])[] {
  const isListed = Array.isArray(value) || value instanceof Map;
  const pairs: unknown[] = isListed
    ? [...(value as Iterable<unknown>)]
    : Object.entries(value ?? {});
  const isPair = (pair: unknown): pair is [string, Value] =>
    Array.isArray(pair) && typeof pair[0] === 'string' && typeof pair[1] === 'string';
  if (typeof (value ?? {}) !== 'object' || !pairs.every(isPair)) {
    throw badOption(name, 'must pair names with text', value);
  }
  const keys = new Set<string>();
  for (const [key] of pairs) {
    if (keys.has(key)) {
      throw new XmltabError('INVALID_OPTION', phrase`${option(name)} names ${quoted(key)} twice.`);
    }
    keys.add(key);
  }
  return pairs;
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object') return `${value as number}`;
  try {
    return JSON.stringify(value).slice(0, 200);
  } catch {
    return 'an object';
  }
}
