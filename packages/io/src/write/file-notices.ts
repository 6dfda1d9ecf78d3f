import type { Notice } from '@xmltab/core';

/** These are about a run's options, so they would be the same for each of its files. */
const ONCE_A_RUN = ['OPTION_UNUSED', 'NO_BYTE_ORDER_MARK'];

/** A writer's notices for one file among several, given those of the files before it. */
export function noticesOfFile(
  written: readonly Notice[],
  file: string,
  earlier: readonly Notice[],
): Notice[] {
  return written.flatMap((notice) => {
    if (!ONCE_A_RUN.includes(notice.code)) return { ...notice, location: { file } };
    return earlier.some(({ message }) => message === notice.message) ? [] : notice;
  });
}
