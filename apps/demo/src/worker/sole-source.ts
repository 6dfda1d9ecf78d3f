import { XmltabError, type XmlSource } from '@xmltab/core';
import { openInputs } from './inputs.js';

/** The one document in an original or a sample, which may be packed. */
export async function soleSource(original: File): Promise<XmlSource> {
  const { sources, several } = await openInputs([original]);
  if (!several) return sources[0]!;
  throw new XmltabError(
    'BAD_ARCHIVE',
    'It holds several XML files, and only one can be followed.',
    {
      location: { file: original.name },
      hint: 'Unpack it, and add the right one.',
    },
  );
}
