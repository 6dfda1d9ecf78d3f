import { XmltabError } from '@xmltab/core';
import { yieldToEventLoop } from '@xmltab/io/internal';
import { streamXml, type TableFault, type XmlStreamOptions } from '@xmltab/reverse';
import { xmlName } from '../file-names.js';
import type { Input, Rebuilt } from '../jobs/protocol.js';
import { BlobSink } from './blob-sink.js';
import { bytesOf } from './file-bytes.js';
import { schemaOf } from './schema-files.js';
import { soleSource } from './sole-source.js';
import { tablesOf } from './stored-tables.js';
import type { Task } from './task.js';

/** How much of the XML the page shows. */
const START_SIZE = 24 * 1024;

/** The tables as an XML file with its start to look at, or their faults against a schema. */
export async function rebuildXml(input: Input<'rebuild'>, task: Task<Rebuilt>): Promise<Rebuilt> {
  const faults: TableFault[] = [];
  try {
    return await written(input, task, (fault) => faults.push(fault));
  } catch (error) {
    if (!(error instanceof XmltabError) || faults.length === 0) throw error;
    return { start: '', isWhole: true, notices: [], faults };
  }
}

async function written(
  input: Input<'rebuild'>,
  task: Task<Rebuilt>,
  onFault: (fault: TableFault) => void,
): Promise<Rebuilt> {
  const { mapping, original, schema, layout, rowCount } = input;
  const xml = streamXml((await tablesOf(input)).flat(), {
    ...layout,
    mapping: mapping && (await bytesOf(mapping)),
    like: original && (await soleSource(original)),
    ...(schema && (await schemaOptions(schema))),
    signal: task.signal,
    onFault,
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

/** The schema, and the check against it. libxml2 is loaded only now. */
async function schemaOptions(
  files: readonly File[],
): Promise<Pick<XmlStreamOptions, 'xsd' | 'validate'>> {
  const { bytes, options, xsd } = await schemaOf(files);
  const { readSchema, validateXml } = await import('./validator.js');
  const compiled = await readSchema(bytes, options);
  return { xsd, validate: async (xml) => (await validateXml(xml, { xsd: compiled })).faults };
}
