import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly onText: (text: string) => void;
  readonly onClose: () => void;
}

export function PasteBox({ label, onText, onClose }: Props): VNode {
  const [text, setText] = useState('');
  const area = useRef<HTMLTextAreaElement>(null);
  useEffect(() => area.current!.focus(), []);
  return (
    <div class="paste-box">
      <label>
        {label}
        {/* Some browsers send text away to check its spelling. */}
        <textarea
          ref={area}
          spellcheck={false}
          autocomplete="off"
          autocapitalize="off"
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
      </label>
      <div class="actions">
        <button type="button" class="button" onClick={onClose}>
          Back
        </button>
        <button
          type="button"
          class="button primary"
          disabled={text.trim() === ''}
          onClick={() => onText(text)}
        >
          Continue
        </button>
      </div>
    </div>
  );
}
