// Every option that this package adds to core's. The command makes its flags from these tables.
import type { OptionTable } from '@xmltab/core/internal';

export const SCAN_OPTIONS = {
  at: {
    type: 'string',
    pattern: [/\S/, 'a tag name or an XPath'],
    describe: 'XPATH: look only at these elements, by tag name or XPath',
  },
  onNotice: { type: 'function' },
} as const satisfies OptionTable;

export const PATH_OPTIONS = {
  terminal: { type: 'boolean', describe: 'Keep the leaves: paths that never hold an element' },
  markTerminal: { type: 'string', describe: 'TEXT: put this before each leaf' },
  terminalParents: { type: 'boolean', describe: 'Keep the parents of leaves' },
  attributes: { type: 'boolean', describe: 'Add the paths of attributes' },
} as const satisfies OptionTable;

export const TREE_OPTIONS = {
  depth: { type: 'number', describe: 'N: show this many levels; the root is level 1' },
} as const satisfies OptionTable;

export const VIEW_OPTIONS = {
  plain: { type: 'boolean', describe: 'Show only the names of elements' },
  full: { type: 'boolean', describe: 'Show every node of the document, without values' },
  width: { type: 'number', describe: "N: cut examples to fit N columns (the terminal's)" },
  idAndClass: { type: 'boolean' },
  header: { type: 'boolean' },
  color: { type: 'boolean' },
} as const satisfies OptionTable;
