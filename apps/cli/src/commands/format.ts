import type { Notice } from '@xmltab/core';
import { LIMIT_OPTIONS, notice } from '@xmltab/core/internal';
import type { XmlDocument } from '@xmltab/document';
import { defineCommand, type Command } from '../command.js';
import { doneWith, readDocument, soleSource, withDocumentOutput } from '../documents.js';
import { INCLUDE_FLAGS, MARKUP_FLAGS, OUTPUT_FILE_FLAG } from '../flags/document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { withSources } from '../inputs.js';
import { layoutOf } from '../layout.js';

export const command: Command = defineCommand({
  usage: 'format INPUT [-o FILE]',
  description:
    'Indents or minifies a document. Text, mixed content and xml:space="preserve" stay as they are.',
  flags: {
    Output: {
      ...OUTPUT_FILE_FLAG,
      format: {
        type: 'string',
        alias: 'f',
        choices: ['xml', 'html'],
        describe: 'the syntax to write (as it was read)',
      },
      ...MARKUP_FLAGS,
      ...SUMMARY_FLAGS,
    },
    Input: { ...INPUT_FLAGS, ...INCLUDE_FLAGS },
    Limits: LIMIT_OPTIONS,
  },
  examples: [
    ['xmltab format feed.xml', 'Indent by two spaces'],
    ['xmltab format feed.xml --minify -o small.xml', 'Drop the layout'],
    ['xmltab format page.html --html --format xml', 'HTML as well-formed XML'],
  ],
  async run(inputs, values) {
    const html = values.format === undefined ? values.html : values.format === 'html';
    const options = { ...values, ...layoutOf(values), html };
    await withSources(inputs, values, (opened) =>
      withDocumentOutput(opened, values, async (write) => {
        const document = await readDocument(soleSource(opened, 'format'), opened, values);
        await write(document.toBytes(options));
        return doneWith(document, 'Formatted', dtdNotices(document));
      }),
    );
  },
});

function dtdNotices({ doctype }: XmlDocument): Notice[] {
  const attributes = [...(doctype?.attributes.values() ?? [])].flatMap((own) => [...own.values()]);
  const hasDefaults = attributes.some(({ defaultValue }) => defaultValue !== undefined);
  if (!hasDefaults && !doctype?.entities.size) return [];
  const message = "The DTD's entities and attribute defaults are written out where they apply.";
  return [notice('DTD_APPLIED', 'altered', message)];
}
