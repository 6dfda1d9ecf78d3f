/* What the commands do with --xsd. A run without it never loads this. */
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mappingToText, XmltabError, type Mapping, type Notice } from '@xmltab/core';
import {
  notice,
  option,
  optionsIn,
  phrase,
  remediesIn,
  remedyOptions,
  rereadable,
  TABLE_OPTIONS,
  unset,
  type Words,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { readXsd, readXsdMapping, xsdToMapping, type Xsd } from '@xmltab/core/xsd';
import { folderResolver } from '@xmltab/document/node';
import { readWholeFile, withOutput } from '@xmltab/io/node';
import type { Values } from './command.js';
import type { SUMMARY_FLAGS } from './flags/reading.js';
import type { SCHEMA_FLAGS } from './flags/schema.js';
import type { MAPPING_FLAGS, OUTPUT_FLAGS } from './flags/table.js';
import type { OpenInputs } from './inputs.js';
import { mappingSize } from './mapped.js';
import { writtenTo, type Summary } from './terminal/summary.js';

export type SchemaValues = Values<
  typeof SCHEMA_FLAGS & typeof MAPPING_FLAGS & typeof OUTPUT_FLAGS & typeof SUMMARY_FLAGS
> & { readonly records?: string[] };

/** The mapping has taken these in. A rename that swaps two names would be undone by a second use. */
const USED_UP = [
  'xsd',
  'xsdDepth',
  'allowFolder',
  'saveMapping',
  'only',
  'exclude',
  'rename',
  'type',
];

/** Reads the schema that `--xsd` names, and what that refers to in its own or the allowed folders. */
export function readXsdFile(
  path: string,
  { allowFolder = [] }: { readonly allowFolder?: readonly string[] },
): Xsd {
  return readXsd(readWholeFile(path), {
    file: path,
    url: pathToFileURL(path).href,
    resolve: folderResolver(dirname(path), ...allowFolder),
  });
}

/** Throws if one of `outputs` is the schema. */
export function checkSchemaKept(path: string, outputs: readonly (string | undefined)[]): void {
  if (!outputs.some((output) => output !== undefined && resolve(output) === resolve(path))) return;
  throw new XmltabError('INVALID_OPTION', 'The output would overwrite the schema.', {
    location: { file: path },
    hint: 'Name another file for it.',
  });
}

/** Runs `convert` by the schema's mapping. With only `--save-mapping` to write, it just saves that. */
export async function convertBySchema<Given extends SchemaValues>(
  values: Given,
  opened: OpenInputs,
  convert: (values: Given, derived: Mapping) => Promise<Summary>,
): Promise<Summary> {
  const { xsd, output, format, saveMapping, report } = values;
  checkSchemaKept(xsd!, [output, saveMapping, report]);
  const notices: Notice[] = [];
  const mapping = await mappingFor(values, opened, (each) => notices.push(each));
  const run = async (): Promise<Summary> => {
    const used = Object.fromEntries(USED_UP.map((name) => [name, undefined]));
    const summary = await convert({ ...values, ...used }, mapping).catch((error: unknown) => {
      throw error instanceof XmltabError ? errorOfSchema(error) : error;
    });
    const all = [...notices, ...summary.report.notices.map(noticeOfSchema)];
    return { ...summary, report: { ...summary.report, notices: all } };
  };
  if (saveMapping === undefined) return run();
  const isAlone = output === undefined && format === undefined;
  if (!isAlone && resolve(saveMapping) === resolve(output ?? '-')) {
    const reason = phrase`${option('saveMapping')} must go elsewhere than the data.`;
    throw new XmltabError('INVALID_OPTION', reason);
  }
  return withOutput(saveMapping, { inputs: opened.sources }, async (file) => {
    const headline = `A mapping of ${mappingSize(mapping)}${writtenTo(saveMapping)}`;
    const summary = isAlone ? { headline, report: { notices } } : await run();
    await file.write(bytesFromText(mappingToText(mapping)));
    return summary;
  });
}

async function mappingFor(
  values: SchemaValues,
  { sources, several, dtd }: OpenInputs,
  onNotice: (notice: Notice) => void,
): Promise<Mapping> {
  const xsd = readXsdFile(values.xsd!, values);
  const { tables, xsdDepth, records } = values;
  const own = { dtd, tables, xsdDepth, fileColumn: several, onNotice };
  const options = { ...optionsIn(values, TABLE_OPTIONS), ...own };
  // To look at the start of a pipe, all of it would have to be kept on disk.
  const needsInput = !tables && records === undefined;
  if (!needsInput && !sources[0]?.rereadable) return xsdToMapping(xsd, options);
  const inputs = sources.map(rereadable);
  return readXsdMapping(xsd, several ? inputs : inputs[0]!, options);
}

// The pipeline words its advice for a mapping that the user saved, which this one is not.

function noticeOfSchema(given: Notice): Notice {
  const { code, kind, message, phrases, location, count, items, lead } = given;
  // What a wildcard holds has no columns to be split into.
  if (code === 'MIXED_AS_XML') return notice(code, kind, message, { items, lead });
  if (!mentionsMapping(phrases?.hint)) return given;
  const hint =
    code === 'VALUES_NOT_MAPPED'
      ? phrase`The schema lacks them, or has them under a wildcard or too deep. Leave out ${unset('xsd')} to keep them.`
      : phrase`Use ${option('tables')} to keep everything.`;
  const details = { hint, location, count, items, lead };
  return notice(code, kind, phrases?.message ?? message, details);
}

function errorOfSchema(error: XmltabError): XmltabError {
  if (!mentionsMapping(error.phrases.hint)) return error;
  const hint =
    error.code === 'NO_RECORDS'
      ? phrase`Check that the schema is for this input. Use ${option('allowEmpty')} if there may be no records.`
      : phrase`The input does not follow the schema. Leave out ${unset('xsd')} to read it as it is.`;
  return error.with({ hint });
}

function mentionsMapping(hint: Words | undefined): boolean {
  return remediesIn(hint)
    .flatMap(remedyOptions)
    .some((name) => name === 'mapping' || name === 'saveMapping');
}
