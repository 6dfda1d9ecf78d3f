import { counted } from '@xmltab/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Icon } from '../../parts/icon.js';
import { likeness, type Named } from './likeness.js';

const AT_A_TIME = 40;

export interface Option extends Named {
  readonly about?: string;
  readonly tag?: string;
}

interface Props {
  readonly title: string;
  /** The likeliest first. */
  readonly options: readonly Option[];
  readonly current?: string;
  readonly onChoose: (path: string) => void;
  readonly onClose: () => void;
  /** Buttons for what is not in the list. A click on one closes the dialog too. */
  readonly children?: ComponentChildren;
}

/** One choice among hundreds of elements, with a search. */
export function Picker({ title, options, current, onChoose, onClose, children }: Props): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const [query, setQuery] = useState('');
  const [most, setMost] = useState(AT_A_TIME);
  const found = useMemo(() => searched(options, query), [options, query]);
  useLayoutEffect(() => dialog.current!.showModal(), []);

  const close = (): void => dialog.current!.close();
  const choose = (path: string): void => {
    close();
    onChoose(path);
  };
  const moveFocus = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [...dialog.current!.querySelectorAll<HTMLElement>('input, li button')];
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
  };
  const takeFirst = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !found[0]) return;
    // Otherwise the key would press the button that the focus goes back to.
    event.preventDefault();
    choose(found[0].path);
  };

  return (
    <dialog
      ref={dialog}
      class="picker"
      aria-labelledby={id}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && close()}
      onKeyDown={moveFocus}
    >
      <div class="picker-top">
        <h2 id={id}>{title}</h2>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          spellcheck={false}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={takeFirst}
        />
        <button type="button" class="quiet-button" aria-label="Close" onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      <ul key={query}>
        {found.slice(0, most).map(({ name, path, tag, about, documentation }) => (
          <li key={path}>
            <button
              type="button"
              aria-current={path === current || undefined}
              onClick={() => choose(path)}
            >
              <span>
                <b>{name}</b> {tag && <small class="need">{tag}</small>}
              </span>
              {(documentation ?? about) && <span class="hint">{documentation ?? about}</span>}
              <code>{path.slice(1).replaceAll('/', ' › ')}</code>
            </button>
          </li>
        ))}
        {found.length > most && (
          <li>
            <button type="button" class="picker-more" onClick={() => setMost(most + 5 * AT_A_TIME)}>
              Show more of the {counted(found.length - most, 'other')}
            </button>
          </li>
        )}
        {found.length === 0 && <li class="blank">Nothing has that name.</li>}
      </ul>
      {children && (
        <div class="picker-foot" onClick={close}>
          {children}
        </div>
      )}
    </dialog>
  );
}

function searched(options: readonly Option[], query: string): readonly Option[] {
  if (query.trim() === '') return options;
  const isExact = ({ name }: Option): boolean => name.toLowerCase() === query.trim().toLowerCase();
  return options
    .map((option) => ({ option, score: isExact(option) ? Infinity : likeness(query, option) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ option }) => option);
}
