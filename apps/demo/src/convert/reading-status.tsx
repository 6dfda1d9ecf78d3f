import type { VNode } from 'preact';
import type { JobState } from '../jobs/use-job.js';
import { Icon } from '../parts/icon.js';
import { Progress } from '../parts/progress.js';

interface Props {
  readonly preview: JobState<'preview'>;
  readonly onRestart: () => void;
}

export function ReadingStatus({ preview, onRestart }: Props): VNode | null {
  const { status, fraction, latest, stop } = preview;
  if (status === 'stopped') {
    return (
      <div class="strip" role="status">
        <Icon name="info" />
        <p>Reading was cancelled.{latest?.isDraft && ' This is only the start of your file.'}</p>
        <button type="button" class="button small" onClick={onRestart}>
          Read it all
        </button>
      </div>
    );
  }
  // A small file is read again in a blink, and a bar would only make its table jump.
  if (status !== 'working' || (latest && fraction === undefined)) return null;
  return <Progress label="Reading your file" fraction={fraction} onCancel={stop} />;
}
