import { XmltabError, type XmlSource } from '@xmltab/core';
import { streamXml } from '@xmltab/reverse';
import { xmlName } from '../file-names.js';
import type { Input, Rebuilt } from '../jobs/protocol.js';
import { BlobSink } from './blob-sink.js';
import { yieldToEventLoop } from './event-loop.js';
import { bytesOf } from './file-bytes.js';
import { openInputs } from './inputs.js';
import { tablesOf } from './stored-tables.js';
import type { Task } from './task.js';

/** How much of the XML the page shows. */
const START_SIZE = 24 * 1024;

/** The tables as an XML file, with its start to look at. */
export async function rebuildXml(input: Input<'rebuild'>, task: Task<Rebuilt>): Promise<Rebuilt> {
  const { mapping, original, layout, rowCount } = input;
  const xml = streamXml((await tablesOf(input)).flat(), {
    ...layout,
    mapping: mapping && (await bytesOf(mapping)),
    like: original && (await soleSource(original)),
    signal: task.signal,
  });
  const sink = new BlobSink();
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of xml) {
    await sink.write(chunk);
    if (text.length <= START_SIZE) {
      text += decoder.decode(chunk, { stream: true });
      if (text.length > START_SIZE) task.draft({ ...startOf(text), notices: [] });
    }
    task.progress(Math.min(1, xml.rowCount / Math.max(1, rowCount)));
    await yieldToEventLoop();
  }
  return { ...startOf(text), file: sink.file(xmlName(input)), notices: xml.notices };
}

function startOf(text: string): Pick<Rebuilt, 'start' | 'isWhole'> {
  if (text.length <= START_SIZE) return { start: text, isWhole: true };
  const lineEnd = text.lastIndexOf('\n', START_SIZE);
  return { start: text.slice(0, lineEnd > START_SIZE / 2 ? lineEnd : START_SIZE), isWhole: false };
}

async function soleSource(original: File): Promise<XmlSource> {
  const { sources, several } = await openInputs([original]);
  if (!several) return sources[0]!;
  throw new XmltabError(
    'BAD_ARCHIVE',
    'It holds several XML files, and the original must be one.',
    {
      location: { file: original.name },
      hint: 'Unpack it, and add the one that the table came from.',
    },
  );
}
