import { XmltabError } from '@xmltab/core';
import { grouped, option, phrase } from '@xmltab/core/internal';

/** The limit on depth, for the readers that do not go through a tape. */
export function checkDepth(depth: number, maxDepth: number, file?: string): void {
  if (depth <= maxDepth) return;
  throw new XmltabError(
    'LIMIT_EXCEEDED',
    `Elements are nested over ${grouped(maxDepth)} levels deep.`,
    { location: { file }, hint: phrase`Raise the limit with ${option('maxDepth')}.` },
  );
}
