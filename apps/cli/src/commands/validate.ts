import { XmltabError } from '@xmltab/core';
import {
  counted,
  isUnreadable,
  LIMIT_OPTIONS,
  locationToText,
  optionsIn,
  terminalText,
} from '@xmltab/core/internal';
import type { Validation } from '@xmltab/document';
import { EXTERNAL_OPTIONS, VALIDATE_OPTIONS } from '@xmltab/document/internal';
import { readSchemaFile, validateXmlFile } from '@xmltab/document/node';
import { defineCommand, type Command } from '../command.js';
import { withPathLimit } from '../documents.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { withInputs } from '../inputs.js';
import { errorWithFlags, hintWithFlags, noticeWithFlags } from '../terminal/flag-wording.js';
import { print, printToStderr } from '../terminal/print.js';
import { printNotices } from '../terminal/summary.js';

const { encoding, html, httpHeader, httpTimeout, fast } = INPUT_FLAGS;

export const command: Command = defineCommand({
  usage: 'validate INPUT... [--xsd FILE] [--dtd FILE]',
  description:
    'Checks that XML is well-formed, and valid against a schema, a DTD, or the DTD inside it. ' +
    'It lists the faults with their lines, and then exits with 1.',
  flags: {
    Rules: {
      xsd: {
        type: 'string',
        describe: 'FILE: an XML Schema; what it imports is read from its folder',
      },
      dtd: { type: 'string', describe: 'FILE: a DTD, in place of any that the document names' },
      ...EXTERNAL_OPTIONS,
    },
    Output: {
      json: { type: 'boolean', describe: 'Print the results as JSON' },
      quiet: { ...SUMMARY_FLAGS.quiet, describe: 'Say nothing of the files that pass' },
    },
    Input: { encoding, html, httpHeader, httpTimeout, fast },
    Limits: LIMIT_OPTIONS,
  },
  examples: [
    ['xmltab validate feed.xml', 'Is it well-formed?'],
    ['xmltab validate invoices/ --xsd invoice.xsd', 'A folder against a schema'],
    ['xmltab validate book.xml --load-dtd', 'Against the DTD that it names'],
  ],
  run: (inputs, values) =>
    withInputs(inputs, values, async ({ sources, notices }) => {
      const xsd = values.xsd === undefined ? undefined : await readSchemaFile(values.xsd, values);
      const results: (Validation & { file: string })[] = [];
      for (const source of sources) {
        const result = await validateXmlFile(source, {
          ...optionsIn(withPathLimit(values), VALIDATE_OPTIONS),
          xsd,
        }).catch((error: unknown) => unread(source.name, error));
        const spelled = {
          ...result,
          faults: result.faults.map(hintWithFlags),
          notices: result.notices.map(noticeWithFlags),
        };
        results.push({ file: source.name, ...spelled });
        if (!values.json) report(source.name, spelled, values);
      }
      if (values.json) await print(`${JSON.stringify(results, undefined, 2)}\n`);
      printNotices(notices, values.quiet);
      const failed = results.filter(({ valid }) => !valid);
      if (failed.length === 0) return;
      const faults = counted(failed.flatMap((result) => result.faults).length, 'fault');
      const bound = failed.some(isCutShort) ? 'at least ' : '';
      const place =
        sources.length > 1
          ? `${failed.length} of ${counted(sources.length, 'file')}`
          : failed[0]!.file;
      throw new XmltabError('VALIDATION_FAILED', `Found ${bound}${faults} in ${place}.`);
    }),
});

function isCutShort({ notices }: Validation): boolean {
  return notices.some(({ code }) => code === 'FAULTS_CUT_SHORT');
}

/** An input that cannot be read to its end fails, and the others are still checked. */
function unread(file: string, error: unknown): Validation {
  if (!isUnreadable(error) || error.location?.file !== file) throw error;
  const { reason: message, hint } = errorWithFlags(error);
  const fault = { message, location: error.location, ...(hint && { hint }) };
  return { valid: false, checked: [], faults: [fault], notices: [] };
}

function report(
  file: string,
  { valid, checked, faults, notices }: Validation,
  { quiet = false, html = false }: { quiet?: boolean; html?: boolean },
): void {
  const lines = faults.flatMap(({ location, message, hint }) => [
    `${locationToText(location)}: ${message}`,
    ...(hint ? [`  ${hint}`] : []),
  ]);
  if (valid && !quiet) {
    const rules = checked.map((kind) => (kind === 'xsd' ? 'the schema' : 'the DTD')).join(' and ');
    // Any text is some HTML page, so that it was read proves nothing.
    const plain = html ? 'was read as HTML; name rules with --xsd or --dtd' : 'is well-formed';
    lines.push(`${file} ${rules ? `is valid against ${rules}` : plain}`);
  }
  printToStderr(lines.map((line) => `${terminalText(line)}\n`).join(''));
  printNotices(notices, quiet);
}
