import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { droppedFiles } from './dropped-files.js';

/** Takes files and folders dropped anywhere on the page, and says so while they are dragged over it. */
export function DropTarget({ onFiles }: { onFiles: (files: File[]) => void }): VNode | null {
  // Every element that the pointer crosses reports entering and leaving.
  const [depth, setDepth] = useState(0);
  // Listening afresh at each change of the page would miss a drop in between.
  const take = useRef(onFiles);
  take.current = onFiles;
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `drag${'enter' | 'leave' | 'over'}` | 'drop',
      act?: (dragged: DataTransfer) => void,
    ) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          act?.(event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on('dragenter', () => setDepth((before) => before + 1));
    on('dragleave', () => setDepth((before) => Math.max(0, before - 1)));
    on('dragover');
    on('drop', (dropped) => {
      setDepth(0);
      void droppedFiles(dropped).then((files) => files.length > 0 && take.current(files));
    });
    return () => listening.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div class="drop-veil">
      <p>Drop to open</p>
    </div>
  );
}
