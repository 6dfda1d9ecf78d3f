// The command and the program that do what the page does, written from one set of options.
import { flagOf, shellWord, type OptionValue } from '@xmltab/core/internal';

export type Options = Readonly<Record<string, OptionValue | undefined>>;

export interface Snippets {
  readonly command: string;
  readonly program: string;
}

/** `command` is left out where the line works without it. */
export function commandLine(
  command: string | undefined,
  inputs: readonly string[],
  options: Options,
  output: string,
): string {
  const flags = [...Object.entries(options).flatMap(flagWords), '-o', output];
  const looksLikeFlag = inputs.some((name) => name.startsWith('-'));
  const words = looksLikeFlag ? [...flags, '--', ...inputs] : [...inputs, ...flags];
  return ['xmltab', ...(command ? [command] : []), ...words].map(shellWord).join(' ');
}

function flagWords([name, value]: [string, Options[string]]): string[] {
  const flag = flagOf(name);
  if (value === undefined) return [];
  if (typeof value === 'boolean') return [value ? flag : flag.replace('--', '--no-')];
  if (typeof value !== 'object') return [flag, String(value)];
  if (!isList(value)) {
    const pairs = Object.entries(value).map(
      ([key, text]) => `${key.replaceAll('=', '\\=')}=${text}`,
    );
    return pairs.flatMap((pair) => [flag, pair]);
  }
  const items = value.map((item) => item.replaceAll(',', '\\,'));
  // A backslash at the end of a name would escape the comma after it.
  if (items.some((item) => item.endsWith('\\'))) return items.flatMap((item) => [flag, item]);
  return [flag, items.join(',')];
}

function isList(value: OptionValue): value is readonly string[] {
  return Array.isArray(value);
}

/** A value as TypeScript. */
export function literal(value: OptionValue): string {
  if (typeof value === 'boolean' || typeof value === 'number') return String(value);
  if (isList(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value === 'object') {
    const pairs = Object.entries(value).map(([key, text]) => `${literal(key)}: ${literal(text)}`);
    return `{ ${pairs.join(', ')} }`;
  }
  const escaped = JSON.stringify(value).slice(1, -1);
  return `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The last argument of a call, with the comma before it, or nothing if no option is set. */
export function optionsArgument(options: Options, ...more: string[]): string {
  const entries = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}: ${literal(value)}`],
  );
  const lines = [...entries, ...more].map((entry) => `  ${entry},\n`);
  return lines.length === 0 ? '' : `, {\n${lines.join('')}}`;
}
