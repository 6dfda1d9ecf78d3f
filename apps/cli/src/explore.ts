import type { Notice, Progress } from '@xmltab/core';
import { LIMIT_OPTIONS, optionsIn, READ_OPTIONS } from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { withOutput } from '@xmltab/io/node';
import type { StructureInput, StructureOptions } from '@xmltab/structure';
import { SCAN_OPTIONS } from '@xmltab/structure/internal';
import type { Flags, Values } from './command.js';
import { SUMMARY_FLAGS, type INPUT_FLAGS } from './flags/reading.js';
import { withInputs, type OpenInputs } from './inputs.js';
import { terminalWidth } from './terminal/print.js';
import { withProgress, type Status } from './terminal/progress.js';
import { withSummary } from './terminal/summary.js';

const PROGRESS_MS = 50;

/** What `tree`, `paths` and `inspect` all take. */
export const EXPLORE_FLAGS = {
  at: SCAN_OPTIONS.at,
  json: { type: 'boolean', describe: 'Print JSON' },
  output: { type: 'string', alias: 'o', describe: 'FILE: write there, not to standard output' },
  ...SUMMARY_FLAGS,
} as const satisfies Flags;

export interface Exploration {
  readonly opened: OpenInputs;
  readonly input: StructureInput;
  readonly options: StructureOptions;
  /** The terminal that the output goes to, if it goes to one. */
  readonly terminal: { readonly width: number; readonly color: boolean } | undefined;
}

type ExploreValues = Values<typeof EXPLORE_FLAGS & typeof INPUT_FLAGS & typeof LIMIT_OPTIONS>;

/**
 * Runs a command that reads XML and prints something about its structure, then its notices.
 * `work` gives the whole text at the end, or its lines as they come.
 */
export function explore(
  inputs: readonly string[],
  values: ExploreValues & { readonly full?: boolean },
  work: (exploration: Exploration) => Promise<string> | AsyncIterable<readonly string[]>,
): Promise<void> {
  return withInputs(inputs, values, (opened) =>
    withSummary(values, opened.sources, async () => {
      const notices: Notice[] = [];
      const terminal = terminalAt(values.output);
      const input = opened.several ? opened.sources : opened.sources[0]!;
      await withOutput(values.output, { inputs: opened.sources }, async (output) => {
        const write = (text: string): Promise<void> | void =>
          output.write(bytesFromText(`${text}\n`));
        // Lines that come as the input is read would run into the bar.
        const text = await withProgress(
          !values.quiet && !(values.full && terminal),
          async (show) => {
            const options: StructureOptions = {
              ...optionsIn(values, SCAN_OPTIONS, READ_OPTIONS, LIMIT_OPTIONS),
              dtd: opened.dtd,
              onNotice: (notice) => notices.push(notice),
              onProgress: show && progressReporter(opened, show),
            };
            const result = await work({ opened, input, options, terminal });
            if (typeof result === 'string') return result;
            for await (const lines of result) await write(lines.join('\n'));
            return '';
          },
        );
        if (text !== '') await write(text);
      });
      return { report: { notices: [...opened.notices, ...notices] } };
    }),
  );
}

function terminalAt(output = '-'): Exploration['terminal'] {
  const width = output === '-' ? terminalWidth(1) : undefined;
  return width === undefined ? undefined : { width, color: process.stdout.hasColors() };
}

function progressReporter(
  { sources }: OpenInputs,
  show: (status: Status) => void,
): (progress: Progress) => void {
  const size = sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
  let next = 0;
  return ({ bytes }) => {
    // A sum over a great many files is too slow to make for each chunk.
    if (Date.now() < next) return;
    next = Date.now() + PROGRESS_MS;
    const read = sources.reduce((sum, source) => sum + source.storedBytesRead, 0);
    show({ bytes, fraction: size > 0 ? read / size : undefined });
  };
}
