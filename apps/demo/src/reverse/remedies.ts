import type { Notice } from '@xmltab/core';
import type { Remedy } from '../parts/advice.js';
import { ORIGINAL_BUTTON } from './layout-panel.js';
import type { Wishes } from './wishes.js';

/** What the page offers where a hint of `to-xml` names a flag. */
export function remediesOf(
  wishes: Wishes,
  notices: readonly Notice[],
  change: (next: Wishes) => void,
  handOver: () => void,
): Remedy[] {
  const explode = notices.find(({ code }) => code === 'ROWS_LOOK_EXPLODED')?.items?.[0]?.name;
  const offer = (flag: string, label: string, next: Wishes): Remedy => ({
    flag,
    label,
    apply: () => change(next),
  });
  const chooseOriginal = (): void => document.getElementById(ORIGINAL_BUTTON)?.click();
  const chooseEncoding = (): void => document.querySelector<HTMLElement>('.layout select')?.focus();
  return [
    offer('--list-separator', 'Split them at each |', { listSeparator: '|' }),
    offer('--decimal ,', 'Write them with a point', { decimal: ',' }),
    offer('--keep-empty', 'Write blank cells too', { keepEmpty: true }),
    offer('--drop-orphans', 'Leave such rows out', { dropOrphans: true }),
    ...(explode ? [offer('--explode', 'Join those rows', { explode })] : []),
    ...(wishes.original
      ? []
      : [{ flag: '--like', label: 'Choose the original XML', apply: chooseOriginal }]),
    ...(notices.length > 0
      ? [{ flag: '--encoding', label: 'Wrong letters? Choose the language', apply: chooseEncoding }]
      : []),
    { flag: 'To make a table of it', label: 'Turn it into a table instead', apply: handOver },
  ];
}
