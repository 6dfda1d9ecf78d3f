import type { Notice } from '@xmltab/core';
import { grouped } from '@xmltab/core/engine';
import type { VNode } from 'preact';
import { placeText } from '../wording.js';
import { Advice, type Remedy } from './advice.js';
import { Icon } from './icon.js';

/** A message names up to this many of its items. */
const NAMED_IN_MESSAGE = 6;
const MOST_ITEMS = 1000;

export function Note({ notice, remedies }: { notice: Notice; remedies: readonly Remedy[] }): VNode {
  const { kind, message, hint, location, items = [] } = notice;
  return (
    <li class={`note ${kind === 'info' ? '' : 'warning'}`}>
      <Icon name={kind === 'info' ? 'info' : 'alert'} />
      <div>
        <p>
          {message} {location && <span class="place">{placeText(location)}</span>}
        </p>
        {items.length > NAMED_IN_MESSAGE && (
          <details>
            <summary>
              {items.length > MOST_ITEMS ? `Show the first ${grouped(MOST_ITEMS)}` : 'Show all'}
            </summary>
            <ul>
              {items.slice(0, MOST_ITEMS).map(({ name, count = 1 }) => (
                <li key={name}>{count > 1 ? `${name} (${grouped(count)})` : name}</li>
              ))}
            </ul>
          </details>
        )}
        <Advice hint={hint} remedies={remedies} />
      </div>
    </li>
  );
}
