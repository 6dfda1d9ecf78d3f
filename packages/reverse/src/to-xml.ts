import { XmltabError, type Notice } from '@xmltab/core';
import { option, phrase, set } from '@xmltab/core/internal';
import {
  inputsInMemory,
  streamedInputs,
  type TableInput,
  type TableStreamInput,
} from './input/inputs.js';
import { settingsOf, type XmlOptions, type XmlStreamOptions } from './options.js';
import { rebuild } from './rebuild.js';
import { Run } from './run.js';
import { textsOf } from './task.js';
import { PieceEncoder } from './write/encoding.js';

/** A document as it is written. It can be iterated once. */
export interface XmlOutput extends AsyncIterable<Uint8Array> {
  /** The rows written so far. Exploded rows count as the records that they became. */
  readonly rowCount: number;
  /** Complete once the last chunk has been taken. */
  readonly notices: readonly Notice[];
}

/** A table, an array of rows or linked tables as an XML document. */
export function tableToXml(input: TableInput, options: XmlOptions = {}): string {
  const { like } = options;
  if (like !== undefined && typeof like !== 'string' && !ArrayBuffer.isView(like)) {
    const hint = 'Use streamXml for an original in a file.';
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('like')} must be the text or bytes of XML.`,
      { hint },
    );
  }
  const run = new Run(settingsOf(options));
  let xml = '';
  for (const text of rebuild(run, inputsInMemory(input), 'UTF-8')) {
    xml += text as string;
    options.onProgress?.({ bytes: xml.length, rows: run.rowCount });
  }
  for (const notice of run.notices.all()) options.onNotice?.(notice);
  return xml;
}

/** `tableToXml` as chunks of bytes, also for tables in files and for rows that are still to come. */
export function streamXml(input: TableStreamInput, options: XmlStreamOptions = {}): XmlOutput {
  const run = new Run(settingsOf(options));
  const encoder = new PieceEncoder(options.outEncoding);
  const inputs = streamedInputs(input);
  if (options.declaration === false && !encoder.name.startsWith('UTF-')) {
    const reason = phrase`${set({ declaration: false })} cannot go with ${encoder.name}, which a parser must be told of.`;
    throw new XmltabError('INVALID_OPTION', reason);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    try {
      for await (const text of textsOf(rebuild(run, inputs, encoder.name))) {
        const chunk = encoder.encode(text);
        options.onProgress?.({ bytes: (bytes += chunk.length), rows: run.rowCount });
        yield chunk;
      }
    } finally {
      await run.close();
    }
    for (const notice of run.notices.all()) options.onNotice?.(notice);
  }
  const iterator = chunks();
  return {
    get rowCount() {
      return run.rowCount;
    },
    get notices() {
      return run.notices.all();
    },
    [Symbol.asyncIterator]: () => iterator,
  };
}
