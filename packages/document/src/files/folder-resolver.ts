import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { XmltabError } from '@xmltab/core';
import { option, phrase, quoted, type Words } from '@xmltab/core/internal';
import type { Resolver } from '../read/external.js';
import { unescapeUrl } from '../url.js';
import { fileFailure } from './failure.js';

/**
 * A resolver that reads regular files in these folders and beneath them, and refuses all else:
 * other folders, links that lead to them, and the network. Relative URLs start at the first folder.
 */
export function folderResolver(...folders: string[]): Resolver {
  const given = folders.map((folder) => resolve(folder));
  return (url) => {
    const path = pathOf(url, given[0] ?? '.');
    try {
      const real = given.map(realFolder);
      // The first check comes before any look at the disk, which would tell what exists there.
      if (![...given, ...real].some((folder) => holds(folder, path))) throw outside(path);
      const target = realpathSync(path);
      if (!real.some((folder) => holds(folder, target))) throw outside(target);
      if (!statSync(target).isFile()) throw refusal(`${quoted(path, 200)} is not a regular file.`);
      return readFileSync(target);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw fileFailure('read', error, path);
    }
  };
}

function realFolder(folder: string): string {
  try {
    return realpathSync(folder);
  } catch (error) {
    throw fileFailure('read', error, folder);
  }
}

function pathOf(url: string, folder: string): string {
  if (!/^[a-z][a-z\d+.-]+:|^\/\//i.test(url)) return resolve(folder, unescapeUrl(url));
  try {
    return fileURLToPath(url);
  } catch {
    const hint = 'Save a copy beside the file that names it, and refer to that.';
    throw refusal(`${quoted(url, 200)} is not a local file, and nothing is downloaded.`, hint);
  }
}

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function outside(path: string): XmltabError {
  const reason = `${quoted(path, 200)} is outside the folders that may be read.`;
  return refusal(reason, phrase`Allow its folder with ${option('allowFolder', 'DIR')}.`);
}

function refusal(reason: string, hint?: Words): XmltabError {
  return new XmltabError('EXTERNAL_RESOURCE', reason, { hint });
}
