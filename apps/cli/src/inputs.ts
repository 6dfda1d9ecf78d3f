import { XmltabError } from '@xmltab/core';
import {
  closest,
  isUnreadable,
  optionsIn,
  phrase,
  remedyOptions,
  set,
} from '@xmltab/core/internal';
import { RESOLVE_OPTIONS } from '@xmltab/io/internal';
import { readWholeFile, resolveSources, type ResolvedSources } from '@xmltab/io/node';
import { COMMAND_NAMES } from './command-names.js';
import type { Values } from './command.js';
import type { INPUT_FLAGS } from './flags/reading.js';

/** A command's XML inputs. */
export interface OpenInputs extends ResolvedSources {
  /** The content of the file that `--dtd` names, which is what the API takes. */
  readonly dtd: Uint8Array | undefined;
}

/** `withSources`, where `--html` turns each source into XML. */
export function withInputs<Result>(
  inputs: readonly string[],
  values: Values<typeof INPUT_FLAGS>,
  use: (opened: OpenInputs) => Promise<Result>,
): Promise<Result> {
  return withSources(inputs, values, async (opened) => {
    if (!values.html) return use(opened);
    const { xmlFromHtml } = await import('./html-source.js');
    const sources = opened.sources.map((source) => xmlFromHtml(source, values, opened.notices));
    return use({ ...opened, sources });
  });
}

/** Runs `use` on the inputs that a command line names, or on standard input if it is piped. */
export async function withSources<Result>(
  inputs: readonly string[],
  values: Values<typeof INPUT_FLAGS> & { readonly useCharset?: boolean },
  use: (opened: OpenInputs) => Promise<Result>,
): Promise<Result> {
  if (inputs.length === 0 && process.stdin.isTTY) {
    throw new XmltabError('INVALID_OPTION', 'No input was given.', {
      hint: 'Name a file, folder, glob or URL, or pipe XML in. Use --help for examples.',
    });
  }
  const dtd = values.dtd === undefined ? undefined : readWholeFile(values.dtd);
  // An HTML page has rules of its own for its encoding, which its parser applies.
  const useCharset = values.encoding === undefined && !values.html;
  const resolved = await resolveSources(inputs.length > 0 ? inputs : ['-'], {
    useCharset,
    ...optionsIn(values, RESOLVE_OPTIONS),
  }).catch((error: unknown) => {
    throw withCommandHint(error);
  });
  try {
    return await use({ ...resolved, dtd });
  } catch (error) {
    throw values.recover ? error : withSkipHint(error, resolved);
  } finally {
    await resolved.close();
  }
}

/** One bad file among several need not stop the run. */
function withSkipHint(error: unknown, { sources }: ResolvedSources): unknown {
  if (sources.length < 2 || !isUnreadable(error)) return error;
  const isAdvised = error.remedies.flatMap(remedyOptions).includes('recover');
  if (isAdvised || !sources.some(({ name }) => name === error.location?.file)) return error;
  const skip = phrase`Use ${set({ recover: true })} to go on with the other inputs.`;
  return error.with({ hint: error.phrases.hint ? phrase`${error.phrases.hint}\n${skip}` : skip });
}

/** A misspelled command arrives here as the name of a file that does not exist. */
function withCommandHint(error: unknown): unknown {
  if (!(error instanceof XmltabError) || error.code !== 'READ_FAILED') return error;
  const word = process.argv[2] ?? '';
  const near =
    error.location?.file === word && /^[a-z-]+$/.test(word) && closest(word, COMMAND_NAMES);
  return near ? error.with({ hint: `Did you mean the command ${near}?` }) : error;
}
