import type { Notice } from '@xmltab/core';
import { grouped } from '@xmltab/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId } from 'preact/hooks';
import { lossOf } from '../parts/summary.js';

export type Tab = 'Structure' | 'Notes' | 'XML' | 'Code';

const TABS: readonly Tab[] = ['Structure', 'Notes', 'XML', 'Code'];

/** From this width the panel lies beside the table. Under it, it is a sheet that starts closed. */
const WIDE = '(min-width: 56rem)';

export function isBesideTable(): boolean {
  return matchMedia(WIDE).matches;
}

interface Props {
  readonly tab: Tab | undefined;
  readonly notices: readonly Notice[];
  readonly pages: Readonly<Record<Tab, ComponentChildren>>;
  readonly onTab: (tab: Tab | undefined) => void;
}

/** What there is to know about the table, a page at a time. */
export function SidePanel({ tab, notices, pages, onTab }: Props): VNode {
  const id = useId();
  useEffect(() => {
    const width = matchMedia(WIDE);
    width.onchange = () => onTab(width.matches ? 'Structure' : undefined);
    return () => (width.onchange = null);
  }, []);
  return (
    <aside class="card side-panel" aria-label="About the table">
      <div class="tabs">
        {TABS.map((each) => (
          <button
            key={each}
            type="button"
            aria-expanded={each === tab}
            aria-controls={`${id}-${each}`}
            onClick={() => onTab(each === tab && !isBesideTable() ? undefined : each)}
          >
            {each}{' '}
            {each === 'Notes' && notices.length > 0 && (
              <small class={lossOf(notices) && 'warning'}>{grouped(notices.length)}</small>
            )}
          </button>
        ))}
      </div>
      {TABS.map((each) => (
        <div key={each} id={`${id}-${each}`} class="side-page" hidden={each !== tab}>
          {pages[each]}
        </div>
      ))}
    </aside>
  );
}
