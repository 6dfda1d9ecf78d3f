import type { VNode } from 'preact';
import { Icon } from './icon.js';

const BIRDS = [
  ['Wren', 4],
  ['Heron', 1],
  ['Swift', 12],
] as const;

/** What the page does, at a glance. */
export function Picture({ isReverse }: { isReverse: boolean }): VNode {
  const xml = (
    <div class="picture-xml">
      {BIRDS.map(([name, seen]) => (
        <div key={name}>
          {'<bird seen="'}
          <b>{seen}</b>
          {'">'}
          <b>{name}</b>
          {'</bird>'}
        </div>
      ))}
    </div>
  );
  const table = (
    <div class="picture-table">
      {[['bird', 'seen'], ...BIRDS].flat().map((cell) => (
        <span key={cell}>{cell}</span>
      ))}
    </div>
  );
  return (
    <div class="picture" aria-hidden="true">
      {isReverse ? table : xml}
      <Icon name="arrow" />
      {isReverse ? xml : table}
    </div>
  );
}
