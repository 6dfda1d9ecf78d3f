/** The parts of an absolute or relative URL, as they are written. */
export interface UrlReference {
  readonly scheme: string | undefined;
  readonly authority: string | undefined;
  readonly origin: string;
  readonly path: string;
  readonly query: string | undefined;
  readonly fragment: string | undefined;
}

// RFC 3986's own way to split a reference. Unlike `URL`, it takes relative ones, and so file paths.
const REFERENCE = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/is;

export function splitUrl(url: string): UrlReference {
  const [, scheme, authority, path = '', query, fragment] = REFERENCE.exec(url)!;
  const origin = (scheme ? `${scheme}:` : '') + (authority === undefined ? '' : `//${authority}`);
  return { scheme, authority, origin, path, query, fragment };
}

/** `url` resolved against `base`, which may itself be relative. */
export function absoluteUrl(url: string, base: string): string {
  const own = splitUrl(url.trim());
  const from = splitUrl(base);
  let { origin, path, query } = own;
  if (own.scheme === undefined && own.authority !== undefined) {
    if (from.scheme) origin = `${from.scheme}:${origin}`;
  } else if (own.scheme === undefined) {
    origin = from.origin;
    if (path === '') {
      path = from.path;
      query ??= from.query;
    } else if (!path.startsWith('/')) {
      path = folderOfUrl(from) + path;
    }
  }
  return origin + withoutDots(path) + (query ?? '') + (own.fragment ?? '');
}

export function folderOfUrl({ authority, path }: UrlReference): string {
  return authority !== undefined && path === '' ? '/' : path.slice(0, path.lastIndexOf('/') + 1);
}

function withoutDots(path: string): string {
  const isRooted = path.startsWith('/');
  const steps = path.slice(isRooted ? 1 : 0).split('/');
  const kept: string[] = [];
  for (const step of steps) {
    if (step === '..' && (isRooted || (kept.length > 0 && kept.at(-1) !== '..'))) kept.pop();
    else if (step !== '.') kept.push(step);
  }
  if (steps.at(-1) === '.' || steps.at(-1) === '..') kept.push('');
  return (isRooted ? '/' : '') + kept.join('/');
}
