import { LinkedSurvey } from '../schema/linked/infer.js';
import type { TableOptions } from '../options/table-options.js';
import { feed, sourcesOf } from '../driver/feed.js';
import { writeWhole } from './read-table.js';
import type { XmlSource, XmlStream } from '../xml/source.js';
import type { Mapping } from '../mapping.js';
import { SingleSurvey } from '../compat/surveys.js';

export interface SurveyOptions extends Omit<TableOptions, 'mapping'> {
  /** Maps the whole document as linked tables, rather than its records as one table. */
  readonly tables?: boolean;
}

/** The mapping that a conversion with the same options would have. */
export function xmlToMapping(
  xml: string | Uint8Array | ArrayBuffer,
  options: SurveyOptions = {},
): Mapping {
  const survey = options.tables ? new LinkedSurvey(options) : new SingleSurvey(options);
  writeWhole(survey, xml, options);
  return survey.finish().mapping;
}

/** `xmlToMapping` for a stream, or for several named inputs, in constant memory. */
export async function readMapping(
  input: XmlStream | XmlSource | readonly XmlSource[],
  options: SurveyOptions = {},
): Promise<Mapping> {
  const { sources, several } = sourcesOf(input);
  const survey = new (options.tables ? LinkedSurvey : SingleSurvey)(options, several);
  for await (const progress of feed(survey, sources)) options.onProgress?.(progress);
  return survey.finish().mapping;
}
