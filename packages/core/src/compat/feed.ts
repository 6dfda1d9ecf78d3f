import { feed } from '../driver/feed.js';
import { inputsOf, rereadable, type Input } from '../driver/inputs.js';
import type { InputReader } from '../driver/tape-driver.js';
import { XmltabError } from '../error.js';
import type { Settings } from '../options/settings.js';
import type { Progress, XmlSource, XmlStream } from '../xml/source.js';

/** What `feed` needs of whatever reads the inputs. */
export interface Fed extends Omit<InputReader, 'writeNodes'> {
  readonly settings: Settings;
  readonly rowCount: number;
}

export function sourcesOf(input: XmlStream | XmlSource | readonly XmlSource[]): {
  sources: readonly Input[];
  several: boolean;
} {
  const { sources, several, nodes } = inputsOf(input);
  if (!nodes) return { sources, several };
  throw new XmltabError('INVALID_OPTION', 'This call reads a stream, not parsed nodes.', {
    hint: 'Pass them to xmlToTable or xmlToTables.',
  });
}

/** Writes inputs to an engine in turn, and pauses after each chunk so that the caller can take its rows. */
export async function* feedEngine(
  engine: Fed,
  sources: readonly Input[],
  skipsUnreadable: boolean = sources.length > 1 && engine.settings.options.recover === true,
): AsyncGenerator<Progress> {
  const options = { signal: engine.settings.options.signal, recover: skipsUnreadable };
  for await (const { bytes } of feed(
    engine as Fed & InputReader,
    { sources, several: true },
    options,
  )) {
    yield { bytes, rows: engine.rowCount };
  }
}

/** An input that keeps its chunks in memory as it is first read, and so can be read again. */
export function recorded(source: Input): Input {
  return rereadable({ name: source.name, size: source.size, open: () => source.open() });
}
