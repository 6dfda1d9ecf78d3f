import { XmltabError } from '@xmltab/core';
import { LIMIT_OPTIONS, optionsIn } from '@xmltab/core/internal';
import { getTree, streamTree, viewTree } from '@xmltab/structure';
import { TREE_OPTIONS, VIEW_OPTIONS } from '@xmltab/structure/internal';
import { defineCommand, type Command } from '../command.js';
import { explore, EXPLORE_FLAGS } from '../explore.js';
import { INPUT_FLAGS } from '../flags/reading.js';
import { terminalWidth } from '../terminal/print.js';

const { plain, full, width } = VIEW_OPTIONS;
const TREE_FLAGS = { ...TREE_OPTIONS, plain, full, width };

export const command: Command = defineCommand({
  usage: 'tree INPUT...',
  description:
    'Draws the structure of XML: a line for each distinct path, with its count and, for values, ' +
    'the type, the fill rate and an example.',
  flags: {
    Tree: { ...TREE_FLAGS, ...EXPLORE_FLAGS },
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
      const hint = 'Use xmltab to-json for every node as JSON.';
      throw new XmltabError(
        'INVALID_OPTION',
        '--full draws the document, so it has no JSON form.',
        { hint },
      );
    }
    await explore(inputs, values, ({ input, options, terminal }) => {
      if (values.json) {
        return getTree(input, { ...options, depth: values.depth }).then((tops) =>
          JSON.stringify(tops, undefined, 2),
        );
      }
      const view = {
        ...options,
        ...optionsIn(values, TREE_FLAGS),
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
