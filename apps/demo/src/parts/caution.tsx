import type { Notice } from '@xmltab/core';
import type { VNode } from 'preact';
import { Icon } from './icon.js';

interface Props {
  readonly notices: readonly Notice[];
  readonly summaryId: string;
}

/** The summary may lie below the edge of the screen, so a loss is flagged at the top too. */
export function Caution({ notices, summaryId }: Props): VNode | null {
  if (notices.every(({ kind }) => kind === 'info')) return null;
  const isLoss = notices.some(({ kind }) => kind === 'left-out');
  return (
    <button
      type="button"
      class="caution"
      onClick={() => document.getElementById(summaryId)!.focus()}
    >
      <Icon name="alert" /> See what was {isLoss ? 'left out' : 'changed'}
    </button>
  );
}
