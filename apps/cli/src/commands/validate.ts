import { XmltabError } from '@xmltab/core';
import {
  asFlag,
  counted,
  isUnreadable,
  LIMIT_OPTIONS,
  locationToText,
  optionsIn,
  reworded,
  terminalText,
  worded,
} from '@xmltab/core/internal';
import type { Validation } from '@xmltab/document';
import { VALIDATE_OPTIONS } from '@xmltab/document/internal';
import { readSchemaFile, validateXmlFile } from '@xmltab/document/node';
import { defineCommand, type Command } from '../command.js';
import { withPathLimit } from '../documents.js';
import { EXTERNAL_FLAGS } from '../flags/document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { withInputs } from '../inputs.js';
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
      ...EXTERNAL_FLAGS,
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
          faults: result.faults.map(withFlags),
          notices: result.notices.map((each) => reworded(each, asFlag)),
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

function withFlags({
  phrases,
  ...fault
}: Validation['faults'][number]): Validation['faults'][number] {
  return phrases ? { ...fault, hint: worded(phrases.hint, asFlag) } : fault;
}

function isCutShort({ notices }: Validation): boolean {
  return notices.some(({ code }) => code === 'FAULTS_CUT_SHORT');
}

/** An input that cannot be read to its end fails, and the others are still checked. */
function unread(file: string, error: unknown): Validation {
  if (!isUnreadable(error) || error.location?.file !== file) throw error;
  // The hint of a damaged archive points to --recover, which this command does not have.
  const { reason: message, location, remedies, phrases } = error;
  const offersRecover = remedies.some((remedy) => 'set' in remedy && 'recover' in remedy.set);
  const hint = offersRecover ? undefined : phrases.hint && worded(phrases.hint, asFlag);
  const fault = { message, location, ...(hint && { hint }) };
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
