import { XmltabError } from '../error.js';
import { applyCharset, charsetOf } from '../http/charset.js';
import { nameOfAddress, statusFailure } from '../http/failures.js';
import type { Notice } from '../notice.js';
import { sliceOf } from '../xml/decode/input-decoder.js';
import { chunksOf, type XmlSource, type XmlStream } from '../xml/source.js';
import type { Lead } from '../xml/tape/tape.js';
import type { XmlNode } from '../xml/tree/node.js';
import { nodesOf, type ParsedXml } from '../xml/tree/write-nodes.js';

/** XML that is all there, so that it can be read without waiting. */
export type WholeXml = string | Uint8Array | ArrayBuffer | ParsedXml | readonly ParsedXml[];

/** Anything that holds XML. The rows of several files or named sources start with `_file`. */
export type XmlInput =
  WholeXml | Blob | Response | XmlStream | XmlSource | readonly (XmlSource | File)[];

/** One input, which may have no name. */
export interface Input extends Pick<XmlSource, 'open'>, Partial<Omit<XmlSource, 'open'>> {
  /** How far the latest `open` has come, in the bytes that `size` counts. */
  readonly storedBytesRead?: number;
  /** Whether `open` is known to work more than once. */
  readonly rereadable?: boolean;
  /** Makes it so, in a better way than by keeping it in memory. */
  makeRereadable?(): void;
  /** For a table whose cells hold the documents. It is read in place of `open`. */
  rows?(): AsyncIterable<readonly HoldingRow[]>;
}

/** A row of a table, one of whose cells holds a document. */
export interface HoldingRow {
  /** What errors call the cell. */
  readonly place: string;
  /** Empty if the cell is. */
  readonly document: string;
  readonly lead: Lead;
}

/** An `XmlInput` in the form in which it is read. */
export interface Inputs<Source extends Input = Input> {
  readonly sources: readonly Source[];
  /** Whether rows start with a `_file` column. */
  readonly several: boolean;
  readonly nodes?: readonly XmlNode[];
  /** What was skipped or assumed in finding and opening them. Reading them can add to it. */
  readonly notices?: readonly Notice[];
}

/** Text and bytes are read in stretches, so that progress is reported and a signal is heard. */
const STRETCH = 1 << 20;

/**
 * `encoding` is the caller's option, which beats what a server says. `reopens` says that the caller
 * has been told that named sources may be opened twice.
 */
export function inputsOf(input: XmlInput, encoding?: string, reopens = false): Inputs {
  const nodes = nodesOf(input);
  if (nodes) return { sources: [], several: false, nodes };
  if (Array.isArray(input) && input.length > 0 && input.every(isNamed)) {
    return { sources: input.map((each) => inputOf(each, reopens)), several: true };
  }
  if (has(input, 'body') && has(input, 'ok')) return inputsOfResponse(input as Response, encoding);
  return { sources: [inputOf(input, reopens)], several: false };
}

/** `inputsOf` for a call that cannot wait. `otherCall` names the one that can. */
export function wholeInputsOf(xml: WholeXml, otherCall: string): Inputs {
  if (nodesOf(xml) || wholeOf(xml) !== undefined) return inputsOf(xml);
  throw new XmltabError('INVALID_OPTION', 'The XML must be text, bytes or parsed nodes.', {
    hint: `Use ${otherCall} for a Blob, a Response or a stream.`,
  });
}

/** An input that can be opened again. At worst it keeps its chunks in memory as it is first read. */
export function rereadable<Source extends Input>(source: Source): Source {
  if (source.rereadable) return source;
  const open = source.makeRereadable
    ? (): XmlStream => {
        source.makeRereadable!();
        return source.open();
      }
    : recorder(source);
  return withMembers(source, { open });
}

/** A source with other members, whose getters and methods still work on the source itself. */
function withMembers<Source extends Input>(source: Source, members: Partial<Input>): Source {
  return new Proxy(source, {
    get(target, name) {
      if (Object.hasOwn(members, name)) return members[name as keyof Input];
      const value: unknown = Reflect.get(target, name);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

function inputOf(input: unknown, reopens: boolean): Input {
  const whole = wholeOf(input);
  if (whole !== undefined) {
    return { size: whole.length, rereadable: true, open: () => stretchesOf(whole) };
  }
  if (isSource(input)) {
    const isPlain = !('rereadable' in input);
    return reopens && isPlain ? withMembers(input, { rereadable: true }) : input;
  }
  if (isBlob(input)) {
    const { name, size } = input as File;
    return { name, size, rereadable: true, open: () => input.stream() };
  }
  if ([Symbol.asyncIterator, Symbol.iterator, 'getReader'].some((key) => has(input, key))) {
    return { open: () => input as XmlStream };
  }
  throw new XmltabError(
    'INVALID_OPTION',
    'The XML must be text, bytes, a Blob, a Response, a stream, named sources or parsed nodes.',
    { hint: has(input, 'then') ? 'This is a promise: await it first.' : undefined },
  );
}

function inputsOfResponse(response: Response, encoding?: string): Inputs {
  const { body, headers } = response;
  const name = nameOfAddress(response.url);
  if (!response.ok) throw statusFailure(response, name);
  const notices: Notice[] = [];
  const charset = encoding === undefined ? charsetOf(headers.get('content-type')) : undefined;
  const chunks = (): AsyncIterable<Uint8Array> => chunksOf(body ?? []) as AsyncIterable<Uint8Array>;
  const open = (): XmlStream =>
    applyCharset(chunks(), { name, charset }, (each) => notices.push(each));
  return { sources: [{ name, open }], several: false, notices };
}

function wholeOf(input: unknown): string | Uint8Array | undefined {
  if (typeof input === 'string') return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (!ArrayBuffer.isView(input)) return undefined;
  return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
}

function* stretchesOf(whole: string | Uint8Array): Generator<string | Uint8Array> {
  for (let at = 0; at < whole.length; at += STRETCH) yield sliceOf(whole, at, STRETCH);
}

function has(input: unknown, key: PropertyKey): boolean {
  return typeof input === 'object' && input !== null && key in input;
}

function isBlob(input: unknown): input is Blob {
  return has(input, 'stream') && has(input, 'size');
}

function isSource(input: unknown): input is XmlSource {
  const { name, open } = (input ?? {}) as Partial<XmlSource>;
  return typeof name === 'string' && typeof open === 'function';
}

function isNamed(input: unknown): boolean {
  return isSource(input) || (isBlob(input) && has(input, 'name'));
}

function recorder(source: Input): () => XmlStream {
  const chunks: (Uint8Array | string)[] = [];
  let isRead = false;
  let fault: { readonly error: unknown } | undefined;
  return async function* open() {
    if (isRead) {
      yield* chunks;
      if (fault) throw fault.error;
      return;
    }
    isRead = true;
    try {
      for await (const chunk of chunksOf(source.open())) {
        chunks.push(typeof chunk === 'string' ? chunk : new Uint8Array(chunk));
        yield chunk;
      }
    } catch (error) {
      fault = { error };
      throw error;
    }
  };
}
