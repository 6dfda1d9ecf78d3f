// libxml2 applies a DTD's entities and defaults only if the document names it, so it is made to.
import type { Resolver } from '../read/external.js';
import { absoluteUrl, unescapeUrl } from '../url.js';
import { refuse, utf8Text } from './libxml.js';
import type { ValidateOptions } from './validate.js';

const GIVEN_DTD = 'given.dtd';
const LITERAL = `\\s+(?:"[^"]*"|'[^']*')`;
const PROLOG = /^\uFEFF?(?:\s+|<\?[^]*?\?>|<!--[^]*?-->){0,10000}/;
const DOCTYPE = new RegExp(`^<!DOCTYPE\\s+[^\\s[>]+(\\s+(?:SYSTEM|PUBLIC${LITERAL})${LITERAL})?`);

/** With `dtd`, the document's text with a DOCTYPE that names that DTD. Its lines do not move. */
export function withGivenDtd(
  source: string | Uint8Array,
  options: ValidateOptions,
): string | undefined {
  if (options.dtd === undefined) return undefined;
  const text = utf8Text(source, options.encoding);
  const [prolog] = PROLOG.exec(text)!;
  const rest = text.slice(prolog.length);
  const system = ` SYSTEM "${dtdUrlOf(options)}"`;
  const [whole, id = ''] = DOCTYPE.exec(rest) ?? [];
  if (whole === undefined) {
    return `${prolog}<!DOCTYPE ${/^<([^\s/>!]+)/.exec(rest)?.[1] ?? '_'}${system}>${rest}`;
  }
  const start = whole.slice(0, whole.length - id.length);
  return prolog + start + system + id.replace(/[^\r\n]/g, '') + rest.slice(whole.length);
}

function dtdUrlOf({ dtdUrl, url }: ValidateOptions): string {
  return absoluteUrl(dtdUrl ?? GIVEN_DTD, url ?? '');
}

/** `resolve`, which also serves the given DTD. */
export function resolverOf(options: ValidateOptions): Resolver | undefined {
  const { dtd, resolve } = options;
  if (dtd === undefined) return resolve;
  const own = unescapeUrl(dtdUrlOf(options));
  return (url) => (unescapeUrl(url) === own ? dtd : (resolve ?? refuse)(url));
}
