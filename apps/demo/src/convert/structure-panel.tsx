import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useJob } from '../jobs/use-job.js';
import { choosingRows } from './choices.js';
import { StructureTree } from './structure-tree.js';
import type { TreeLine } from './tree-lines.js';
import type { Reading } from './use-reading.js';

const NO_PATHS: readonly string[] = [];

interface Props {
  readonly reading: Reading;
  readonly isShown: boolean;
}

/** The elements of the file with their counts. Choosing one makes it the record. */
export function StructurePanel({ reading, isShown }: Props): VNode {
  const { chosen, preview, change } = reading;
  const { files, choices } = reading.input;
  const { encoding, recover } = choices;
  const [attempt, setAttempt] = useState(0);
  const input = useMemo(
    () => ({ files, choices: { encoding, recover } }),
    [files, encoding, recover, attempt],
  );
  // The first rows matter most, so they have the processor to themselves.
  const isDue = useRef(false);
  isDue.current ||= preview.latest !== undefined || preview.status === 'failed';
  const { latest, status, stop } = useJob('structure', isDue.current ? input : undefined);
  // To the user there is one reading, so this stops and starts again with the table's.
  useEffect(() => {
    if (preview.status === 'stopped' && status === 'working') stop?.();
    if (preview.status !== 'stopped' && status === 'stopped') setAttempt((count) => count + 1);
  }, [preview.status, status, stop]);

  if (!latest) {
    const isComing = status !== 'failed' && ['working', 'done'].includes(preview.status);
    return (
      <p class="hint">
        {isComing
          ? 'Looking through your file…'
          : 'The elements are listed once the file can be read.'}
      </p>
    );
  }
  const pick = ({ node, isInsideRepeat }: TreeLine): void =>
    change(choosingRows(chosen, { records: node.path, isNested: isInsideRepeat }));
  return (
    <>
      <p class="hint">Not the rows you wanted? Choose an element to get a row for each.</p>
      <StructureTree
        roots={latest.result}
        isDraft={latest.isDraft}
        isShown={isShown}
        recordPaths={preview.latest?.result.rowPaths ?? NO_PATHS}
        onPick={pick}
      />
    </>
  );
}
