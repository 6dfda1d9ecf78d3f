import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Choices } from '../jobs/protocol.js';
import { useJob, type JobState } from '../jobs/use-job.js';
import { Icon } from '../parts/icon.js';
import { StructureTree } from './structure-tree.js';
import type { TreeLine } from './tree-lines.js';

/** Under this width the structure lies above the table, so it starts folded away. */
const SIDE_BY_SIDE = '(min-width: 56rem)';

interface Props {
  readonly files: readonly File[];
  readonly choices: Choices;
  readonly preview: JobState<'preview'>;
  readonly onChange: (change: Choices) => void;
}

/** The elements of the file with their counts. Choosing one makes it the record. */
export function StructurePanel({ files, choices, preview, onChange }: Props): VNode | null {
  const [isOpenAtFirst] = useState(() => matchMedia(SIDE_BY_SIDE).matches);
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
  if (status === 'failed' || (!latest && !['working', 'done'].includes(preview.status)))
    return null;

  // A line of an order means little without the order's own values.
  const pick = ({ node, isInsideRepeat }: TreeLine): void =>
    onChange({ records: node.path, context: isInsideRepeat || undefined, explode: undefined });
  return (
    <details class="card structure" open={isOpenAtFirst}>
      <summary>
        <Icon name="chevron" />
        <h2>What is in your file</h2>
      </summary>
      <p class="hint">Not the rows you wanted? Choose an element to get a row for each.</p>
      {latest && (
        <StructureTree
          roots={latest.result}
          isDraft={latest.isDraft}
          recordPaths={preview.latest?.result.recordPaths ?? []}
          onPick={pick}
        />
      )}
    </details>
  );
}
