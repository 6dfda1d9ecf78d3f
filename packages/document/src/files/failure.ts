import { getSystemErrorMap } from 'node:util';
import { XmltabError } from '@xmltab/core';

/** A failed read or write in plain words. An `XmltabError` passes through. */
export function fileFailure(action: 'read' | 'written', error: unknown, file: string): XmltabError {
  if (error instanceof XmltabError) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const reason = `It cannot be ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`;
  const code = action === 'read' ? 'READ_FAILED' : 'WRITE_FAILED';
  return new XmltabError(code, reason, { location: { file }, cause: error });
}
