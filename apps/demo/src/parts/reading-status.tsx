import type { VNode } from 'preact';
import type { JobName } from '../jobs/protocol.js';
import type { JobState } from '../jobs/use-job.js';
import { Icon } from './icon.js';
import { Progress } from './progress.js';

interface Props {
  readonly job: JobState<JobName>;
  readonly label?: string;
  readonly onRestart: () => void;
}

export function ReadingStatus({
  job,
  label = 'Reading your file',
  onRestart,
}: Props): VNode | null {
  const { status, fraction, latest, stop } = job;
  if (status === 'stopped') {
    return (
      <div class="strip" role="status">
        <Icon name="info" />
        <p>Reading was cancelled.{latest && ' This is only the start of your file.'}</p>
        <button type="button" class="button small" onClick={onRestart}>
          Read it all
        </button>
      </div>
    );
  }
  // A small file is read again in a blink, and a bar would only make its table jump.
  if (status !== 'working' || (latest && !latest.isDraft && fraction === undefined)) return null;
  return <Progress label={label} fraction={fraction} onCancel={stop} />;
}
