import type { WholeXml } from '@xmltab/core';
import { badOption, inputsOf, rereadable, wholeInputsOf, type Inputs } from '@xmltab/core/internal';
import type { XmlStreamOptions } from '../options.js';

/** The original as an input that can be read again. `mayWait` says whether a task may pause for it. */
export function originalOf(
  { like, likeEncoding }: XmlStreamOptions,
  mayWait: boolean,
): Inputs | undefined {
  if (like === undefined) return undefined;
  const inputs = mayWait
    ? inputsOf(like, likeEncoding, true)
    : wholeInputsOf(like as WholeXml, 'streamXml');
  if (inputs.sources.length > 1)
    throw badOption('like', 'must be one document', inputs.sources.length);
  return { ...inputs, several: false, sources: inputs.sources.map(rereadable) };
}
