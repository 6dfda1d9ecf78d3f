import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly fraction: number | undefined;
  readonly onCancel: (() => void) | undefined;
}

export function Progress({ label, fraction, onCancel }: Props): VNode {
  return (
    <div class="strip progress">
      <span>{label}</span>
      <progress value={fraction} aria-label={label} />
      <span class="percent" aria-hidden="true">
        {fraction !== undefined && `${Math.floor(fraction * 100)}%`}
      </span>
      <button type="button" class="button small" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
