// What the commands that work on whole documents share.
import { XmltabError, type Notice } from '@xmltab/core';
import {
  counted,
  isUnreadable,
  optionsIn,
  skippedInput,
  type LIMIT_OPTIONS,
} from '@xmltab/core/internal';
import { DEFAULT_LIMITS } from '@xmltab/core/xml';
import type { LoadXmlOptions, XmlDocument } from '@xmltab/document';
import { HTML_OPTIONS, XML_OPTIONS } from '@xmltab/document/internal';
import { readHtmlFile, readXmlFile } from '@xmltab/document/node';
import { TempFile, withOutput, type NodeSource, type Output } from '@xmltab/io/node';
import type { Values } from './command.js';
import type { INCLUDE_FLAGS } from './flags/document.js';
import type { INPUT_FLAGS, SUMMARY_FLAGS } from './flags/reading.js';
import type { OpenInputs } from './inputs.js';
import { hasRoom, MORE_MEMORY } from './memory.js';
import { withProgress } from './terminal/progress.js';
import { withSummary } from './terminal/summary.js';

type Reading = Values<
  typeof INPUT_FLAGS & typeof INCLUDE_FLAGS & typeof LIMIT_OPTIONS & typeof SUMMARY_FLAGS
> &
  Pick<LoadXmlOptions, 'keepCdata'>;

export function readDocument(
  source: NodeSource,
  { dtd }: OpenInputs,
  values: Reading,
): Promise<XmlDocument> {
  return withProgress(!values.quiet, (show) => {
    let parsed = 0;
    const onProgress: LoadXmlOptions['onProgress'] = ({ bytes }) => {
      // There must be room for another chunk like the last.
      checkMemory(source.name, bytes - parsed);
      if (!values.html) parsed = bytes;
      show?.({ bytes, fraction: source.size && source.storedBytesRead / source.size });
    };
    return (values.html ? readHtmlFile : readXmlFile)(
      source,
      optionsIn(
        { ...withPathLimit(values), dtd, onProgress },
        values.html ? HTML_OPTIONS : XML_OPTIONS,
      ),
    );
  });
}

/** `@xmltab/document` sets no limit on paths unless it is asked to, but every command has one. */
export function withPathLimit<Given extends Values<typeof LIMIT_OPTIONS>>(values: Given): Given {
  return { ...values, maxPaths: values.maxPaths ?? DEFAULT_LIMITS.maxPaths };
}

/** Each input in turn, with its notices added to `notices`. `--recover` skips unreadable ones. */
export async function* documentsOf(
  opened: OpenInputs,
  values: Reading,
  notices: Notice[],
): AsyncGenerator<[NodeSource, XmlDocument]> {
  let skipped = 0;
  for (const source of opened.sources) {
    const document = await readDocument(source, opened, values).catch((error: unknown) => {
      if (!values.recover || !isUnreadable(error) || ++skipped === opened.sources.length)
        throw error;
      notices.push(skippedInput(source.name, error));
    });
    if (!document) continue;
    notices.push(...document.notices);
    yield [source, document];
  }
}

/** HTML is parsed once it is all read. */
function checkMemory(file: string, unparsedBytes: number): void {
  if (hasRoom(unparsedBytes * 30)) return;
  throw new XmltabError('LIMIT_EXCEEDED', 'The document is too large to hold in memory.', {
    location: { file },
    hint: `${MORE_MEMORY}, or stream it with xmltab convert -r XPATH.`,
  });
}

export function soleSource({ sources }: OpenInputs, command: string): NodeSource {
  if (sources.length === 1) return sources[0]!;
  const reason = `${command} takes one input, not ${counted(sources.length, 'input')}.`;
  throw new XmltabError('INVALID_OPTION', reason);
}

export interface Done {
  readonly done: string;
  readonly notices: readonly Notice[];
}

type Work = (write: (bytes: Uint8Array) => Promise<void>) => Promise<Done>;

/** `Formatted 12 elements`, and the document's own notices before `more`. */
export function doneWith(document: XmlDocument, verb: string, more: Notice[] = []): Done {
  const done = `${verb} ${counted(document.findNumber('count(//*)'), 'element')}`;
  return { done, notices: [...document.notices, ...more] };
}

/** Opens the output, runs `work`, which writes to it and says what it did, and sums up. */
export function withDocumentOutput(
  opened: OpenInputs,
  values: Reading & { readonly output?: string },
  work: Work,
): Promise<void> {
  const inputs = [...opened.sources, ...(values.dtd === undefined ? [] : [values.dtd])];
  return withSummary(values, inputs, () =>
    withOutput(values.output, { inputs }, async (output) => {
      const { done, notices } = await (output.isFile && opened.sources.length > 1
        ? writeAtEnd(output, work)
        : work(async (bytes) => output.write(bytes)));
      const headline = output.isFile ? `${done}, written to ${values.output}` : done;
      return { headline, report: { notices: [...opened.notices, ...notices] } };
    }),
  );
}

/**
 * Keeps what `work` writes in a nameless file until it is done. Once the output has a file on disk,
 * a signal has to wait for the work on the next document, which is synchronous.
 */
async function writeAtEnd(output: Output, work: Work): Promise<Done> {
  const spool = new TempFile();
  try {
    const done = await work(async (bytes) => spool.write(bytes, spool.size));
    await output.adopt(spool);
    return done;
  } finally {
    spool.remove();
  }
}
