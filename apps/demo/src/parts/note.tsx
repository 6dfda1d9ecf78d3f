import type { Notice, NoticeItem } from '@xmltab/core';
import { counted, grouped } from '@xmltab/core/engine';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { placeText } from '../wording.js';
import { Advice, type Remedy } from './advice.js';
import { Icon } from './icon.js';

const AT_FIRST = 6;
const AT_A_TIME = 500;

export function Note({ notice, remedies }: { notice: Notice; remedies: readonly Remedy[] }): VNode {
  const { kind, message, hint, location, items = [] } = notice;
  // A message ends with its first few items in one run of text. Here they are set apart.
  const listStart = items[0] ? message.indexOf(`: ${items[0].name}`) : -1;
  return (
    <li class={`note ${kind === 'info' ? '' : 'warning'}`}>
      <Icon name={kind === 'info' ? 'info' : 'alert'} />
      <div>
        <p>
          {listStart < 0 ? message : message.slice(0, listStart + 1)}{' '}
          {location && <span class="place">{placeText(location)}</span>}
        </p>
        {listStart >= 0 && <Items items={items} />}
        <Advice hint={hint} remedies={remedies} />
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
