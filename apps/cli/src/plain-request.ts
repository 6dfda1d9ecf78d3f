import type { Request } from './arguments.js';
import { flagsOf, type Command } from './command.js';
import { keyOf, valueOf } from './flag-values.js';

/**
 * Reads a command line of inputs and whole flags, each value after its flag. Loading yargs takes
 * longer than converting a small file, so it gets only what is left: nothing is returned for that.
 */
export function plainRequest(command: Command, args: readonly string[]): Request | undefined {
  const flags = [...flagsOf(command)];
  const inputs: string[] = [];
  const given = new Map<string, unknown[]>();
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!;
    if (!word.startsWith('-')) {
      inputs.push(word);
      continue;
    }
    const found = flags.find(
      ([name, { alias }]) => word === `--${keyOf(name)}` || (alias && word === `-${alias}`),
    );
    if (!found) return undefined;
    const [name, { type }] = found;
    const next = args[at + 1];
    // yargs lets a switch take `true` or `false`, and has rules of its own for quotes and dashes.
    const isOdd =
      type === 'boolean' ? /^(true|false)$/.test(next ?? '') : !/^[^-"']/.test(next ?? '');
    if (isOdd) return undefined;
    given.set(name, [...(given.get(name) ?? []), type === 'boolean' ? true : args[++at]]);
  }
  const values = flags.flatMap(([name, flag]) =>
    given.has(name) ? [[name, valueOf(name, flag, given.get(name)!)] as const] : [],
  );
  return { inputs, values: Object.fromEntries(values) };
}
