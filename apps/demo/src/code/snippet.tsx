import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../parts/icon.js';

export function Snippet({ title, text }: { title: string; text: string }): VNode {
  const code = useRef<HTMLElement>(null);
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => setOutcome(undefined), [text]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied');
    } catch {
      // A page served without HTTPS has no clipboard.
      getSelection()?.selectAllChildren(code.current!);
      setOutcome('Selected, for you to copy');
    }
  };
  return (
    <div class="snippet" role="group" aria-label={title}>
      <div>
        <h3>{title}</h3>
        <span role="status">{outcome}</span>
        <button type="button" class="button small" onClick={() => void copy()}>
          <Icon name="copy" /> Copy
        </button>
      </div>
      <pre>
        <code ref={code}>{text}</code>
      </pre>
    </div>
  );
}
