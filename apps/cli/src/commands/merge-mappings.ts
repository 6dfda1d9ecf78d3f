import { mappingToText, mergeMappings, XmltabError } from '@xmltab/core';
import { counted } from '@xmltab/core/internal';
import { readWholeFile } from '@xmltab/io/node';
import { defineCommand, type Command } from '../command.js';
import { OUTPUT_FILE_FLAG } from '../flags/document.js';
import { SUMMARY_FLAGS } from '../flags/reading.js';
import { mappingSize } from '../mapped.js';
import { print } from '../terminal/print.js';
import { withSummary, writtenTo } from '../terminal/summary.js';

export const command: Command = defineCommand({
  usage: 'merge-mappings MAPPING... [-o FILE]',
  description:
    'Joins mappings into one that fits the inputs of them all: the union of their tables and columns, with types widened. Columns follow the order of the mappings, and numbered ones such as maps/*.json are taken by number.',
  flags: {
    Output: {
      ...OUTPUT_FILE_FLAG,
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
        hint: 'Name the files that xmltab convert --save-mapping wrote.',
      });
    }
    await withSummary(values, inputs, async () => {
      const { output } = values;
      const paths = inShardOrder(inputs);
      const mapping = mergeMappings(
        paths.map((path) => readWholeFile(path)),
        paths,
      );
      await print(mappingToText(mapping), output, inputs);
      const headline = `${mappingSize(mapping)} from ${counted(inputs.length, 'mapping')}${writtenTo(output)}`;
      return { headline, report: { notices: [] } };
    });
  },
});

/**
 * A shell lists `maps/*.json` with 10 before 2, which would put the columns of shard 10 first. Paths
 * that differ only in their numbers and come in such an order are sorted by number. Any other order
 * is the user's own.
 */
function inShardOrder(paths: readonly string[]): readonly string[] {
  const areNumbered = new Set(paths.map((path) => path.replace(/\d+/g, '0'))).size === 1;
  // Locales differ in where punctuation sorts, and some ignore it.
  const sortKeys = [
    (path: string) => path,
    (path: string) => path.replace(/[^\da-z]/gi, ' '),
    (path: string) => path.replace(/[^\da-z]/gi, ''),
  ];
  const isShellOrder = sortKeys.some((keyOf) =>
    paths.every((path, index) => index === 0 || keyOf(paths[index - 1]!) <= keyOf(path)),
  );
  if (!areNumbered || !isShellOrder) return paths;
  return paths.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}
