import type { Remedy } from '@xmltab/core';
import { asFlag, partHint, worded, type Words } from '@xmltab/core/internal';
import type { VNode } from 'preact';

export interface Button {
  readonly label: string;
  readonly apply: () => void;
}

/** The button with which the page takes a remedy, if it has one. */
export type ButtonFor = (remedy: Remedy) => Button | undefined;

interface Props {
  readonly hint: Words | undefined;
  readonly remedies: readonly Remedy[] | undefined;
  readonly buttonFor: ButtonFor;
}

/** A hint for people with no terminal: remedies become buttons, or else are set apart as flags. */
export function Advice({ hint = '', remedies = [], buttonFor }: Props): VNode {
  const { kept, dropped } = partHint(hint, () => false);
  const plain = worded(kept).trim();
  const buttons = new Map(
    remedies.flatMap((remedy) => buttonFor(remedy) ?? []).map(({ label, apply }) => [label, apply]),
  );
  const isForTerminals = buttons.size === 0 && dropped.length > 0;
  return (
    <>
      {plain && <p class="hint">{plain}</p>}
      {isForTerminals && (
        <p class="hint">In the command-line version: {worded(dropped, asFlag).trim()}</p>
      )}
      {buttons.size > 0 && (
        <div class="actions">
          {[...buttons].map(([label, apply]) => (
            <button key={label} type="button" class="button small" onClick={apply}>
              {label}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

/** A message in which an option goes by the label of its button, if it has one. */
export function pageText(words: Words, buttonFor: ButtonFor): string {
  return worded(words, (remedy) => {
    const button = buttonFor(remedy);
    return button ? `“${button.label}”` : asFlag(remedy);
  });
}
