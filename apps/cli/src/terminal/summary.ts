import { XmltabError, type Excerpt, type Notice } from '@xmltab/core';
import {
  counted,
  locationToText,
  notice,
  option,
  phrase,
  sentences,
  terminalText,
  textWidth,
  worded,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { printableTarget } from '@xmltab/io/internal';
import { openOutput, type Output, type OutputOptions } from '@xmltab/io/node';
import type { Values } from '../command.js';
import type { SUMMARY_FLAGS } from '../flags/reading.js';
import { errorWithFlags, noticeWithFlags } from './flag-wording.js';
import { painter, printToStderr, terminalWidth } from './print.js';

/** Notices with one code are printed up to this many. `--report` has them all. */
const MOST_OF_A_KIND = 10;

/** How a run ends. */
export interface Summary {
  /** One line on what was done, unless the output says so itself. */
  readonly headline?: string;
  /** What `--report` writes. */
  readonly report: { readonly notices: readonly Notice[] };
}

/**
 * Runs a command's work, then prints its summary and writes its report. The report's file is
 * opened first, so that a bad path fails before the work and not after it.
 */
export async function withSummary(
  values: Values<typeof SUMMARY_FLAGS> & { readonly output?: string },
  inputs: OutputOptions['inputs'],
  work: () => Promise<Summary>,
): Promise<void> {
  let file: Output | undefined;
  if (values.report !== undefined) {
    if (values.report === (values.output ?? '-')) {
      throw new XmltabError('INVALID_OPTION', '--report must go elsewhere than the data.');
    }
    file = await openOutput(values.report, { inputs });
  }
  try {
    const { headline, report: made } = await work();
    const report = { ...made, notices: made.notices.map(noticeWithFlags) };
    await file?.write(bytesFromText(`${JSON.stringify(report, undefined, 2)}\n`));
    await file?.commit();
    if (headline && !values.quiet) printToStderr(`${painter(2)('bold', terminalText(headline))}\n`);
    printNotices(report.notices, values.quiet);
  } finally {
    await file?.discard();
  }
}

/** How a headline ends. Output to a pipe or terminal goes without saying. */
export function writtenTo(output: string | undefined): string {
  return output === undefined || output === '-' ? '' : `, written to ${printableTarget(output)}`;
}

/** Prints notices to standard error. `quiet` keeps only what was left out or altered. */
export function printNotices(notices: readonly Notice[], quiet = false): void {
  const paint = painter(2);
  const shown = notices.filter(({ kind }) => !quiet || kind !== 'info').map(noticeWithFlags);
  const counts = new Map<string, number>();
  let text = '';
  let hidden = 0;
  for (const { code, kind, message, hint, location } of shown) {
    const count = (counts.get(code) ?? 0) + 1;
    counts.set(code, count);
    if (count > MOST_OF_A_KIND) {
      hidden++;
      continue;
    }
    const place = locationToText(location);
    const mark = kind === 'info' ? paint('dim', '-') : paint('yellow', '!');
    text += `${mark} ${wrapped(place ? `${place}: ${message}` : message)}\n`;
    if (hint && count === 1) text += `  ${paint('dim', wrapped(hint))}\n`;
  }
  if (hidden > 0) {
    const hint = phrase`Use ${option('report', 'FILE')} to list them all.`;
    const more = noticeWithFlags(
      notice('MORE', 'info', `${counted(hidden, 'more notice')} like these.`, { hint }),
    );
    text += `${paint('yellow', '!')} ${worded(sentences(more.message, more.hint))}\n`;
  }
  if (text !== '') printToStderr(text);
}

/** Prints an error's cause, place, excerpt and remedy. Never a stack trace, unless `XMLTAB_DEBUG` is set. */
export function printError(error: unknown): void {
  const paint = painter(2);
  const known = error instanceof XmltabError ? errorWithFlags(error) : tooLarge(error);
  const lines = [
    `${paint('red', 'error:')} ${terminalText(known?.message ?? `Unexpected ${String(error)}`)}`,
  ];
  if (known?.excerpt) lines.push(...excerptLines(known.excerpt, known.location?.line));
  const hint = known
    ? known.hint
    : 'This is a fault in xmltab. Set XMLTAB_DEBUG=1 for details to report.';
  if (hint) lines.push(...hint.split('\n').map(terminalText));
  if (process.env.XMLTAB_DEBUG && error instanceof Error) lines.push(error.stack ?? '');
  printToStderr(withoutPasswords(`${lines.join('\n')}\n`));
}

/** A database's address in the wrong place is taken for a path or a value, and errors quote those. */
function withoutPasswords(text: string): string {
  const addresses = process.argv.flatMap((word) => /postgres(?:ql)?:\/\/.*/is.exec(word) ?? []);
  const cleaned = addresses.reduce(
    (all, url) => all.replaceAll(url, () => printableTarget(url)),
    text,
  );
  // A message may have cut a long one short.
  return cleaned.replace(/(postgres(?:ql)?:\/\/)[^\s/:]*:\S*…/gi, '$1…');
}

/** Node's ceilings on one string and one buffer can be met anywhere that a result is built. */
function tooLarge(error: unknown): XmltabError | undefined {
  const ceilings = /^(Invalid string length|Cannot create a string longer|Array buffer allocation)/;
  if (!(error instanceof Error) || !ceilings.test(error.message)) return undefined;
  return new XmltabError('LIMIT_EXCEEDED', 'A value or result is too large to hold in memory.', {
    hint: 'Work on a part of the input, or stream it to CSV with xmltab convert.',
  });
}

function excerptLines({ text, caret }: Excerpt, line: number | undefined): string[] {
  const gutter = `  ${line ?? ''}`;
  const shown = (part: string): string => terminalText(part.replaceAll('\t', ' '));
  const indent = ' '.repeat(textWidth(shown(text.slice(0, caret))));
  return [
    `${gutter} | ${shown(text)}`,
    `${' '.repeat(gutter.length)} | ${indent}${painter(2)('red', '^')}`,
  ];
}

/** Text made safe, and broken at spaces to fit a terminal under a two-column margin. */
function wrapped(text: string): string {
  const width = (terminalWidth(2) ?? Infinity) - 2;
  const lines: string[] = [];
  for (const word of terminalText(text).split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && textWidth(`${last} ${word}`) <= width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.join('\n  ');
}
