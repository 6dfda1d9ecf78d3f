import { flagOf, LIMIT_OPTIONS, shellWord, terminalText } from '@xmltab/core/internal';
import { describe, type CandidateOptions } from '@xmltab/structure';
import { defineCommand, type Command, type Flags } from '../command.js';
import { COMMANDS } from '../commands.js';
import { explore, EXPLORE_FLAGS } from '../explore.js';
import { INPUT_FLAGS } from '../flags/reading.js';
import { descriptionText } from '../terminal/description.js';

export const command: Command = defineCommand({
  usage: 'inspect INPUT...',
  description:
    'Shows the encoding, the namespaces and the likely records of XML, best first, ' +
    'with the rows and columns of each and the command that converts it.',
  flags: { Inspect: EXPLORE_FLAGS, Input: INPUT_FLAGS, Limits: LIMIT_OPTIONS },
  examples: [
    ['xmltab inspect export.xml', 'See which tables a file can give'],
    ['xmltab inspect export.xml --at archive', 'Only the tables in one section'],
    ["xmltab inspect dumps/ --json | jq -r '.candidates[].command'", 'The commands alone'],
  ],
  run: (inputs, values) =>
    explore(inputs, values, async ({ opened, input, options, terminal }) => {
      for (const source of opened.sources) source.makeRereadable();
      const found = await describe(input, options);
      const candidates = found.candidates.map((candidate) => ({
        ...candidate,
        command: commandFor(inputs, candidate.options, values),
      }));
      const description = { ...found, candidates };
      if (values.json) return JSON.stringify(description, undefined, 2);
      const text = descriptionText(description, opened.sources.length, terminal);
      if (candidates.length < 2 || values.at !== undefined) return text;
      const whole = terminalText(commandFor(inputs, { tables: true }, values));
      return `${text}\n\nEverything, as tables that join\n   ${whole}`;
    }),
});

/** The conversion of the same inputs, read in the same way. */
function commandFor(
  inputs: readonly string[],
  options: CandidateOptions | { tables: true },
  values: object,
): string {
  const reading: Flags = { ...INPUT_FLAGS, ...LIMIT_OPTIONS };
  const given = Object.entries(values).filter(([name]) => Object.hasOwn(reading, name));
  const flags = [...Object.entries(options), ...given].flatMap(([name, value]) =>
    wordsFor(name, value),
  );
  const names = (inputs.length > 0 ? inputs : ['-']).map((name) =>
    /^-./.test(name) ? `./${name}` : name,
  );
  // A file named like a command would be taken for one.
  const verb = COMMANDS.has(names[0]!) ? ['convert'] : [];
  return ['xmltab', ...verb, ...names, ...flags].map(shellWord).join(' ');
}

function wordsFor(name: string, value: unknown): string[] {
  if (value === undefined) return [];
  if (typeof value === 'boolean')
    return [value ? flagOf(name) : flagOf(name).replace('--', '--no-')];
  const flag = name === 'records' ? '-r' : flagOf(name);
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.flatMap((item) => [flag, Array.isArray(item) ? item.join('=') : String(item)]);
}
