import { counted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Code } from '../code/code-panel.js';
import { mappingName } from '../file-names.js';
import type { Format, Input } from '../jobs/protocol.js';
import { useJob } from '../jobs/use-job.js';
import { EncodingChoice } from '../parts/encoding-choice.js';
import { FileBar } from '../parts/file-bar.js';
import { Icon } from '../parts/icon.js';
import { ProblemCard } from '../parts/problem-card.js';
import { ReadingStatus } from '../parts/reading-status.js';
import { lossOf, Summary } from '../parts/summary.js';
import { Applied } from './applied.js';
import { convertButtons } from './buttons.js';
import { conversionOf } from './conversion.js';
import { convertSnippets } from './convert-snippets.js';
import { DownloadControls } from './download-controls.js';
import { DownloadStatus } from './download-status.js';
import { SourcePanel, type ActiveCell } from './explore/source-panel.js';
import type { Guide } from './guides.js';
import { MakingStatus } from './making-status.js';
import { MappingMenu } from './mapping-menu.js';
import { isBesideTable, SidePanel, type Tab } from './side-panel.js';
import { StructurePanel } from './structure-panel.js';
import { TablePanel } from './table-panel.js';
import { useReading } from './use-reading.js';

interface Props {
  readonly files: readonly File[];
  readonly encoding: string | undefined;
  readonly guide: Guide | undefined;
  readonly onFiles: (files: File[]) => void;
  readonly onClose: () => void;
  readonly onHandOver: () => void;
}

const WHOLE = 'Every value in your file was read';

/** An open XML file: its table, what there is to know about that, and its download. */
export function Workspace({ files, encoding, guide, onFiles, onClose, onHandOver }: Props): VNode {
  const reading = useReading(files, encoding, guide);
  const { preview, input, edits, change } = reading;
  const { latest, problem } = preview;
  const notices = latest?.result.notices ?? [];
  const buttonFor = convertButtons(reading, onHandOver);

  const [format, setFormat] = useState<Format>('xlsx');
  const [mayTruncate, setMayTruncate] = useState(false);
  const [request, setRequest] = useState<Input<'convert'>>();
  const [mappingRequest, setMappingRequest] = useState<Input<'mapping'>>();
  const mapping = useJob('mapping', mappingRequest);
  // A file that was made by other choices is no longer the one to point to.
  useLayoutEffect(() => {
    setRequest(undefined);
    setMappingRequest(undefined);
  }, [input, edits]);
  const isCurrent = latest?.input === input;
  const conversion = conversionOf(
    input.choices,
    edits,
    isCurrent ? latest.result : undefined,
    preview.status !== 'done',
  );
  const downloadOf = (truncate: boolean): Input<'convert'> => ({
    files,
    conversion: truncate && format === 'xlsx' ? { ...conversion, truncate } : conversion,
    format,
  });
  const download = downloadOf(mayTruncate);
  const truncate = (): void => {
    setMayTruncate(true);
    setRequest(downloadOf(true));
  };
  const hidden = new Set(edits.hidden);
  const isReady =
    isCurrent &&
    (input.choices.tables ??
      latest.result.tables[0]!.columns.some(({ name }) => !hidden.has(name)));

  const [tab, setTab] = useState<Tab | undefined>(isBesideTable() ? 'Structure' : undefined);
  const [cell, setCell] = useState<ActiveCell>();
  const activate = (next: ActiveCell | undefined): void => {
    const place = (each?: ActiveCell): string => `${each?.question.row} ${each?.question.column}`;
    if (next && place(next) !== place(cell) && isBesideTable()) setTab('XML');
    setCell(next);
  };
  const isRead = latest !== undefined && !latest.isDraft;
  const pages = {
    Structure: <StructurePanel reading={reading} isShown={tab === 'Structure'} />,
    Notes: isRead ? (
      <Summary id="notes" whole={WHOLE} notices={notices} buttonFor={buttonFor} />
    ) : (
      <p class="hint">The notes come once all of the file is read.</p>
    ),
    XML:
      cell && cell.latest === latest ? (
        tab === 'XML' && <SourcePanel cell={cell} />
      ) : (
        <p class="hint">Select a cell to see the XML that it comes from.</p>
      ),
    Code: <Code snippets={convertSnippets(download, latest?.result.schemaName)} files={files} />,
  };

  return (
    <div class="workspace filling">
      <FileBar files={files} onClose={onClose}>
        <DownloadControls
          format={format}
          isReady={isReady}
          onFormat={setFormat}
          onDownload={() => setRequest(download)}
        />
      </FileBar>
      <DownloadStatus
        request={request}
        known={notices}
        onTruncate={truncate}
        onCancel={() => setRequest(undefined)}
      />
      {mappingRequest && (
        <MakingStatus
          name={mappingName(files)}
          fraction={mapping.fraction}
          problem={mapping.problem}
          made={mapping.latest?.input === mappingRequest ? mapping.latest.result : undefined}
          onCancel={() => setMappingRequest(undefined)}
        />
      )}
      <div class="panes">
        <SidePanel tab={tab} notices={notices} pages={pages} onTab={setTab} />
        <div class="stack">
          <ReadingStatus job={preview} onRestart={() => change({})} />
          {preview.status === 'stopped' && !latest && (
            <div class="applied">
              <Applied reading={reading} isAlone />
            </div>
          )}
          {problem && (
            <ProblemCard problem={problem} buttonFor={buttonFor}>
              {problem.code === 'BAD_ENCODING' && (
                <EncodingChoice
                  value={input.choices.encoding}
                  onChoose={(encoding) => change({ encoding })}
                />
              )}
              <div class="applied">
                <Applied reading={reading} isAlone />
              </div>
            </ProblemCard>
          )}
          {latest && (
            <TablePanel
              reading={reading}
              format={format}
              onCell={activate}
              tools={
                <MappingMenu
                  isReady={isReady}
                  onSave={() => setMappingRequest({ files, conversion })}
                  onFiles={onFiles}
                />
              }
            >
              {isRead && (
                <button
                  id="summary"
                  type="button"
                  class={`verdict ${lossOf(notices) ? 'warning' : ''}`}
                  onClick={() => setTab('Notes')}
                >
                  <Icon name={lossOf(notices) ? 'alert' : 'check'} /> {lossOf(notices) ?? WHOLE}{' '}
                  {notices.length > 0 && (
                    <span class="link">See {counted(notices.length, 'note')}</span>
                  )}
                </button>
              )}
            </TablePanel>
          )}
        </div>
      </div>
    </div>
  );
}
