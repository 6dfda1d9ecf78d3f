import { XmltabError, type RunOptions, type XmlStream } from '@xmltab/core';
import { feed, sourcesOf, throwIfAborted, type Fed, type Input } from '@xmltab/core/engine';
import { nodesOf, type XmlNode } from '@xmltab/core/xml';
import type { StructureInput } from '../options.js';

/** Text and bytes are read in stretches, so that progress is reported and a signal is heard. */
const STRETCH = 1 << 20;

/** An input in the form in which it is read. */
export interface Inputs {
  readonly sources: readonly Input[];
  readonly nodes?: readonly XmlNode[];
  /** Whether rows would start with a `_file` column. */
  readonly several: boolean;
  /** The stream, if the input is one and so can be read only once. */
  readonly stream?: XmlStream;
}

/** Whatever takes XML in chunks, or as parsed nodes. */
export interface Reader extends Fed {
  writeNodes(nodes: readonly XmlNode[]): void;
}

export function inputsFrom(input: StructureInput): Inputs {
  const nodes = nodesOf(input);
  if (nodes) return { sources: [], nodes, several: false };
  const whole = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof whole === 'string' || ArrayBuffer.isView(whole)) {
    return { sources: [{ open: () => stretchesOf(whole) }], several: false };
  }
  if (!isReadable(whole)) {
    throw new XmltabError(
      'INVALID_OPTION',
      'The XML must be text, bytes, a stream, named sources or parsed nodes.',
    );
  }
  const { sources, several } = sourcesOf(whole);
  return { sources, several, ...(sources[0]!.name === undefined && { stream: whole }) };
}

/** Writes the inputs to `reader`, and pauses after each chunk. */
export async function* readInSteps(
  reader: Reader,
  { sources, nodes }: Inputs,
  { signal, onProgress }: RunOptions,
): AsyncGenerator<void> {
  throwIfAborted(signal);
  if (nodes) reader.writeNodes(nodes);
  for await (const { bytes } of feed(reader, sources)) {
    onProgress?.({ bytes });
    yield;
  }
}

export async function readAll(reader: Reader, inputs: Inputs, options: RunOptions): Promise<void> {
  const steps = readInSteps(reader, inputs, options);
  while (!(await steps.next()).done);
}

function* stretchesOf(whole: string | Uint8Array): Generator<string | Uint8Array> {
  for (let at = 0; at < whole.length; at += STRETCH) {
    yield typeof whole === 'string'
      ? whole.slice(at, at + STRETCH)
      : whole.subarray(at, at + STRETCH);
  }
}

function isReadable(input: unknown): input is XmlStream {
  if (typeof input !== 'object' || input === null) return false;
  return [Symbol.asyncIterator, Symbol.iterator, 'getReader', 'open'].some((key) => key in input);
}
