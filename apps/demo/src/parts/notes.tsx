import type { Notice } from '@xmltab/core';
import { counted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ButtonFor } from './advice.js';
import { Note } from './note.js';

const AT_FIRST = 6;
const AT_A_TIME = 100;

interface Props {
  readonly notices: readonly Notice[];
  readonly buttonFor: ButtonFor;
}

/** What was left out or altered, then what is only worth knowing. */
export function Notes({ notices, buttonFor }: Props): VNode | null {
  const [most, setMost] = useState(AT_FIRST);
  if (notices.length === 0) return null;
  // Thousands of mended places must not bury the one notice of another sort.
  const codes = new Set<string>();
  const ranked = notices.map((notice) => {
    const isRepeat = codes.has(notice.code);
    codes.add(notice.code);
    return { notice, rank: isRepeat ? 2 : Number(notice.kind === 'info') };
  });
  const shown = ranked.sort((a, b) => a.rank - b.rank).slice(0, Math.max(most, codes.size));
  return (
    <ul class="notes">
      {shown.map(({ notice }, index) => (
        <Note key={index} notice={notice} buttonFor={buttonFor} />
      ))}
      {shown.length < notices.length && (
        <li class="note">
          <button type="button" class="link" onClick={() => setMost(most + AT_A_TIME)}>
            {counted(notices.length - shown.length, 'more note')} like these
          </button>
        </li>
      )}
    </ul>
  );
}
