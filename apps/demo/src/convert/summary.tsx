import type { Notice } from '@xmltab/core';
import type { VNode } from 'preact';
import type { Remedy } from '../parts/advice.js';
import { Icon } from '../parts/icon.js';
import { Notes } from '../parts/notes.js';

interface Props {
  readonly notices: readonly Notice[];
  readonly remedies: readonly Remedy[];
}

/** Whether the table holds all of the file, and what to do if not. */
export function Summary({ notices, remedies }: Props): VNode {
  const has = (kind: Notice['kind']): boolean => notices.some((notice) => notice.kind === kind);
  const isWhole = !has('left-out') && !has('altered');
  return (
    <section id="summary" class="card summary" tabIndex={-1} aria-label="Summary">
      <h2>
        {isWhole && <Icon name="check" />}
        {isWhole && 'Every value in your file was read'}
        {!isWhole && (has('left-out') ? 'Some values were left out' : 'Some values were changed')}
      </h2>
      <Notes notices={notices} remedies={remedies} />
    </section>
  );
}
