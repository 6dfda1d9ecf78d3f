import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

const PAUSE_MS = 250;

interface Props {
  readonly id?: string;
  readonly placeholder?: string;
  readonly 'aria-describedby'?: string;
  readonly 'aria-invalid'?: boolean;
  readonly value: string | undefined;
  readonly onChange: (text: string) => void;
}

/** Reports its text at each pause in the typing, since every change makes the XML anew. */
export function TypedText({ value = '', onChange, ...attributes }: Props): VNode {
  const timer = useRef<ReturnType<typeof setTimeout>>();
  useEffect(() => () => clearTimeout(timer.current), []);
  const report = ({ value: typed }: HTMLInputElement): void => {
    clearTimeout(timer.current);
    if (typed !== value) onChange(typed);
  };
  const reportSoon = (field: HTMLInputElement): void => {
    clearTimeout(timer.current);
    timer.current = setTimeout(report, PAUSE_MS, field);
  };
  return (
    <input
      {...attributes}
      type="text"
      defaultValue={value}
      spellcheck={false}
      autocomplete="off"
      autocapitalize="off"
      onInput={({ currentTarget }) => reportSoon(currentTarget)}
      onBlur={({ currentTarget }) => report(currentTarget)}
    />
  );
}
