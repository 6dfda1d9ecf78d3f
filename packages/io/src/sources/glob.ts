/*
 * The library parses a pattern, and the walk is ours: those of tinyglobby and glob pass over a
 * folder that cannot be listed without a word.
 */
import { lstatSync, readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { readFailure } from '../system-error.js';
import { filesBeneath, foldersBeneath, mayBeFolder, type FolderVisitor } from './folder.js';

/** One part of a pattern, between slashes. */
interface Segment {
  readonly text: string;
  /** A plain name, a test for names, or `undefined` for `**`. */
  readonly matcher: string | { test(name: string): boolean } | undefined;
}

/** The start of a group: `(a|b)`, or an extended glob such as `!(draft)`. */
const GROUP = /\([^/()]*\||[?+@!]\(/;

export function isGlob(input: string): boolean {
  return /[*?]|\[.+\]|\{.*,.*\}/.test(input);
}

/** The files that a pattern matches, in name order. A folder that it matches gives all its files. */
export async function filesMatching(pattern: string, visitor: FolderVisitor): Promise<string[]> {
  const portable = pattern.replaceAll(sep, '/');
  const files = await expand(portable, false, visitor);
  if (files.length > 0 || !GROUP.test(portable)) return files;
  // Parentheses are part of a name, as in `Export (1)`, unless nothing has such a name.
  return expand(portable.replace(/(?<![?*+@!\\])\((?=[^/()]*\|)/g, '@('), true, visitor);
}

async function expand(
  pattern: string,
  hasGroups: boolean,
  visitor: FolderVisitor,
): Promise<string[]> {
  const { Minimatch } = await import('minimatch');
  const options = { noext: !hasGroups, nocomment: true, nonegate: true, optimizationLevel: 0 };
  const { set, globParts } = new Minimatch(pattern, options);
  // There is one list of segments for each alternative in braces.
  const files = set.flatMap((matchers, alternative) => {
    const segments = matchers.map((matcher, index) => ({
      text: globParts[alternative]![index]!,
      matcher: typeof matcher === 'symbol' ? undefined : matcher,
    }));
    return filesOf(segments, visitor);
  });
  return [...new Set(files)].sort();
}

function filesOf(segments: readonly Segment[], visitor: FolderVisitor): string[] {
  // A pattern leaves hidden names out by its own rules, so those are not reported.
  const quiet: FolderVisitor = { skip: () => undefined, fail: (error) => visitor.fail(error) };
  // Each prefix is a folder and its slash, or nothing for the working folder.
  let prefixes = [''];
  for (const segment of segments.slice(0, -1)) {
    prefixes = prefixes.flatMap((prefix) =>
      segment.matcher === undefined
        ? [...foldersBeneath(prefix, quiet)].map((folder) => folder.prefix)
        : matchesIn(prefix, segment, quiet)
            .filter((path) => mayBeFolder(`${path}/`))
            .map((path) => `${path}/`),
    );
  }
  const last = segments.at(-1)!;
  return prefixes.flatMap((prefix) => {
    if (last.matcher === undefined) return filesBeneath(prefix, quiet);
    return matchesIn(prefix, last, quiet).flatMap((path) =>
      mayBeFolder(path) ? filesBeneath(path, visitor) : path,
    );
  });
}

function matchesIn(prefix: string, { text, matcher }: Segment, visitor: FolderVisitor): string[] {
  try {
    // An absolute pattern starts with an empty segment, and one for folders ends with one.
    if (text === '') return [prefix];
    // A name that exists as it is written, such as `Export [1]`, is not a pattern.
    if (!/[*?]/.test(text) && exists(prefix + text)) return [prefix + text];
    if (typeof matcher === 'string') return exists(prefix + matcher) ? [prefix + matcher] : [];
    return readdirSync(prefix || '.')
      .filter((name) => matcher!.test(name))
      .map((name) => prefix + name);
  } catch (error) {
    visitor.fail(readFailure(error, prefix || '.'));
    return [];
  }
}

function exists(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}
