import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Example } from '../examples/examples.js';
import { FileButton } from './file-button.js';
import { Icon } from './icon.js';
import { OfflineOffer } from './offline-offer.js';
import { PasteBox } from './paste-box.js';
import { Picture } from './picture.js';

interface Props {
  readonly words: Readonly<Record<'title' | 'lead' | 'drop' | 'paste' | 'pasteLabel', string>>;
  readonly examples: readonly Example[];
  readonly isReverse: boolean;
  readonly isShown: boolean;
  readonly onFiles: (files: File[]) => void;
  readonly onText: (text: string) => void;
}

/** The first screen of either view: every way to hand over a file. */
export function Welcome({ words, examples, isReverse, isShown, onFiles, onText }: Props): VNode {
  const [isPasting, setPasting] = useState(false);
  useEffect(() => {
    if (!isShown || isPasting) return undefined;
    const paste = ({ clipboardData }: ClipboardEvent): void => {
      // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
      const text = clipboardData?.getData('text/plain');
      if (text?.trim()) onText(text);
      else if (clipboardData?.files.length) onFiles([...clipboardData.files]);
    };
    document.addEventListener('paste', paste);
    return () => document.removeEventListener('paste', paste);
  }, [isShown, isPasting, onFiles, onText]);

  return (
    <div class="welcome">
      <h1>{words.title}</h1>
      <p class="lead">{words.lead}</p>
      {isPasting ? (
        <PasteBox label={words.pasteLabel} onText={onText} onClose={() => setPasting(false)} />
      ) : (
        <div class="drop-zone">
          <Picture isReverse={isReverse} />
          <p class="drop-words">{words.drop}</p>
          <div class="actions">
            <FileButton look="primary large" onFiles={onFiles}>
              Choose a file
            </FileButton>
            <button type="button" class="button large" onClick={() => setPasting(true)}>
              {words.paste}
            </button>
          </div>
          <p class="aside">
            <Icon name="lock" /> Nothing is uploaded. It all happens in your browser.
          </p>
        </div>
      )}
      <h2>No file at hand? Try an example</h2>
      <ul class="examples">
        {examples.map((example) => (
          <li key={example.name}>
            <button type="button" onClick={() => onFiles(filesOf(example))}>
              <strong>{example.title}</strong> <span>{example.about}</span>
            </button>
          </li>
        ))}
      </ul>
      <OfflineOffer />
    </div>
  );
}

function filesOf(example: Example): File[] {
  return [example, ...(example.beside ?? [])].map(({ name, text }) => new File([text], name));
}
