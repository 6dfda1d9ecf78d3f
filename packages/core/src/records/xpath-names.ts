import type { Settings } from '../options/settings.js';
import type { Tape } from '../xml/tape/tape.js';
import type { XPathOptions } from '../xml/xpath/compile.js';

/** How names match in `records` and `column`: loosely, with the user's prefixes or the document's. */
export function xpathOptions(tape: Tape, { ns, options }: Settings): XPathOptions {
  return {
    namespaces: (prefix) => ns.get(prefix) ?? tape.paths.prefixes.get(prefix),
    looseNames: true,
    ignorePrefixes: options.stripNs ?? false,
    latePrefixes: true,
  };
}
