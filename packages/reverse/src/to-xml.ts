import { XmltabError, type ByteTarget, type Notice } from '@xmltab/core';
import { phrase, set, withSink } from '@xmltab/core/internal';
import {
  sheetsInMemory,
  streamedSheets,
  type TableInput,
  type TableStreamInput,
} from './input/inputs.js';
import { settingsOf, type XmlOptions, type XmlStreamOptions } from './options.js';
import { rebuild } from './rebuild.js';
import { Run } from './run.js';
import { textsOf } from './task.js';
import { PieceEncoder } from './write/encoding.js';

/** What a conversion has to say of itself. */
export interface XmlReport {
  /** The rows written so far. Exploded rows count as the records that they became. */
  readonly rowCount: number;
  /** Complete once the last chunk has been taken. */
  readonly notices: readonly Notice[];
}

/** A document as it is written. It can be read once, as a web stream or with `for await`. */
export type XmlOutput = XmlReport & ReadableStream<Uint8Array> & AsyncIterable<Uint8Array>;

/** A table, an array of rows or linked tables as an XML document. */
export function tableToXml(input: TableInput, options: XmlOptions = {}): string {
  const run = new Run(settingsOf(options), false);
  let xml = '';
  for (const text of rebuild(run, sheetsInMemory(input), 'UTF-8')) {
    xml += text as string;
    options.onProgress?.({ bytes: xml.length, rows: run.rowCount });
  }
  for (const notice of run.notices.all()) options.onNotice?.(notice);
  return xml;
}

/** `tableToXml` as chunks of bytes, also for tables in files and for rows that are still to come. */
export function streamXml(input: TableStreamInput, options: XmlStreamOptions = {}): XmlOutput {
  const run = new Run(settingsOf(options), true);
  const encoder = new PieceEncoder(run.settings.options.outEncoding);
  const inputs = streamedSheets(input);
  if (options.declaration === false && !encoder.name.startsWith('UTF-')) {
    const reason = phrase`${set({ declaration: false })} cannot go with ${encoder.name}, which a parser must be told of.`;
    throw new XmltabError('INVALID_OPTION', reason);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    try {
      for await (const text of textsOf(rebuild(run, inputs, encoder.name))) {
        const chunk = text === '' ? undefined : encoder.encode(text);
        options.onProgress?.({ bytes: (bytes += chunk?.length ?? 0), rows: run.rowCount });
        if (chunk) yield chunk;
      }
    } finally {
      await run.close();
    }
    for (const notice of run.notices.all()) options.onNotice?.(notice);
  }
  const iterator = chunks();
  const stream = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const step = await iterator.next();
        if (step.done) controller.close();
        else controller.enqueue(step.value);
      },
      cancel: async () => void (await iterator.return(undefined)),
    },
    // Nothing is read until it is asked for.
    { highWaterMark: 0 },
  );
  return Object.defineProperties(stream, {
    rowCount: { enumerable: true, get: () => run.rowCount },
    notices: { enumerable: true, get: () => run.notices.all() },
    // Not every browser can iterate over a web stream.
    [Symbol.asyncIterator]: { value: () => iterator },
  }) as XmlOutput;
}

/** `streamXml` into a web or Node stream, which is closed at the end, or aborted on a fault. */
export function writeXml(
  input: TableStreamInput,
  target: ByteTarget,
  options: XmlStreamOptions = {},
): Promise<XmlReport> {
  return withSink(target, async (sink) => {
    const xml = streamXml(input, options);
    for await (const chunk of xml) await sink.write(chunk);
    return { rowCount: xml.rowCount, notices: xml.notices };
  });
}
