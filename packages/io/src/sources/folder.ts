import { readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { XmltabError } from '@xmltab/core';
import { attempt } from '../output/temp-file.js';
import { readFailure } from '../system-error.js';
import { isHidden } from './recognise.js';

export interface FolderVisitor {
  /** Takes each hidden entry, and each link back to a folder that was walked already. */
  skip(path: string): void;
  /** Takes a folder that cannot be listed, and throws unless the walk should go on. */
  fail(error: XmltabError): void;
}

/** Every file beneath a folder, in name order. Paths start with `folder` as it was written. */
export function filesBeneath(folder: string, visitor: FolderVisitor): string[] {
  const files: string[] = [];
  const walked = new Set<string>();
  const pending = [folder];
  // Breadth first, so that a folder is met under its own name before a deeper link to it.
  for (const current of pending) {
    try {
      const real = realpathSync.native(current);
      if (walked.has(real)) {
        visitor.skip(current);
        continue;
      }
      walked.add(real);
      const prefix = current.endsWith('/') || current.endsWith(sep) ? current : current + sep;
      const links: string[] = [];
      for (const entry of readdirSync(current, { withFileTypes: true })) {
        const path = prefix + entry.name;
        if (isHidden(entry.name)) visitor.skip(path);
        else if (entry.isDirectory()) pending.push(path);
        else (entry.isSymbolicLink() && isFolder(path) ? links : files).push(path);
      }
      pending.push(...links);
    } catch (error) {
      visitor.fail(readFailure(error, current));
    }
  }
  return files.sort();
}

export function isGlob(input: string): boolean {
  return /[*?]|\[.+\]|\{.*,.*\}/.test(input);
}

/** The files that a pattern matches, in name order. A folder that it matches gives all its files. */
export async function filesMatching(pattern: string, visitor: FolderVisitor): Promise<string[]> {
  const { globSync } = await import('tinyglobby');
  const portable = pattern.replaceAll(sep, '/');
  const absolute = /^([a-z]:)?\//i.test(portable);
  const matches = globSync(portable, { absolute, onlyFiles: false, expandDirectories: false });
  const prefix = portable.startsWith('./') ? './' : '';
  const files = matches.flatMap((match) => {
    if (!match.endsWith('/')) return prefix + match;
    // With a closing `**`, the files beneath are matches in their own right.
    return portable.endsWith('**') ? [] : filesBeneath(prefix + match, visitor);
  });
  return [...new Set(files)].sort();
}

function isFolder(path: string): boolean {
  let result = false;
  attempt(() => (result = statSync(path).isDirectory()));
  return result;
}
