import type { Notice } from '@xmltab/core';
import { remedyOptions } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { downloadName } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';
import { useJob } from '../jobs/use-job.js';
import type { ButtonFor } from '../parts/advice.js';
import { MakingStatus } from './making-status.js';

interface Props {
  readonly request: Input<'convert'> | undefined;
  /** What the page says already. */
  readonly known: readonly Notice[];
  readonly onTruncate: () => void;
  readonly onCancel: () => void;
}

/** Makes the file that was asked for, saves it, and says what writing it altered. */
export function DownloadStatus({ request, known, onTruncate, onCancel }: Props): VNode {
  const { fraction, problem, latest } = useJob('convert', request);
  const made = latest?.input === request ? latest?.result : undefined;
  const knownCodes = new Set(['COLUMNS_EXCLUDED', ...known.map(({ code }) => code)]);
  const news = made?.notices.filter(({ code }) => !knownCodes.has(code)) ?? [];
  const buttonFor: ButtonFor = (remedy) =>
    remedyOptions(remedy).includes('truncate')
      ? { label: 'Cut long values short', apply: onTruncate }
      : undefined;
  return (
    <MakingStatus
      name={request && downloadName(request.files, request.format, request.conversion)}
      fraction={fraction}
      problem={problem}
      made={made && { ...made, notices: news }}
      buttonFor={buttonFor}
      onCancel={onCancel}
    >
      {problem?.code === 'UNWRITABLE_VALUE' && request?.format === 'xlsx' && (
        <p class="hint">Or choose another format, which keeps every value whole.</p>
      )}
    </MakingStatus>
  );
}
