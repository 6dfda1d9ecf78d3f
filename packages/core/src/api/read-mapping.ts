import { inputsOf, wholeInputsOf, type WholeXml, type XmlInput } from '../driver/inputs.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import type { TableOptions } from '../options/table-options.js';
import { run, runWhole, type BatchSink, type RunRequest } from '../pipeline/run.js';
import { requestOf } from './request.js';

export interface SurveyOptions extends Omit<TableOptions, 'mapping'> {
  /** Maps the whole document as linked tables, rather than its records as one table. */
  readonly tables?: boolean;
  /** Gets each notice that the run has. */
  readonly onNotice?: (notice: Notice) => void;
}

/** The mapping that a conversion with the same options would have. */
export function xmlToMapping(xml: WholeXml, options: SurveyOptions = {}): Mapping {
  return runWhole(wholeInputsOf(xml, 'readMapping'), mappingRequest(options), mappingSink(options));
}

/** `xmlToMapping` for any input, in constant memory. */
export async function readMapping(input: XmlInput, options: SurveyOptions = {}): Promise<Mapping> {
  return run(inputsOf(input, options?.encoding), mappingRequest(options), mappingSink(options));
}

function mappingRequest(options: SurveyOptions): RunRequest {
  const own = { tables: { type: 'boolean' }, onNotice: { type: 'function' } } as const;
  const request = requestOf(options?.tables ? 'linked' : 'single', options, own);
  return {
    ...request,
    options: { ...options, mapping: undefined },
    learnsMapping: true,
    mappingOnly: true,
  };
}

function mappingSink(options: SurveyOptions): BatchSink<Mapping> {
  return {
    add: () => undefined,
    finish({ mapping, notices }) {
      for (const each of notices) options.onNotice?.(each);
      return mapping!;
    },
  };
}
