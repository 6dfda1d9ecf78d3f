/*
 * Messages mention options, and each front end spells those its own way: the library as
 * `explode: "line"`, the command as `--explode line`, the page as a button. So a message is written
 * as a phrase, in which every option is data:
 *
 *   phrase`Use ${set({ explode: 'line' })} for a row each, or leave out ${unset('limit')}.`
 */
import { shellWord } from './wording.js';

export type OptionValue =
  string | number | boolean | readonly string[] | Readonly<Record<string, string>>;

/** A change to a run that would help. */
export type Remedy =
  /** Give these options, beside those given already. */
  | { readonly set: Readonly<Record<string, OptionValue>> }
  /** Leave this option out. */
  | { readonly unset: string }
  /** Give this option a value of your own, which `placeholder` describes. */
  | { readonly option: string; readonly placeholder?: string }
  /** Do another job: `command` names it on the command line, and `call` in a program. */
  | { readonly command: string; readonly call: string };

/** Text with options in it. Plain data. */
export type Phrase = readonly (string | Remedy)[];

export type Words = string | Phrase;

export function set(options: Readonly<Record<string, OptionValue>>): Remedy {
  return { set: options };
}

export function unset(name: string): Remedy {
  return { unset: name };
}

export function option(name: string, placeholder?: string): Remedy {
  return { option: name, ...(placeholder !== undefined && { placeholder }) };
}

export function command(name: string, call: string): Remedy {
  return { command: name, call };
}

/** A template tag that keeps remedies as data, and takes in other phrases. */
export function phrase(
  texts: TemplateStringsArray,
  ...values: readonly (Words | Remedy | number)[]
): Phrase {
  const parts = texts.flatMap((text, index) => {
    const value = values[index] ?? '';
    return [text, typeof value === 'number' ? String(value) : value].flat();
  });
  return parts.filter((part) => part !== '');
}

/** Sentences one after another, without those that are missing. */
export function sentences(...all: readonly (Words | false | undefined)[]): Phrase {
  return all.flatMap((words) => (words ? [' ', words].flat() : [])).slice(1);
}

export function remediesIn(words: Words | undefined): Remedy[] {
  return [words ?? []].flat().filter((part) => typeof part !== 'string');
}

/** Words as text, with each remedy spelled by `spell`: by default, as a program would write it. */
export function worded(words: Words, spell: (remedy: Remedy) => string = asOption): string {
  if (typeof words === 'string') return words;
  return words.map((part) => (typeof part === 'string' ? part : spell(part))).join('');
}

/** The command has a flag for these jobs, where the library has a function. */
const CALLS = new Map([
  ['tables', 'xmlToTables'],
  ['saveMapping', 'xmlToMapping'],
]);

/** These flags call for a function when they are turned on, but are also options of other calls. */
const CALLS_WHEN_ON = new Map([
  ['html', 'readHtml'],
  ['ordered', 'toJSON'],
]);

function asOption(remedy: Remedy): string {
  if ('command' in remedy) return `\`${remedy.call}\``;
  if ('set' in remedy) {
    const pairs = Object.entries(remedy.set).map(
      ([name, value]) =>
        (value === true ? CALLS_WHEN_ON.get(name) : undefined) ??
        CALLS.get(name) ??
        `${name}: ${JSON.stringify(value)}`,
    );
    return `\`${pairs.join(', ')}\``;
  }
  const name = 'unset' in remedy ? remedy.unset : remedy.option;
  return `\`${CALLS.get(name) ?? name}\``;
}

/** The flag of a camelCase option. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A remedy as it is typed on the command line. */
export function asFlag(remedy: Remedy): string {
  if ('command' in remedy) return `xmltab ${remedy.command}`;
  if ('unset' in remedy) return flagOf(remedy.unset);
  if ('option' in remedy) return [flagOf(remedy.option), remedy.placeholder ?? []].flat().join(' ');
  return Object.entries(remedy.set)
    .flatMap(([name, value]) => flagWords(flagOf(name), withCommasEscaped(name, value)))
    .join(' ');
}

/** The command splits the value of these two flags at its commas. */
function withCommasEscaped(name: string, value: OptionValue): OptionValue {
  const isList = (name === 'only' || name === 'exclude') && typeof value === 'string';
  return isList ? value.replaceAll(',', '\\,') : value;
}

function flagWords(flag: string, value: OptionValue): string[] {
  if (typeof value === 'boolean') return [value ? flag : flag.replace('--', '--no-')];
  if (typeof value !== 'object') return [flag, shellWord(String(value))];
  const texts: readonly string[] = Array.isArray(value)
    ? value
    : Object.entries(value).map(([name, text]) => `${name.replaceAll('=', '\\=')}=${text}`);
  return texts.flatMap((text) => [flag, shellWord(text)]);
}
