import { mappingToTypeScript, parseMapping, XmltabError } from '@xmltab/core';
import { readWholeFile } from '@xmltab/io/node';
import { defineCommand, type Command } from '../command.js';
import { OUTPUT_FILE_FLAG } from '../flags/document.js';
import { print } from '../terminal/print.js';

export const command: Command = defineCommand({
  usage: 'types MAPPING [-o FILE]',
  description: 'Prints a TypeScript interface for the rows of each table of a mapping.',
  flags: {
    Output: {
      ...OUTPUT_FILE_FLAG,
      name: {
        type: 'string',
        describe: "NAME: the interface of a single table (the table's name)",
      },
    },
  },
  examples: [
    ['xmltab orders.xml --save-mapping orders.json -o orders.csv', 'Save a mapping'],
    ['xmltab types orders.json --name Order -o order.ts', 'The type for xmlToTable<Order>'],
  ],
  async run(inputs, { name, output }) {
    const [path, other] = inputs;
    if (path === undefined || other !== undefined) {
      throw new XmltabError('INVALID_OPTION', `types takes one mapping, not ${inputs.length}.`, {
        hint: 'Name the file that xmltab convert --save-mapping wrote.',
      });
    }
    const mapping = parseMapping(readWholeFile(path), path);
    if (name !== undefined && mapping.kind === 'linked') {
      throw new XmltabError(
        'INVALID_OPTION',
        '--name names one table, and this mapping has linked tables.',
        {
          hint: 'Leave it out: each interface is named after its table.',
        },
      );
    }
    await print(mappingToTypeScript(mapping, name), output, inputs);
  },
});
