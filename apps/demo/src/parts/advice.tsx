import type { VNode } from 'preact';

/** Something the page can do where a hint names a flag of the command line. */
export interface Remedy {
  /** The flag as hints write it. */
  readonly flag: string;
  readonly label: string;
  readonly apply: () => void;
}

interface Props {
  readonly hint: string | undefined;
  readonly remedies: readonly Remedy[];
}

const FOR_TERMINALS = /(^|\s)--[a-z]|\bxmltab [a-z]/;

/** A hint for people with no terminal: flags become buttons, and what has no button is set apart. */
export function Advice({ hint = '', remedies }: Props): VNode {
  const sentences = hint.split(/(?<=[.?])\s+(?=[A-Z])/);
  const plain = sentences.filter((sentence) => !FOR_TERMINALS.test(sentence)).join(' ');
  const offered = remedies.filter(({ flag }) => hint.includes(flag));
  const rest = sentences.filter((sentence) => FOR_TERMINALS.test(sentence)).join(' ');
  return (
    <>
      {plain && <p class="hint">{plain}</p>}
      {offered.length === 0 && rest && <p class="hint">In the command-line version: {rest}</p>}
      {offered.length > 0 && (
        <div class="actions">
          {offered.map(({ label, apply }) => (
            <button key={label} type="button" class="button small" onClick={apply}>
              {label}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
