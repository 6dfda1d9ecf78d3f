import type { Notice } from '@xmltab/core';
import type { VNode } from 'preact';
import type { JobState } from '../jobs/use-job.js';
import { sizeText } from '../wording.js';
import type { Remedy } from './advice.js';
import { Icon } from './icon.js';
import { Notes } from './notes.js';
import { ProblemCard } from './problem-card.js';
import { Progress } from './progress.js';
import { SaveLink } from './save-link.js';

interface Props {
  readonly making: JobState<'convert'>;
  readonly name: string;
  /** The codes of the notices that the page shows already. */
  readonly known: readonly Notice['code'][];
  readonly remedies: readonly Remedy[];
  readonly onCancel: () => void;
}

/** Follows the making of a file, saves it, and says what writing it altered. */
export function DownloadStatus({ making, name, known, remedies, onCancel }: Props): VNode {
  const { status, fraction, problem, latest } = making;
  const made = status === 'done' ? latest!.result : undefined;
  return (
    <div class="download-status">
      {status === 'working' && (
        <Progress label={`Making ${name}`} fraction={fraction} onCancel={onCancel} />
      )}
      {problem && <ProblemCard problem={problem} remedies={remedies} />}
      <div role="status">
        {made && (
          <div class="strip saved">
            <Icon name="check" />
            <p>
              <b>{made.file.name}</b> ({sizeText(made.file.size)}) is ready. Look for it in your
              downloads, or{' '}
              <SaveLink file={made.file} isAutomatic>
                save it again
              </SaveLink>
              .
            </p>
            <Notes
              notices={made.notices.filter(({ code }) => !known.includes(code))}
              remedies={[]}
            />
          </div>
        )}
      </div>
    </div>
  );
}
