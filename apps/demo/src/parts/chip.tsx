import type { VNode } from 'preact';
import { Icon } from './icon.js';

/** Something that is in force, and a button that takes it back. */
export function Chip({ text, onUndo }: { text: string; onUndo: () => void }): VNode {
  return (
    <button type="button" class="chip" aria-label={`Undo: ${text}`} onClick={onUndo}>
      <span>{text}</span> <Icon name="close" />
    </button>
  );
}
