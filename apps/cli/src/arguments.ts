import { XmltabError } from '@xmltab/core';
import { closest } from '@xmltab/core/internal';
import type { Argv } from 'yargs';
import { version } from '../package.json';
import { COMMAND_NAMES, COMMAND_SUMMARIES } from './command-names.js';
import { flagsOf, type Command, type Flag } from './command.js';
import { keyOf, valueOf } from './flag-values.js';

/** What a command line asks for: a run, or just some text such as the help. */
export type Request = { inputs: string[]; values: object } | { text: string };

/** Reads a command's arguments with yargs. `isDefault` says that no command was named. */
export async function readArguments(
  command: Command,
  args: string[],
  isDefault: boolean,
): Promise<Request> {
  const flags = flagsOf(command);
  const { default: yargs } = await import('yargs');
  const given = parser(command, yargs(args)).parseSync();
  if (given.help) return { text: await helpText(command, isDefault, yargs([])) };
  if (given.version) return { text: version };

  const known = new Set(['_', '$0', 'help', 'h', 'version']);
  const values: Record<string, unknown> = {};
  for (const [name, flag] of flags) {
    const key = keyOf(name);
    known.add(key).add(flag.alias ?? key);
    if (given[key] !== undefined) values[name] = valueOf(name, flag, [given[key]].flat());
  }
  const unknown = Object.keys(given).find((key) => !known.has(key));
  if (unknown !== undefined) throw unknownFlag(unknown, given[unknown] === false, flags);
  return { inputs: given._.map(String), values };
}

function base(blank: Argv): Argv {
  // Values stay as they were typed: `--empty 007`, `--only a.b`, `--missing -`.
  return blank
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'nargs-eats-options': true,
    })
    .locale('en')
    .help(false)
    .version(false)
    .option('help', { alias: 'h', type: 'boolean', describe: 'Show this help' })
    .option('version', { type: 'boolean', describe: 'Show the version' })
    .fail((message: string) => {
      const flag = /^Not enough arguments following: (.*)/.exec(message)?.[1];
      const reason = flag ? `${flag.length > 1 ? '--' : '-'}${flag} needs a value.` : message;
      throw new XmltabError('INVALID_OPTION', reason);
    });
}

function parser(command: Command, blank: Argv): Argv {
  const argv = base(blank);
  for (const [name, { type, alias }] of flagsOf(command)) {
    argv.option(
      keyOf(name),
      type === 'boolean' ? { type, alias } : { type: 'string', nargs: 1, alias },
    );
  }
  return argv;
}

async function helpText(command: Command, isDefault: boolean, blank: Argv): Promise<string> {
  const width = Math.max(...COMMAND_NAMES.map((name) => name.length));
  const others = COMMAND_NAMES.map(
    (name) => `\n  ${name.padEnd(width)}  ${COMMAND_SUMMARIES[name]}`,
  );
  const commands = isDefault
    ? `\n\nCommands (xmltab COMMAND --help for each):${others.join('')}`
    : '';
  const argv = base(blank)
    .usage(`Usage: xmltab ${command.usage}\n\n${command.description}${commands}`)
    .wrap(Math.min(100, process.stdout.columns || 80));
  // The type declarations of yargs lack this method.
  (argv as Argv & { usageConfiguration(options: object): void }).usageConfiguration({
    'hide-types': true,
  });
  for (const [title, group] of Object.entries(command.flags)) {
    for (const [name, flag] of Object.entries(group)) {
      argv.option(`${flag.isOn ? 'no-' : ''}${keyOf(name)}`, {
        alias: flag.alias,
        describe: helpLine(flag),
        group: `${title}:`,
      });
    }
  }
  // yargs would wrap a command in two, and it could no longer be pasted.
  const examples = command.examples.map(([line, purpose]) => `\n  # ${purpose}\n  ${line}`);
  return `${await argv.getHelp()}\n\nExamples:${examples.join('\n')}`;
}

function helpLine({ type, choices, describe }: Flag): string {
  if (!choices) return describe;
  return type === 'pairs' || type === 'list'
    ? `${describe}: ${choices.join(', ')}`
    : `${choices.join('|')}: ${describe}`;
}

function unknownFlag(
  key: string,
  isNegated: boolean,
  flags: ReadonlyMap<string, Flag>,
): XmltabError {
  const typed = key.length === 1 ? `-${key}` : `--${isNegated ? 'no-' : ''}${key}`;
  const names = [...flags].map(([name, { isOn }]) => `--${isOn ? 'no-' : ''}${keyOf(name)}`);
  const near =
    key.length > 1
      ? (names.find((name) => name.startsWith(typed)) ?? closest(typed, names))
      : undefined;
  return new XmltabError('INVALID_OPTION', `There is no flag ${typed}.`, {
    hint: near === undefined ? 'Use --help to list the flags.' : `Did you mean ${near}?`,
  });
}
