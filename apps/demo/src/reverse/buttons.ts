import { remedyOptions } from '@xmltab/core/internal';
import type { ButtonFor } from '../parts/advice.js';
import { ORIGINAL_BUTTON } from './layout-panel.js';
import type { StoredTables } from './use-stored-tables.js';

/** The labels of the options that a remedy can set. */
const LABELS: Readonly<Record<string, string>> = {
  listSeparator: 'Split them into lists',
  decimal: 'Write them with a point',
  keepEmpty: 'Write blank cells too',
  dropOrphans: 'Leave such rows out',
  explode: 'Join those rows',
  exclude: 'Leave that column out',
};

const CELL_OPTIONS = ['decimal', 'encoding', 'explode', 'listSeparator'];

/** The buttons with which the page takes the remedies of the way back. */
export function reverseButtons(
  { stored, choices, change }: StoredTables,
  handOver: (() => void) | undefined,
): ButtonFor {
  return (remedy) => {
    if ('command' in remedy) {
      const isXml = remedy.call === 'convertFiles';
      return isXml && handOver
        ? { label: 'Turn it into a table instead', apply: handOver }
        : undefined;
    }
    if ('unset' in remedy) return undefined;
    const [name = '', other] = remedyOptions(remedy);
    if (name === 'like' && !choices.original) {
      const apply = (): void => document.getElementById(ORIGINAL_BUTTON)?.click();
      return { label: 'Add the original XML', apply };
    }
    if (name === 'encoding' && stored.latest) {
      const apply = (): void => document.querySelector<HTMLElement>('.encoding select')?.focus();
      return { label: 'Wrong letters? Choose the language', apply };
    }
    const label = LABELS[name];
    if (!('set' in remedy) || label === undefined || other !== undefined) return undefined;
    // A further column is left out beside those that are already.
    const next =
      name === 'exclude'
        ? { exclude: [choices.exclude ?? [], remedy.set.exclude as string | string[]].flat() }
        : remedy.set;
    return { label, apply: () => change(next) };
  };
}

/** With a schema or a sample, the form settles all but how the cells are read. */
export function cellButtons(tables: StoredTables): ButtonFor {
  const buttonFor = reverseButtons(tables, undefined);
  const isAboutCells = (name: string): boolean => CELL_OPTIONS.includes(name);
  return (remedy) => (remedyOptions(remedy).some(isAboutCells) ? buttonFor(remedy) : undefined);
}
