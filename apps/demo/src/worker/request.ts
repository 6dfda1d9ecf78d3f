import type { Notice, TableOptions } from '@xmltab/core';
import type { RunRequest } from '@xmltab/core/internal';
import type { Choices, Conversion } from '../jobs/protocol.js';
import { fractionRead, type FileInputs } from './inputs.js';
import type { Effort } from './task.js';

/** Choices as the packages take them. */
export interface Resolved {
  readonly options: Omit<TableOptions, 'onProgress'>;
  /** What there is to say of the schema. */
  readonly notices: readonly Notice[];
  readonly schemaName?: string | undefined;
}

/** A schema becomes a mapping, as it does for the command's `--xsd`. */
export async function resolveChoices(
  { input }: FileInputs,
  choices: Conversion,
): Promise<Resolved> {
  const { tables, mapping, xsd, xsdDepth, truncate, ...options } = choices;
  const writing = truncate && { truncate };
  if (!xsd) return { options: { ...options, ...writing, mapping: mapping?.text }, notices: [] };
  const notices: Notice[] = [];
  const [{ schemaOf }, { readXsdMapping }] = await Promise.all([
    import('./schema-files.js'),
    import('@xmltab/core/xsd'),
  ]);
  const { xsd: schema, main } = await schemaOf(xsd);
  const onNotice = (each: Notice): void => void notices.push(each);
  const derived = await readXsdMapping(schema, input, { ...options, tables, xsdDepth, onNotice });
  // The mapping has taken these in. A rename that swaps two names would be undone by a second use.
  const usedUp = { only: undefined, exclude: undefined, rename: undefined, type: undefined };
  return {
    options: { ...options, ...writing, ...usedUp, mapping: derived },
    notices,
    schemaName: main.name,
  };
}

/** The run that gives the tables of these choices. */
export function requestOf(
  choices: Choices,
  { options, notices }: Resolved,
  task: Effort,
): RunRequest {
  return {
    kind: choices.tables ? 'linked' : 'single',
    options: { ...options, signal: task.signal },
    notices,
    onProgress: (progress) => task.progress(fractionRead(progress, choices)),
  };
}
