import { LIMIT_OPTIONS, optionsIn, terminalText } from '@xmltab/core/internal';
import { getPaths } from '@xmltab/structure';
import { PATH_OPTIONS } from '@xmltab/structure/internal';
import { defineCommand, type Command } from '../command.js';
import { explore, EXPLORE_FLAGS } from '../explore.js';
import { INPUT_FLAGS } from '../flags/reading.js';

export const command: Command = defineCommand({
  usage: 'paths INPUT...',
  description:
    'Lists each distinct element path once, in first-seen order. Each works as --records.',
  flags: {
    Paths: { ...PATH_OPTIONS, ...EXPLORE_FLAGS },
    Input: INPUT_FLAGS,
    Limits: LIMIT_OPTIONS,
  },
  examples: [
    ['xmltab paths orders.xml', 'Every element path'],
    ['xmltab paths orders.xml --terminal --attributes', 'Every place that can hold a value'],
    ["xmltab paths orders.xml --mark-terminal '>>'", 'Every path, with the leaves marked'],
  ],
  run: (inputs, values) =>
    explore(inputs, values, async ({ input, options, terminal }) => {
      const paths = await getPaths(input, { ...options, ...optionsIn(values, PATH_OPTIONS) });
      if (values.json) return JSON.stringify(paths, undefined, 2);
      // A namespace in a predicate is the document's own text.
      return (terminal ? paths.map(terminalText) : paths).join('\n');
    }),
});
