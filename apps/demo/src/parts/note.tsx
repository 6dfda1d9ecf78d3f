import type { Notice, NoticeItem } from '@xmltab/core';
import { counted, grouped, listed } from '@xmltab/core/engine';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { placeText } from '../wording.js';
import { Advice, type Remedy } from './advice.js';
import { Icon } from './icon.js';

const AT_FIRST = 6;
const AT_A_TIME = 500;

export function Note({ notice, remedies }: { notice: Notice; remedies: readonly Remedy[] }): VNode {
  const { kind, message, hint, location, items = [] } = notice;
  const lead = leadOf(message, items);
  return (
    <li class={`note ${kind === 'info' ? '' : 'warning'}`}>
      <Icon name={kind === 'info' ? 'info' : 'alert'} />
      <div>
        <p>
          {lead ?? message} {location && <span class="place">{placeText(location)}</span>}
        </p>
        {(lead !== undefined || items.length > AT_FIRST) && <Items items={items} />}
        <Advice hint={hint} remedies={remedies} />
      </div>
    </li>
  );
}

/** The words before a message's list, if that says no more than the items, which read better apart. */
function leadOf(message: string, items: readonly NoticeItem[]): string | undefined {
  const names = items.map(({ name }) => name);
  const counts = items.map(({ name, count = 1 }) =>
    count > 1 ? `${name} (${grouped(count)})` : name,
  );
  const list = [names, counts]
    .map((each) => `: ${listed(each)}.`)
    .find((end) => message.endsWith(end));
  return list && message.slice(0, 1 - list.length);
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
