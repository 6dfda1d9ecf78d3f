import type { Notice } from '@xmltab/core';
import type { VNode } from 'preact';
import { downloadName } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';
import { useJob } from '../jobs/use-job.js';
import { Icon } from '../parts/icon.js';
import { Notes } from '../parts/notes.js';
import { ProblemCard } from '../parts/problem-card.js';
import { Progress } from '../parts/progress.js';
import { SaveLink } from '../parts/save-link.js';
import { sizeText } from '../wording.js';

interface Props {
  readonly request: Input<'convert'> | undefined;
  /** What the page says already. */
  readonly known: readonly Notice[];
  readonly onRequest: (request: Input<'convert'> | undefined) => void;
}

/** Makes the file that was asked for, saves it, and says what writing it altered. */
export function DownloadStatus({ request, known, onRequest }: Props): VNode {
  const { status, headway, problem, latest } = useJob('convert', request);
  const made = latest?.input === request ? latest?.result : undefined;
  const knownCodes = new Set(['COLUMNS_EXCLUDED', ...known.map(({ code }) => code)]);
  const isNews = ({ code }: Notice): boolean => !knownCodes.has(code);
  const truncate = (): void =>
    onRequest({ ...request!, conversion: { ...request!.conversion, truncate: true } });
  return (
    <div class="download-status">
      {request && status === 'working' && (
        <Progress
          label={`Making ${downloadName(request.files, request.format, request.conversion)}`}
          fraction={headway?.fraction}
          onCancel={() => onRequest(undefined)}
        />
      )}
      {problem && (
        <ProblemCard
          problem={problem}
          remedies={[{ flag: '--truncate', label: 'Cut long values short', apply: truncate }]}
        />
      )}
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
            <Notes notices={made.notices.filter(isNews)} remedies={[]} />
          </div>
        )}
      </div>
    </div>
  );
}
