import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { CodePanel } from '../code/code-panel.js';
import { downloadName } from '../file-names.js';
import type { Choices, Format, Input } from '../jobs/protocol.js';
import { useJob } from '../jobs/use-job.js';
import type { Remedy } from '../parts/advice.js';
import { DownloadStatus } from '../parts/download-status.js';
import { EncodingChoice } from '../parts/encoding-choice.js';
import { FileBar } from '../parts/file-bar.js';
import { ProblemCard } from '../parts/problem-card.js';
import { ADJUSTMENTS } from './adjustments.js';
import { Applied } from './applied.js';
import { choicesInForce, conversionOf } from './conversion.js';
import { convertSnippets } from './convert-snippets.js';
import { DownloadControls } from './download-controls.js';
import { ReadingStatus } from './reading-status.js';
import { StructurePanel } from './structure-panel.js';
import { Summary } from './summary.js';
import { TablePanel } from './table-panel.js';

interface Props {
  readonly files: readonly File[];
  readonly firstChoices: Choices;
  readonly onClose: () => void;
}

/** An open XML file: its structure, its table and its download. */
export function Workspace({ files, firstChoices, onClose }: Props): VNode {
  const [wishes, setWishes] = useState(firstChoices);
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set());
  const [format, setFormat] = useState<Format>('xlsx');
  const [mayTruncate, setMayTruncate] = useState(false);
  const [request, setRequest] = useState<Input<'convert'>>();

  const reading = useMemo(() => ({ files, choices: choicesInForce(wishes) }), [files, wishes]);
  const { choices } = reading;
  const preview = useJob('preview', reading);
  const { latest, problem } = preview;
  const conversion = conversionOf(choices, unticked, latest?.result, preview.status !== 'done');
  const downloadOf = (truncate: boolean): Input<'convert'> => ({
    files,
    conversion: truncate && format === 'xlsx' ? { ...conversion, truncate } : conversion,
    format,
  });
  const download = downloadOf(mayTruncate);
  const making = useJob('convert', request);
  const hasColumns = latest?.result.tables[0]!.columns.some(({ name }) => !unticked.has(name));

  const change = (next: Choices): void => {
    setWishes({ ...wishes, ...next });
    setRequest(undefined);
    if ('records' in next) setUnticked(new Set());
  };
  const truncate = (): void => {
    setMayTruncate(true);
    setRequest(downloadOf(true));
  };
  const remedies = remediesOf(change, latest?.result.repeats[0]);

  return (
    <div class="workspace">
      <FileBar files={files} onClose={onClose}>
        <DownloadControls
          format={format}
          isReady={latest?.input === reading && (choices.tables ?? hasColumns!)}
          onFormat={setFormat}
          onDownload={() => setRequest(download)}
        />
      </FileBar>
      <DownloadStatus
        making={making}
        name={request ? downloadName(files, request.format, request.conversion) : ''}
        known={['COLUMNS_EXCLUDED', ...(latest?.result.notices ?? []).map(({ code }) => code)]}
        remedies={[{ flag: '--truncate', label: 'Cut long values short', apply: truncate }]}
        onCancel={() => setRequest(undefined)}
      />
      <div class="panes">
        <StructurePanel files={files} choices={choices} preview={preview} onChange={change} />
        <div class="stack">
          <ReadingStatus preview={preview} onRestart={() => change({})} />
          {preview.status === 'stopped' && !latest && (
            <Applied choices={choices} isAlone onChange={change} />
          )}
          {problem && (
            <ProblemCard problem={problem} remedies={remedies}>
              {problem.code === 'BAD_ENCODING' && (
                <EncodingChoice onChoose={(encoding) => change({ encoding })} />
              )}
              <Applied choices={choices} isAlone onChange={change} />
            </ProblemCard>
          )}
          {latest && (
            <>
              <TablePanel
                latest={latest}
                isStale={latest.input !== reading}
                choices={choices}
                unticked={unticked}
                onChange={change}
                onUntick={setUnticked}
              />
              {!latest.isDraft && <Summary notices={latest.result.notices} remedies={remedies} />}
              <CodePanel snippets={convertSnippets(download)} files={files} />
            </>
          )}
        </div>
      </div>
    </div>
  );
}

function remediesOf(change: (next: Choices) => void, explode: string | undefined): Remedy[] {
  const offers = [
    ...ADJUSTMENTS,
    { flag: '--explode', offer: 'Give each its own row', change: { explode } },
    { flag: '--tables', offer: 'Use linked tables', change: { tables: true } as const },
  ];
  return [
    ...offers.map((offer) => ({
      flag: offer.flag,
      label: offer.offer,
      apply: () => change(offer.change),
    })),
    {
      flag: 'xmltab to-xml',
      label: 'Turn a table into XML instead',
      apply: () => (location.hash = 'to-xml'),
    },
  ];
}
