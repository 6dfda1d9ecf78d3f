import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

const PAUSE_MS = 250;

interface Props {
  readonly label: string;
  /** The name that applies while nothing is typed. */
  readonly fallback: string;
  readonly value: string | undefined;
  readonly onChange: (name: string) => void;
}

/** Reports a name at each pause in the typing, since every change makes the XML anew. */
export function NameField({ label, fallback, value = '', onChange }: Props): VNode {
  const timer = useRef<ReturnType<typeof setTimeout>>();
  const report = ({ value: typed }: HTMLInputElement): void => {
    clearTimeout(timer.current);
    if (typed !== value) onChange(typed);
  };
  const reportSoon = (field: HTMLInputElement): void => {
    clearTimeout(timer.current);
    timer.current = setTimeout(report, PAUSE_MS, field);
  };
  return (
    <label class="field">
      {label}
      <input
        type="text"
        defaultValue={value}
        placeholder={fallback}
        spellcheck={false}
        autocomplete="off"
        autocapitalize="off"
        onInput={({ currentTarget }) => reportSoon(currentTarget)}
        onBlur={({ currentTarget }) => report(currentTarget)}
      />
    </label>
  );
}
