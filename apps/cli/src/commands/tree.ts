import { XmltabError } from '@xmltab/core';
import { LIMIT_OPTIONS } from '@xmltab/core/internal';
import { getTree, streamTree, viewTree } from '@xmltab/structure';
import { defineCommand, type Command } from '../command.js';
import { explore, EXPLORE_FLAGS } from '../explore.js';
import { INPUT_FLAGS } from '../flags/reading.js';
import { terminalWidth } from '../terminal/print.js';

export const command: Command = defineCommand({
  usage: 'tree INPUT...',
  description:
    'Draws the structure of XML: a line for each distinct path, with its count and, for values, ' +
    'the type, the fill rate and an example.',
  flags: {
    Tree: {
      depth: { type: 'number', describe: 'N: show this many levels; the root is level 1' },
      plain: { type: 'boolean', describe: 'Show only the names of elements' },
      full: { type: 'boolean', describe: 'Show every node of the document, without values' },
      width: { type: 'number', describe: "N: cut examples to fit N columns (the terminal's)" },
      ...EXPLORE_FLAGS,
    },
    Input: INPUT_FLAGS,
    Limits: LIMIT_OPTIONS,
  },
  examples: [
    ['xmltab tree orders.xml', 'See what is in a file'],
    ['xmltab tree dump.xml.gz --depth 3', 'Only the top three levels'],
    ['xmltab tree orders.xml --at line', 'Only what the line elements hold'],
  ],
  async run(inputs, values) {
    if (values.json && values.full) {
      throw new XmltabError(
        'INVALID_OPTION',
        '--full draws the document, so it has no JSON form.',
        {
          hint: 'Use xmltab to-json for every node as JSON.',
        },
      );
    }
    await explore(inputs, values, ({ input, options, terminal }) => {
      if (values.json) {
        return getTree(input, options).then((tops) => JSON.stringify(tops, undefined, 2));
      }
      const view = {
        ...options,
        // Through a pager, standard error is still the terminal.
        width: values.width ?? terminal?.width ?? terminalWidth(2),
        color: terminal?.color,
        header: terminal !== undefined,
        idAndClass: 'html' in values && values.html === true,
      };
      return values.full ? streamTree(input, view) : viewTree(input, view);
    });
  },
});
