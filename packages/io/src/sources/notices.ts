import type { Notice } from '@xmltab/core';

/** Adds a notice about a source, which may be read several times but says each thing once. */
export function addOnce(notices: Notice[], notice: Notice): void {
  const isSaid = notices.some(
    ({ code, location }) => code === notice.code && location?.file === notice.location?.file,
  );
  if (!isSaid) notices.push(notice);
}
