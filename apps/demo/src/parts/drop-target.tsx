import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** Takes files dropped anywhere on the page, and says so while they are dragged over it. */
export function DropTarget({ onFiles }: { onFiles: (files: File[]) => void }): VNode | null {
  // Every element that the pointer crosses reports entering and leaving.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `drag${'enter' | 'leave' | 'over'}` | 'drop',
      act?: (files: File[]) => void,
    ) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          act?.([...event.dataTransfer.files]);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((before) => before + 1));
    on('dragleave', () => setDepth((before) => Math.max(0, before - 1)));
    on('dragover');
    on('drop', (files) => {
      setDepth(0);
      if (files.length > 0) onFiles(files);
    });
    return () => listening.abort();
  }, [onFiles]);
  if (depth === 0) return null;
  return (
    <div class="drop-veil">
      <p>Drop to open</p>
    </div>
  );
}
