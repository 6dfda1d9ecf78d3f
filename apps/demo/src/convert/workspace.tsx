import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { CodePanel } from '../code/code-panel.js';
import type { Choices, Format, Input } from '../jobs/protocol.js';
import { useJob } from '../jobs/use-job.js';
import { EncodingChoice } from '../parts/encoding-choice.js';
import { FileBar } from '../parts/file-bar.js';
import { ProblemCard } from '../parts/problem-card.js';
import { ReadingStatus } from '../parts/reading-status.js';
import { Summary } from '../parts/summary.js';
import { Applied } from './applied.js';
import { convertButtons } from './buttons.js';
import { choicesInForce, conversionOf } from './conversion.js';
import { convertSnippets } from './convert-snippets.js';
import { DownloadControls } from './download-controls.js';
import { DownloadStatus } from './download-status.js';
import { StructurePanel } from './structure-panel.js';
import { TablePanel } from './table-panel.js';

interface Props {
  readonly files: readonly File[];
  readonly encoding: string | undefined;
  readonly onClose: () => void;
  readonly onHandOver: () => void;
}

/** An open XML file: its structure, its table and its download. */
export function Workspace({ files, encoding, onClose, onHandOver }: Props): VNode {
  const [chosen, setChosen] = useState<Choices>({ encoding });
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set());
  const [format, setFormat] = useState<Format>('xlsx');
  const [mayTruncate, setMayTruncate] = useState(false);
  const [request, setRequest] = useState<Input<'convert'>>();

  const reading = useMemo(() => ({ files, choices: choicesInForce(chosen) }), [files, chosen]);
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
  const hasColumns = latest?.result.tables[0]!.columns.some(({ name }) => !unticked.has(name));

  const change = (next: Choices): void => {
    setChosen({ ...chosen, ...next });
    setRequest(undefined);
    if ('records' in next) setUnticked(new Set());
  };
  const truncate = (): void => {
    setMayTruncate(true);
    setRequest(downloadOf(true));
  };
  const buttonFor = convertButtons(change, onHandOver);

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
        request={request}
        known={latest?.result.notices ?? []}
        onTruncate={truncate}
        onCancel={() => setRequest(undefined)}
      />
      <div class="panes">
        <StructurePanel files={files} choices={choices} preview={preview} onChange={change} />
        <div class="stack">
          <ReadingStatus job={preview} onRestart={() => change({})} />
          {preview.status === 'stopped' && !latest && (
            <Applied choices={choices} isAlone onChange={change} />
          )}
          {problem && (
            <ProblemCard problem={problem} buttonFor={buttonFor}>
              {problem.code === 'BAD_ENCODING' && (
                <EncodingChoice
                  value={choices.encoding}
                  onChoose={(encoding) => change({ encoding })}
                />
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
              {!latest.isDraft && (
                <Summary
                  id="summary"
                  whole="Every value in your file was read"
                  notices={latest.result.notices}
                  buttonFor={buttonFor}
                />
              )}
              <CodePanel snippets={convertSnippets(download)} files={files} />
            </>
          )}
        </div>
      </div>
    </div>
  );
}
