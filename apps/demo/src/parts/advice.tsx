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
  const clauses = hint.split(/(?<=[.?])\s+(?=[A-Z])|, or /);
  const first = clauses.find((clause) => FOR_TERMINALS.test(clause));
  const cut = first === undefined ? hint.length : hint.indexOf(first);
  const [plain, rest] = [hint.slice(0, cut).replace(/, or $/, '.'), hint.slice(cut)];
  const offered = remedies.filter(({ flag }) => hint.includes(flag));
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
