import { XmltabError, type Notice } from '@xmltab/core';
import { flagOf, LIMIT_OPTIONS, optionsIn, VALUE_OPTIONS } from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { TO_OBJECT_OPTIONS } from '@xmltab/document/internal';
import { defineCommand, type Command } from '../command.js';
import { doneWith, readDocument, soleSource, withDocumentOutput } from '../documents.js';
import { INCLUDE_FLAGS, LAYOUT_FLAGS, OUTPUT_FILE_FLAG } from '../flags/document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { withSources } from '../inputs.js';
import { layoutOf } from '../layout.js';

const { types, trim, decimal, thousands, dateFormat } = VALUE_OPTIONS;
const COMPACT_FLAGS = {
  array: { type: 'list', describe: 'A,B: elements that are arrays even where there is only one' },
  dropEmpty: { type: 'boolean', describe: 'Leave out elements with no text and no attributes' },
  types,
  trim,
  decimal,
  thousands,
  dateFormat,
} as const;

export const command: Command = defineCommand({
  usage: 'to-json INPUT [-o FILE]',
  description:
    'Writes a document as nested JSON: names are keys, attributes start with @, and repeats are ' +
    'arrays. For flat rows, use convert --format json.',
  flags: {
    Output: {
      ...OUTPUT_FILE_FLAG,
      ordered: { type: 'boolean', describe: 'Write a list of nodes, which keeps everything' },
      ...LAYOUT_FLAGS,
      ...SUMMARY_FLAGS,
    },
    Values: COMPACT_FLAGS,
    Input: { ...INPUT_FLAGS, ...INCLUDE_FLAGS },
    Limits: LIMIT_OPTIONS,
  },
  examples: [
    ['xmltab to-json pom.xml | jq .project.version', 'Nested, typed JSON'],
    ['xmltab to-json book.xml --ordered -o book.json', 'JSON that from-json reads back exactly'],
  ],
  async run(inputs, values) {
    const { indent } = layoutOf(values);
    const unused = values.ordered && Object.keys(COMPACT_FLAGS).find((name) => name in values);
    if (unused) {
      throw new XmltabError('INVALID_OPTION', `${flagOf(unused)} does not apply to --ordered.`);
    }
    await withSources(inputs, values, (opened) =>
      withDocumentOutput(opened, values, async (write) => {
        const document = await readDocument(soleSource(opened, 'to-json'), opened, values);
        const notices: Notice[] = [];
        const onNotice = (notice: Notice): number => notices.push(notice);
        // The file's absolute path is no part of its content.
        const value = values.ordered
          ? { ...document.toJSON(), url: undefined }
          : document.toObject({ ...optionsIn(values, TO_OBJECT_OPTIONS), onNotice });
        await write(bytesFromText(`${jsonOf(value, indent)}\n`));
        return doneWith(document, 'Converted', notices);
      }),
    );
  },
});

function jsonOf(value: object, indent: string | number | undefined): string {
  try {
    return JSON.stringify(value, undefined, indent);
  } catch (cause) {
    const reason = 'The document is too large or too deep to be written as one JSON value.';
    const hint = 'Use xmltab convert --format ndjson, which streams.';
    throw new XmltabError('LIMIT_EXCEEDED', reason, { hint, cause });
  }
}
