import { ByteBuffer, LIMIT_OPTIONS, optionsIn } from '@xmltab/core/internal';
import { readJson } from '@xmltab/document';
import { FROM_OBJECT_OPTIONS } from '@xmltab/document/internal';
import { defineCommand, type Command } from '../command.js';
import { doneWith, soleSource, withDocumentOutput } from '../documents.js';
import { MARKUP_FLAGS, OUTPUT_FILE_FLAG } from '../flags/document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { withSources } from '../inputs.js';
import { layoutOf } from '../layout.js';

const { encoding, httpHeader, httpTimeout } = INPUT_FLAGS;

export const command: Command = defineCommand({
  usage: 'from-json INPUT [-o FILE]',
  description:
    'Writes JSON as XML: either form that to-json gives, or any other JSON. For flat rows, ' +
    'to-xml has more to offer.',
  flags: {
    Output: {
      ...OUTPUT_FILE_FLAG,
      root: { type: 'string', describe: 'NAME: a root element to put around the JSON' },
      item: { type: 'string', describe: 'NAME: the members of an array that has no key (item)' },
      ...MARKUP_FLAGS,
      ...SUMMARY_FLAGS,
    },
    Input: {
      ordered: {
        type: 'boolean',
        describe: 'Read the ordered form (detected; --no-ordered: never)',
      },
      encoding,
      httpHeader,
      httpTimeout,
      maxDepth: LIMIT_OPTIONS.maxDepth,
    },
  },
  examples: [
    ['xmltab from-json book.json -o book.xml', 'Undo to-json'],
    ['xmltab from-json people.json --root people --item person', 'An array as XML'],
  ],
  async run(inputs, values) {
    const layout = layoutOf(values);
    await withSources(inputs, { ...values, useCharset: false }, (opened) =>
      withDocumentOutput(opened, values, async (write) => {
        const source = soleSource(opened, 'from-json');
        const json = new ByteBuffer();
        for await (const chunk of source.open()) json.addBytes(chunk);
        const document = readJson(json.contents(), {
          ...optionsIn(values, FROM_OBJECT_OPTIONS),
          file: source.name,
        });
        // The ordered form brings its own layout, as blank text.
        const hasLayout = document.findBoolean('/*/text()[not(normalize-space())]');
        const isAsked = values.indent !== undefined || values.minify;
        const own = hasLayout && !isAsked ? { indent: undefined } : layout;
        await write(document.toBytes({ ...values, ...own, html: document.isHtml }));
        return doneWith(document, 'Made');
      }),
    );
  },
});
