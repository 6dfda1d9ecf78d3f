import { XmltabError } from '@xmltab/core';
import { bytesFromText } from '@xmltab/core/xml';
import type { ExternalOptions } from '../read/external.js';
import { faultsIn, loadLibrary, parseWith, withResolver } from './libxml.js';

/** A document in UTF-8 with its inclusions made. */
export async function included(bytes: Uint8Array, options: ExternalOptions): Promise<Uint8Array> {
  const library = await loadLibrary();
  try {
    return withResolver(options.resolve, () => {
      const document = parseWith(library, bytes, options.url);
      try {
        document.processXInclude();
        return bytesFromText(document.toString({ format: false }));
      } finally {
        document.dispose();
      }
    });
  } catch (error) {
    const { message, location } = faultsIn(library, error, options)[0]!;
    // The including document was written out anew, so its lines are not the user's.
    const isMain = location.file === (options.file ?? options.url);
    throw new XmltabError('EXTERNAL_RESOURCE', `An inclusion failed. ${message}`, {
      location: isMain ? { file: location.file } : location,
    });
  }
}
