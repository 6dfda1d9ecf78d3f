import { mappingToText, mergeMappings, XmltabError } from '@xmltab/core';
import { counted } from '@xmltab/core/engine';
import { readWholeFile } from '@xmltab/io/node';
import { defineCommand, type Command } from '../command.js';
import { SUMMARY_FLAGS } from '../flags/reading.js';
import { mappingSize } from '../mapped.js';
import { print } from '../terminal/print.js';
import { withSummary } from '../terminal/summary.js';

export const command: Command = defineCommand({
  usage: 'merge-mappings MAPPING... [-o FILE]',
  description:
    'Joins mappings into one that fits the inputs of them all: the union of their tables and columns, with types widened.',
  flags: {
    Output: {
      output: { type: 'string', alias: 'o', describe: 'FILE: where to write' },
      quiet: SUMMARY_FLAGS.quiet,
    },
  },
  examples: [
    ['xmltab data/ --shard 1/8 --save-mapping maps/1.json', 'Survey each shard'],
    ['xmltab merge-mappings maps/*.json -o mapping.json', 'Join what they found'],
    [
      'xmltab data/ --shard 1/8 --mapping mapping.json -o parts --format parquet',
      'Convert each shard, all with one schema',
    ],
  ],
  async run(inputs, values) {
    if (inputs.length === 0) {
      throw new XmltabError('INVALID_OPTION', 'No mapping was given.', {
        hint: 'Name the files that --save-mapping wrote.',
      });
    }
    await withSummary(values, inputs, async () => {
      const { output } = values;
      const mapping = mergeMappings(
        inputs.map((input) => readWholeFile(input)),
        inputs,
      );
      await print(mappingToText(mapping), output, inputs);
      const target = output === undefined || output === '-' ? '' : `, written to ${output}`;
      const headline = `${mappingSize(mapping)} from ${counted(inputs.length, 'mapping')}${target}`;
      return { headline, report: { notices: [] } };
    });
  },
});
