import { command, phrase, set, type Words } from '../../remedy.js';
import { Fault } from '../syntax/fault.js';

/** How much of the input `otherFormat` looks at. */
export const FORMAT_BYTES = 512;

const TO_XML = phrase`To turn a table into XML, use ${command('to-xml', 'tableToXml')}.`;
const UNPACK = 'Unpack it first. The command line does so by itself.';

/** The first bytes, as Latin-1, of what people mistake for XML; its name; and what to do. */
const FORMATS: readonly (readonly [RegExp, string, Words?])[] = [
  [/^%PDF-/, 'a PDF document'],
  [/^PK\W\W[^]*(xl\/|\[Content_Types\]|spreadsheet)/, 'a workbook or other Office file', TO_XML],
  [/^PK[^ -~]{2}/, 'a zip archive', UNPACK],
  [/^\xd0\xcf.\xe0/, 'an old or encrypted Excel workbook, or other Office file', TO_XML],
  [/^([^ -~]\x8b|BZh\d|\xfd7zXZ|\(\xb5\/\xfd)/, 'compressed data', UNPACK],
  [/^PAR1/, 'a Parquet file', TO_XML],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'an image'],
  [/^bplist/, 'a binary property list', 'Convert it first with plutil -convert xml1.'],
  [
    /^(\{\s*["}]|\[\s*[-\d[\]{"tfn])/,
    'JSON',
    phrase`To turn JSON into XML, use ${command('from-json', 'readJson')}.`,
  ],
  [/^&lt;/, 'XML whose "<" are escaped as "&lt;"', 'Unescape it first.'],
  [/^[^<\n]*([,;\t])[^<\n]*(\n[^<\n]*\1|\n?$)/, 'CSV', TO_XML],
];

/** The fault of an input that starts with the bytes of another known format. */
export function otherFormat(head: Uint8Array): Fault | undefined {
  const text = String.fromCharCode(...head);
  if (text.startsWith('Lo\xa7\x94')) {
    return new Fault('The input is in EBCDIC, which cannot be read.', {
      code: 'BAD_ENCODING',
      fatal: true,
      hint: phrase`Convert it first, as with iconv -f IBM037 -t UTF-8, and pass ${set({ encoding: 'utf-8' })}.`,
    });
  }
  const format = FORMATS.find(([pattern]) => pattern.test(text));
  return (
    format && new Fault(`This is ${format[1]}, not XML.`, { code: 'NOT_XML', hint: format[2] })
  );
}

/** A fault in a document that has shown itself to be HTML. */
export function htmlFault({ reason, index }: Fault): Fault {
  return new Fault(`This is HTML, not XML. ${reason}`, {
    code: 'NOT_XML',
    index,
    hint: phrase`Use ${set({ html: true })} to read HTML.`,
  });
}
