import { throwIfAborted, XmltabError, type ErrorCode } from '../error.js';
import type { Notice } from '../notice.js';
import { chunksOf, type Progress, type XmlSource, type XmlStream } from '../xml/source.js';
import { nodesOf } from '../xml/tree/write-nodes.js';
import type { TableEngine } from '../compat/table-engine.js';

/** An input that may have no name. */
export type Input = Pick<XmlSource, 'open'> & Partial<XmlSource>;

/** What `feed` needs of whatever reads the inputs. */
export type Fed = Pick<
  TableEngine,
  | 'settings'
  | 'isFull'
  | 'bytes'
  | 'rowCount'
  | 'inputNotices'
  | 'beginInput'
  | 'write'
  | 'endInput'
  | 'abandonInput'
>;

/** What `recover` skips an input for. A limit or a bad option would fail the next input too. */
const UNREADABLE: readonly ErrorCode[] = [
  'READ_FAILED',
  'BAD_ARCHIVE',
  'BAD_ENCODING',
  'EMPTY_INPUT',
  'NOT_XML',
  'MALFORMED_XML',
  'UNKNOWN_ENTITY',
  'EXTERNAL_RESOURCE',
];

export function sourcesOf(input: XmlStream | XmlSource | readonly XmlSource[]): {
  sources: readonly Input[];
  several: boolean;
} {
  if (nodesOf(input)) {
    throw new XmltabError('INVALID_OPTION', 'This call reads a stream, not parsed nodes.', {
      hint: 'Pass them to xmlToTable or xmlToTables.',
    });
  }
  if (isSource(input)) return { sources: [input], several: false };
  if (Array.isArray(input) && input.length > 0 && input.every(isSource)) {
    return { sources: input, several: true };
  }
  return { sources: [{ open: () => input as XmlStream }], several: false };
}

function isSource(input: unknown): input is XmlSource {
  const { name, open } = (input ?? {}) as Partial<XmlSource>;
  return typeof name === 'string' && typeof open === 'function';
}

/** Writes inputs to an engine in turn, and pauses after each chunk so that the caller can take its rows. */
export async function* feed(
  engine: Fed,
  sources: readonly Input[],
  skipsUnreadable: boolean = sources.length > 1 && engine.settings.options.recover === true,
): AsyncGenerator<Progress> {
  const { signal } = engine.settings.options;
  for (const source of sources) {
    if (engine.isFull) return;
    throwIfAborted(signal);
    engine.beginInput(source.name);
    try {
      for await (const chunk of chunksOf(source.open())) {
        throwIfAborted(signal);
        engine.write(chunk);
        yield { bytes: engine.bytes, rows: engine.rowCount };
        if (engine.isFull) break;
      }
      engine.endInput();
    } catch (error) {
      if (!skipsUnreadable || !isUnreadable(error)) throw error;
      engine.abandonInput(error.location?.line ?? 1);
      engine.inputNotices.push(skippedInput(source.name, error));
    }
  }
}

/** Whether `error` is the fault of one input, so that the others can still be read. */
export function isUnreadable(error: unknown): error is XmltabError {
  return error instanceof XmltabError && UNREADABLE.includes(error.code);
}

export function skippedInput(name: string | undefined, { reason, location }: XmltabError): Notice {
  return {
    code: 'UNREADABLE_INPUT',
    kind: 'left-out',
    message: `Skipped what could not be read of this input. ${reason}`,
    location: { ...location, file: name },
  };
}
