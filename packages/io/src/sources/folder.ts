import { readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { XmltabError } from '@xmltab/core';
import { codeOf, readFailure } from '../system-error.js';
import { isHidden } from './recognise.js';

export interface FolderVisitor {
  /** Takes each hidden entry, and each link back to a folder that was walked already. */
  skip(path: string): void;
  /** Takes a folder that cannot be listed, and throws unless the walk should go on. */
  fail(error: XmltabError): void;
}

export interface ListedFolder {
  /** Its path with a closing separator, or `''` for the working folder. */
  readonly prefix: string;
  readonly files: readonly string[];
}

/** Every file beneath a folder, in name order. Paths start with `folder` as it was written. */
export function filesBeneath(folder: string, visitor: FolderVisitor): string[] {
  return [...foldersBeneath(folder, visitor)].flatMap(({ files }) => files).sort();
}

/** A folder and all those beneath it. Links are followed, but each folder comes only once. */
export function* foldersBeneath(folder: string, visitor: FolderVisitor): Generator<ListedFolder> {
  const walked = new Set<string>();
  const folders = [folder];
  const links: string[] = [];
  // Links come last, so that a folder is met under its own name first.
  while (folders.length > 0 || links.length > 0) {
    const current = folders.pop() ?? links.shift()!;
    const prefix =
      current === '' || current.endsWith('/') || current.endsWith(sep) ? current : current + sep;
    const files: string[] = [];
    try {
      const real = realpathSync.native(current || '.');
      if (walked.has(real)) {
        visitor.skip(current);
        continue;
      }
      walked.add(real);
      for (const entry of readdirSync(real, { withFileTypes: true })) {
        const path = prefix + entry.name;
        if (isHidden(entry.name)) visitor.skip(path);
        else if (entry.isDirectory()) folders.push(path);
        else if (entry.isSymbolicLink() && mayBeFolder(path)) links.push(path);
        else files.push(path);
      }
    } catch (error) {
      visitor.fail(readFailure(error, current || '.'));
      continue;
    }
    yield { prefix, files };
  }
}

/** What may not be looked at counts as a folder, so that the attempt to list it is reported. */
export function mayBeFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    return codeOf(error) === 'EACCES';
  }
}
