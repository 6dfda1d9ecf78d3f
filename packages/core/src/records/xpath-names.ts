import type { Settings } from '../options/settings.js';
import type { Tape } from '../xml/tape/tape.js';
import type { XPathOptions } from '../xml/xpath/compile.js';

export type XPathSettings = Pick<Settings, 'ns' | 'options'>;

/** How names match in `records` and `column`: loosely, with the user's prefixes or the document's. */
export function xpathOptions(tape: Tape, { ns, options }: XPathSettings): XPathOptions {
  return {
    namespaces: (prefix) => ns.get(prefix) ?? tape.paths.prefixes.get(prefix),
    looseNames: true,
    ignorePrefixes: options.stripNs ?? false,
    latePrefixes: true,
  };
}
