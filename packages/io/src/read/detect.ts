import { XmltabError } from '@xmltab/core';
import { command, option, phrase, shellWord, type Words } from '@xmltab/core/internal';
import type { Format } from '../formats/format.js';
import { formatFromName, formatNamed, FORMATS, type TableFormat } from '../formats/formats.js';
import { signatureOf, startOfText } from '../signature.js';

/** The format of a table file: by its first bytes, else as given, else by its name or its text. */
export function formatOf(head: Uint8Array, file: string, given: TableFormat | undefined): Format {
  const refuse = (reason: string, hint?: Words): never => {
    throw new XmltabError('MALFORMED_TABLE', reason, { location: { file }, hint });
  };
  const signature = signatureOf(head);
  const signed = signature && FORMATS.find((format) => format.signature === signature);
  if (signed) return signed;
  if (signature === 'office') {
    refuse(
      'This workbook is encrypted, or in the old .xls format.',
      'Save it as .xlsx with no password.',
    );
  }
  if (signature) refuse(`This is a ${signature} file, not a table.`);
  const start = startOfText(head);
  if (!given && /^<(\?xml|!|[\w:.-]+(>\s*<|\s+[\w:.-]+=))/.test(start)) {
    refuse(
      'This is XML or HTML, not a table.',
      phrase`To make a table of it, run: ${command(shellWord(file), 'convertFiles')}`,
    );
  }
  const format = given ? formatNamed(given) : formatFromName(file);
  // Any other format is recognised by its reader, which can say better what is wrong.
  if (format?.signature === 'zip') {
    refuse(
      `This is not an ${format.name.toUpperCase()} workbook.`,
      phrase`If it is text, name its ${option('format')}.`,
    );
  }
  return format ?? formatNamed(/^(\[\s*[{\]]|\{\s*["}])/.test(start) ? 'json' : 'csv');
}
