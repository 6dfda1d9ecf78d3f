import type { Notice, NoticeItem } from '@xmltab/core';
import { counted, grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { placeText } from '../wording.js';
import { Advice, pageText, type ButtonFor } from './advice.js';
import { Icon } from './icon.js';
import { plainSentence } from './plain-sentences.js';

const AT_FIRST = 6;
const AT_A_TIME = 500;

export function Note({ notice, buttonFor }: { notice: Notice; buttonFor: ButtonFor }): VNode {
  const { kind, message, hint, remedies, phrases, location, lead, items = [] } = notice;
  const sentence = plainSentence(notice);
  return (
    <li class={`note ${kind === 'info' ? '' : 'warning'}`}>
      <Icon name={kind === 'info' ? 'info' : 'alert'} />
      <div>
        <p>
          {sentence ?? lead ?? pageText(phrases?.message ?? message, buttonFor)}{' '}
          {location && <span class="place">{placeText(location)}</span>}
        </p>
        {sentence === undefined && (lead !== undefined || items.length > AT_FIRST) && (
          <Items items={items} />
        )}
        {sentence !== undefined && items.length > 0 && (
          <details>
            <summary>
              <Icon name="chevron" /> Show which
            </summary>
            <Items items={items} />
          </details>
        )}
        <Advice hint={phrases?.hint ?? hint} remedies={remedies} buttonFor={buttonFor} />
      </div>
    </li>
  );
}

function Items({ items }: { items: readonly NoticeItem[] }): VNode {
  const [most, setMost] = useState(AT_FIRST);
  return (
    <ul class="note-items">
      {items.slice(0, most).map(({ name, count = 1 }) => (
        <li key={name} class="item">
          {name} {count > 1 && <small>× {grouped(count)}</small>}
        </li>
      ))}
      {items.length > most && (
        <li>
          <button type="button" class="link" onClick={() => setMost(most + AT_A_TIME)}>
            {counted(items.length - most, 'other')}
          </button>
        </li>
      )}
    </ul>
  );
}
