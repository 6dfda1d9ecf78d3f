import type { Notice } from '@xmltab/core';
import type { VNode } from 'preact';
import type { ButtonFor } from './advice.js';
import { Icon } from './icon.js';
import { Notes } from './notes.js';

interface Props {
  readonly id: string;
  /** The heading if nothing was left out or altered. */
  readonly whole: string;
  readonly notices: readonly Notice[];
  readonly buttonFor: ButtonFor;
}

/** Whether the result holds all of the file, and what to do if not. */
export function Summary({ id, whole, notices, buttonFor }: Props): VNode {
  return (
    <section id={id} class="card summary" tabIndex={-1} aria-label="Summary">
      <h2>
        {lossOf(notices) === undefined && <Icon name="check" />}
        {lossOf(notices) ?? whole}
      </h2>
      <Notes notices={notices} buttonFor={buttonFor} />
    </section>
  );
}

/** What the notices say was lost, in a few words, if anything was. */
export function lossOf(notices: readonly Notice[]): string | undefined {
  const has = (kind: Notice['kind']): boolean => notices.some((notice) => notice.kind === kind);
  if (has('left-out')) return 'Some values were left out';
  return has('altered') ? 'Some values were changed' : undefined;
}
