import type { Notice, XmltabError } from '@xmltab/core';
import { notice, phrase, set } from '@xmltab/core/internal';

/** Adds a notice about a source, which may be read several times but says each thing once. */
export function addOnce(notices: Notice[], given: Notice): void {
  const isSaid = notices.some(
    ({ code, location }) => code === given.code && location?.file === given.location?.file,
  );
  if (!isSaid) notices.push(given);
}

/** Throws for damaged compression or a damaged archive, or with `recover` says what was kept. */
export function recoverFrom(
  error: XmltabError,
  file: string,
  { recover, notices }: { readonly recover?: boolean | undefined; readonly notices: Notice[] },
): void {
  const location = { file };
  if (!recover) {
    const hint = phrase`Get the file again, or use ${set({ recover: true })} to keep the records before the fault.`;
    throw error.with({ location, hint });
  }
  const message = phrase`${error.phrases.reason} Only what came before the fault was read, and it is unverified.`;
  addOnce(notices, notice('DAMAGED_ARCHIVE', 'left-out', message, { location }));
}
