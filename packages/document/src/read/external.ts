import { XmltabError } from '@xmltab/core';
import { option, phrase } from '@xmltab/core/internal';
import type { ExternalResolver } from '@xmltab/core/xml';
import { absoluteUrl } from '../url.js';

/**
 * Gives the content of a DTD, entity, included file or schema, or `undefined` if there is no such
 * thing. `url` has been resolved against the document or DTD that names it. Throw to refuse it.
 */
export type Resolver = (url: string) => string | Uint8Array | undefined;

export interface ExternalOptions {
  /** Where the document is: the base of its links and of the files that it names. */
  readonly url?: string;
  /** The input's name in errors. Default: `url`. */
  readonly file?: string;
  /** Reads the external DTD and entities that the document names, through `resolve`. */
  readonly loadDtd?: boolean;
  /** The only way by which anything outside the document is read. */
  readonly resolve?: Resolver;
}

export function requiredResolver({ resolve }: ExternalOptions, name: string): Resolver {
  if (resolve) return resolve;
  throw new XmltabError('INVALID_OPTION', phrase`${option(name)} needs ${option('resolve')} too.`, {
    hint: 'readXmlFile from @xmltab/document/node has a resolver for local files.',
  });
}

/** What the parser calls for external DTDs and entities, if they are to be read. */
export function dtdResolver(options: ExternalOptions): ExternalResolver | undefined {
  if (!options.loadDtd) return undefined;
  const resolve = requiredResolver(options, 'loadDtd');
  const urls = new Map<string | undefined, string>();
  return ({ systemId, base }) => {
    const url = absoluteUrl(systemId, urls.get(base) ?? options.url ?? '');
    urls.set(systemId, url);
    return resolve(url) ?? throwMissing(systemId, options);
  };
}

function throwMissing(systemId: string, { file, url }: ExternalOptions): never {
  const reason = `The document refers to ${JSON.stringify(systemId)}, which was not found.`;
  throw new XmltabError('EXTERNAL_RESOURCE', reason, { location: { file: file ?? url } });
}
