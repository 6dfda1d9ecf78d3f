import {
  asFlag,
  LIMIT_OPTIONS,
  optionsIn,
  set,
  shellWord,
  terminalText,
} from '@xmltab/core/internal';
import { describe, type CandidateOptions } from '@xmltab/structure';
import { commandNamed } from '../command-names.js';
import { defineCommand, type Command, type Values } from '../command.js';
import { explore, EXPLORE_FLAGS } from '../explore.js';
import { INPUT_FLAGS } from '../flags/reading.js';
import { descriptionText } from '../terminal/description.js';
import { noticeWithFlags } from '../terminal/flag-wording.js';

const READING_FLAGS = { ...INPUT_FLAGS, ...LIMIT_OPTIONS };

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
      const found = await describe(input, options);
      const candidates = found.candidates.map((candidate) => ({
        ...candidate,
        command: commandFor(inputs, candidate.options, values),
      }));
      const description = { ...found, candidates, notices: found.notices.map(noticeWithFlags) };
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
  { records, ...options }: CandidateOptions & { readonly tables?: true },
  values: Values<typeof READING_FLAGS>,
): string {
  const { ns, ...reading } = optionsIn(values, READING_FLAGS);
  const flags = asFlag(set({ ...options, ...reading, ns: Object.fromEntries(ns ?? []) }));
  const names = (inputs.length > 0 ? inputs : ['-']).map((name) =>
    /^-./.test(name) ? `./${name}` : name,
  );
  // A file named like a command would be taken for one.
  const verb = commandNamed(names[0]) ? ['convert'] : [];
  const words = ['xmltab', ...verb, ...names, ...(records === undefined ? [] : ['-r', records])];
  return `${words.map(shellWord).join(' ')} ${flags}`.trimEnd();
}
