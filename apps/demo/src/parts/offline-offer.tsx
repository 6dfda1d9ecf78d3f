import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isSingleFile, whenKept } from '../offline/keep.js';
import { SINGLE_FILE } from '../offline/names.js';
import { Icon } from './icon.js';

/** Says when the page needs no connection any more, and offers it as a file. */
export function OfflineOffer(): VNode {
  const [isKept, setKept] = useState(false);
  const [isOnline, setOnline] = useState(navigator.onLine);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    whenKept(() => setKept(true), signal);
    addEventListener('online', () => setOnline(true), { signal });
    addEventListener('offline', () => setOnline(false), { signal });
    return () => listening.abort();
  }, []);
  const isFile = isSingleFile();
  return (
    <div class="offline-offer">
      {!isFile && (isOnline || !isKept) && (
        <p>
          <Icon name="download" />
          <span>
            <a class="link" href={SINGLE_FILE} download>
              Save this page as one file
            </a>{' '}
            to use it anywhere, with nothing to install.
          </span>
        </p>
      )}
      {(isFile || isKept) && (
        <p>
          <Icon name="check" />
          {isFile ? 'This file is the whole program, and works offline.' : 'Ready to work offline.'}
        </p>
      )}
    </div>
  );
}
