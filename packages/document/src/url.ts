import { XmltabError } from '@xmltab/core';
import { absoluteUrl, folderOfUrl, quoted, splitUrl } from '@xmltab/core/internal';
import { bytesFromText, textFromBytes } from '@xmltab/core/xml';

export { absoluteUrl };

/** The parts of a URL. A part that it lacks is `''`, or `undefined` for the port. */
export interface UrlParts {
  readonly scheme: string;
  readonly user: string;
  readonly host: string;
  readonly port: number | undefined;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** Splits an absolute or relative URL. The user, path and fragment are unescaped. */
export function parseUrl(url: string): UrlParts {
  const { scheme = '', authority = '', path, query = '', fragment = '' } = splitUrl(url);
  const [, user = '', host = '', port] = /^(?:(.*)@)?(.*?)(?::(\d*))?$/s.exec(authority)!;
  return {
    scheme,
    user: unescapeUrl(user),
    host,
    port: port ? Number(port) : undefined,
    path: unescapeUrl(path),
    query: query.slice(1),
    fragment: unescapeUrl(fragment.slice(1)),
  };
}

/** The shortest path that leads from `base` to `url`; `url` itself if they are on different hosts. */
export function relativeUrl(url: string, base: string): string {
  const to = splitUrl(absoluteUrl(url, base));
  const from = splitUrl(absoluteUrl('', base));
  if (to.origin !== from.origin || (to.origin !== '' && !to.path.startsWith('/'))) return url;
  const rest = (to.query ?? '') + (to.fragment ?? '');
  if (to.path === from.path && (to.query !== undefined || from.query === undefined)) return rest;
  const folders = folderOfUrl(from).split('/').slice(0, -1);
  const steps = to.path.split('/');
  let shared = 0;
  while (shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
  const path = '../'.repeat(folders.length - shared) + steps.slice(shared).join('/');
  // Else it would read as the base itself, a path from the root, or a scheme.
  return (/^(?:$|\/|[^/]*:)/.test(path) ? `./${path}` : path) + rest;
}

/** Percent-encodes all but letters, digits, `-_.!~*'()` and the characters in `keep`. */
export function escapeUrl(text: string, keep = ''): string {
  return text.replace(/[^\w.!~*'()-]/gu, (character) => {
    if (keep.includes(character)) return character;
    const hex = Array.from(bytesFromText(character), (byte) => byte.toString(16).padStart(2, '0'));
    return `%${hex.join('%').toUpperCase()}`;
  });
}

/** Undoes percent-encoding. Escapes that are not UTF-8, and a lone `%`, stay as they are. */
export function unescapeUrl(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16));
    const decoded = textFromBytes(bytes, 0, bytes.length);
    return decoded.includes('\uFFFD') ? escapes : decoded;
  });
}

/** `url` as an http or https address, or an error. */
export function webAddress(url: string | URL): URL {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (address?.protocol === 'http:' || address?.protocol === 'https:') return address;
  throw new XmltabError('INVALID_OPTION', `${quoted(String(url))} is not an http or https URL.`, {
    hint: 'Text must start with "<", and readXmlFile from @xmltab/document/node takes a path.',
  });
}
