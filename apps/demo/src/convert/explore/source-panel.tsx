import { grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Question } from '../../jobs/questions.js';
import { useAnswer, type LatestPreview } from '../../jobs/use-answer.js';

/** The cell whose XML is shown. */
export interface ActiveCell {
  readonly latest: LatestPreview;
  readonly question: Question<'source'>;
  readonly title: string;
}

/** The record of the active cell as XML, with the cell's value marked. */
export function SourcePanel({
  cell: { latest, question, title },
}: {
  cell: ActiveCell;
}): VNode | null {
  const lines = useAnswer(latest, 'source', question).latest?.answer;
  const box = useRef<HTMLPreElement>(null);
  // `scrollIntoView` would move the page too.
  useLayoutEffect(() => {
    const view = box.current;
    const target =
      view?.querySelector<HTMLElement>('mark') ??
      view?.querySelector<HTMLElement>('div:not(.around)');
    if (!view || !target) return;
    const top = target.offsetTop - view.scrollTop;
    if (top < 0 || top + target.offsetHeight > view.clientHeight)
      view.scrollTop = target.offsetTop - view.clientHeight / 2;
  }, [lines]);
  if (!lines) return null;
  if (lines.length === 0) return <p class="hint">The XML of this row cannot be shown.</p>;
  const isMarked = lines.some(({ parts }) => parts.some(([kind]) => kind === 'mark'));
  return (
    <>
      <p class="hint">
        <b>{title}</b> {isMarked ? 'in' : 'has no value in'} the XML of row{' '}
        {grouped(question.row + 1)}
      </p>
      <pre ref={box} class="source" tabIndex={0} role="group" aria-label="The record as XML">
        {lines.map(({ depth, isAround, parts }, index) => (
          <div key={index} class={isAround ? 'around' : undefined} style={{ '--depth': depth }}>
            {parts.map(([kind, text], at) =>
              kind === 'markup' ? (
                text
              ) : kind === 'mark' ? (
                <mark key={at}>{text}</mark>
              ) : (
                <b key={at}>{text}</b>
              ),
            )}
          </div>
        ))}
      </pre>
    </>
  );
}
