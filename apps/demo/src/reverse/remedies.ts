import { quoted } from '@xmltab/core/engine';
import type { PreviewTable, Problem } from '../jobs/protocol.js';
import type { Remedy } from '../parts/advice.js';
import { ORIGINAL_BUTTON } from './layout-panel.js';
import type { WayBack } from './use-way-back.js';
import type { Wishes } from './wishes.js';

/** What the page offers where a hint of `to-xml` names a flag. */
export function remediesOf(
  { stored, xml, wishes, change }: WayBack,
  handOver: () => void,
): Remedy[] {
  const tables = stored.latest?.result;
  const explode = xml.latest?.result.notices.find(({ code }) => code === 'ROWS_LOOK_EXPLODED')
    ?.items?.[0]?.name;
  const culprit = xml.problem && culpritOf(xml.problem, tables ?? []);
  const offer = (flag: string, label: string, next: Wishes): Remedy => ({
    flag,
    label,
    apply: () => change(next),
  });
  const exclude = (name: string): Wishes => ({ exclude: [...(wishes.exclude ?? []), name] });
  const remedies = [
    offer('--list-separator', 'Split them at each |', { listSeparator: '|' }),
    offer('--decimal ,', 'Write them with a point', { decimal: ',' }),
    offer('--keep-empty', 'Write blank cells too', { keepEmpty: true }),
    offer('--drop-orphans', 'Leave such rows out', { dropOrphans: true }),
    explode !== undefined && offer('--explode', 'Join those rows', { explode }),
    culprit !== undefined && offer('--exclude', 'Leave that column out', exclude(culprit)),
    !wishes.original && {
      flag: '--like',
      label: 'Add the original XML',
      apply: () => document.getElementById(ORIGINAL_BUTTON)?.click(),
    },
    tables !== undefined && {
      flag: '--encoding',
      label: 'Wrong letters? Choose the language',
      apply: () => document.querySelector<HTMLElement>('.layout select')?.focus(),
    },
    { flag: 'To make a table of it', label: 'Turn it into a table instead', apply: handOver },
  ];
  return remedies.filter((remedy) => remedy !== false);
}

/** The column that an error is about, as `exclude` takes it: after its table's name if it is linked. */
function culpritOf(
  { reason, hint = '' }: Problem,
  tables: readonly PreviewTable[],
): string | undefined {
  const suspects = tables.flatMap((table) =>
    table.columns
      .filter(({ name }) => reason.includes(`column ${quoted(name)}`))
      .map(({ name }) => ({ name, full: `${table.name}.${name}` })),
  );
  return suspects.find(({ full }) => hint.includes(full))?.full ?? suspects[0]?.name;
}
