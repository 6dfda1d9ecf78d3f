import { readdirSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { XmltabError } from '@xmltab/core';
import { closest, shellWord } from '@xmltab/core/internal';
import { attempt } from '../disk/temp-file.js';
import { codeOf, readFailure } from '../system-error.js';
import { isGlob } from './glob.js';
import { redactUrl } from './url.js';

/** `undefined` where nothing has that name. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isGlob(path) && codeOf(error) !== 'EACCES') return undefined;
    throw readFailure(error, path);
  }
}

/** The error for a path that does not exist, with its likely spelling. */
export function missingInput(path: string): XmltabError {
  if (/^[a-z][\w+]+:\/\//i.test(path)) {
    return new XmltabError('READ_FAILED', 'Only http and https addresses can be read.', {
      location: { file: redactUrl(path) },
      hint: 'Fetch it with another tool and pipe the result in.',
    });
  }
  let near: string | undefined;
  attempt(() => (near = closest(basename(path), readdirSync(dirname(path)))));
  const isOther = near !== undefined && near !== basename(path);
  return new XmltabError('READ_FAILED', 'There is no such file or folder.', {
    location: { file: path },
    hint: isOther ? `Did you mean ${shellWord(join(dirname(path), near!))}?` : undefined,
  });
}
