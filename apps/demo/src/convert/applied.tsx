import type { VNode } from 'preact';
import type { Choices } from '../jobs/protocol.js';
import { Icon } from '../parts/icon.js';
import { ADJUSTMENTS, isInForce, undoing } from './adjustments.js';

interface Props {
  readonly choices: Choices;
  /** Whether there is no table on the page, and so no control for its shape. */
  readonly isAlone?: boolean;
  readonly onChange: (change: Choices) => void;
}

/** The choices that no other control shows, each a button that takes it back. */
export function Applied({ choices, isAlone, onChange }: Props): VNode | null {
  const applied = ADJUSTMENTS.filter((adjustment) => isInForce(adjustment, choices)).map(
    (adjustment): [string, Choices] => [adjustment.state, undoing(adjustment)],
  );
  if (choices.encoding) applied.push([`Read as ${choices.encoding}`, { encoding: undefined }]);
  if (isAlone && choices.tables) applied.push(['Linked tables', { tables: undefined }]);
  if (isAlone && choices.explode) applied.push(['A row per item', { explode: undefined }]);
  if (choices.records) {
    const automatic = { records: undefined, context: undefined, explode: undefined };
    applied.unshift(['Rows chosen by you', automatic]);
  }
  if (applied.length === 0) return null;
  return (
    <div class="applied">
      {applied.map(([state, undo]) => (
        <button
          key={state}
          type="button"
          aria-label={`Undo: ${state}`}
          onClick={() => onChange(undo)}
        >
          {state} <Icon name="close" />
        </button>
      ))}
    </div>
  );
}
