import { XmltabError } from '@xmltab/core';
import { messageOf, type Words } from '@xmltab/core/internal';

const CAUSES = new Map([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'it is over the limit on file size'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'part of its path is a file, not a folder'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['EMFILE', 'too many files are open'],
  ['EBUSY', 'another program has it open'],
  ['EIO', 'the device reported an error'],
]);

/** The `code` of an error from Node, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : '';
}

/** A failed read in plain words. An `XmltabError` passes through. */
export function readFailure(error: unknown, file: string): XmltabError {
  if (error instanceof XmltabError) return error;
  const reason =
    codeOf(error) === 'ENOENT'
      ? 'There is no such file or folder.'
      : `It cannot be read: ${CAUSES.get(codeOf(error)) ?? messageOf(error)}.`;
  return new XmltabError('READ_FAILED', reason, { location: { file }, cause: error });
}

/** A failed write in plain words. An `XmltabError` passes through. */
export function writeFailure(error: unknown, file: string, hint?: Words): XmltabError {
  if (error instanceof XmltabError) return error;
  const code = codeOf(error);
  const details = { location: { file }, cause: error };
  if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'ERR_STREAM_DESTROYED') {
    return new XmltabError('PIPE_CLOSED', 'The reader closed the pipe.', details);
  }
  const cause = code === 'ENOENT' ? 'its folder does not exist' : CAUSES.get(code);
  return new XmltabError('WRITE_FAILED', `It cannot be written: ${cause ?? messageOf(error)}.`, {
    ...details,
    hint: hint ?? (code === 'ENOENT' ? 'Create the folder first.' : undefined),
  });
}
