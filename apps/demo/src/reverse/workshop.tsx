import type { VNode } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import { CodePanel } from '../code/code-panel.js';
import { useJob } from '../jobs/use-job.js';
import type { ViewProps } from '../opened.js';
import { DropTarget } from '../parts/drop-target.js';
import { EncodingChoice } from '../parts/encoding-choice.js';
import { FileBar } from '../parts/file-bar.js';
import { Icon } from '../parts/icon.js';
import { ProblemCard } from '../parts/problem-card.js';
import { ReadingStatus } from '../parts/reading-status.js';
import { Saved } from '../parts/saved.js';
import { Summary } from '../parts/summary.js';
import { LayoutPanel } from './layout-panel.js';
import { remediesOf } from './remedies.js';
import { reverseSnippets } from './reverse-snippets.js';
import { SheetPanel } from './sheet-panel.js';
import { firstWishes, isLinked, isXmlName, rebuildingOf, rolesOf, type Wishes } from './wishes.js';
import { XmlPanel } from './xml-panel.js';

interface Props extends Omit<ViewProps, 'opened'> {
  readonly files: readonly File[];
}

/** Open tables: their rows, the choices for their XML, and that XML. */
export function Workshop({ files, isShown, onOpen, onHandOver }: Props): VNode {
  const roles = useMemo(() => rolesOf(files), [files]);
  const [readOptions, setReadOptions] = useState<{ encoding?: string }>({});
  const [chosen, setChosen] = useState<Wishes>({ original: roles.original });
  const [downloads, setDownloads] = useState(0);
  const change = useCallback((next: Wishes): void => {
    setChosen((before) => ({ ...before, ...next }));
    setDownloads(0);
  }, []);
  // An XML file that is dropped on a table is the one it came from.
  const take = useCallback(
    (dropped: File[]) =>
      dropped.every(isXmlName) ? change({ original: dropped[0] }) : onOpen(dropped),
    [change, onOpen],
  );

  const reading = useMemo(() => ({ files: roles.tables, readOptions }), [roles, readOptions]);
  const stored = useJob('tables', reading);
  const tables = stored.latest?.result;
  const [shown, setShown] = useState(0);
  const isJoined = tables !== undefined && isLinked(tables, roles);
  // Looking through linked tables changes nothing. Of other tables, the one on show is used.
  const table = tables?.[isJoined ? 0 : shown];
  const wishes = useMemo(() => ({ ...(table && firstWishes(table)), ...chosen }), [table, chosen]);
  const isRead = stored.status === 'done' && stored.latest?.input === reading;
  const rebuilding = useMemo(
    () =>
      isRead
        ? rebuildingOf(reading, tables!, isJoined ? undefined : table, roles, wishes)
        : undefined,
    [isRead, reading, tables, isJoined, table, roles, wishes],
  );
  const xml = useJob('rebuild', rebuilding);
  const made = xml.latest?.result;
  const file = xml.latest?.input === rebuilding ? made?.file : undefined;
  // A click may come before the XML is complete. Each one needs a file of its own to be saved again.
  const saved = useMemo(
    () => (file && downloads > 0 ? new File([file], file.name) : undefined),
    [file, downloads],
  );

  const problem = stored.problem ?? xml.problem;
  const remedies = remediesOf(wishes, made?.notices ?? [], change, onHandOver);
  const doubtsEncoding =
    problem?.code === 'BAD_ENCODING' ||
    readOptions.encoding !== undefined ||
    made?.notices.some(({ code }) => code === 'ENCODING_GUESSED');
  const encodingChoice = doubtsEncoding && (
    <EncodingChoice
      onChoose={(encoding) => {
        setReadOptions({ encoding });
        setDownloads(0);
      }}
    />
  );

  return (
    <div class="workspace">
      {isShown && <DropTarget onFiles={take} />}
      <FileBar files={roles.tables} onClose={() => onOpen([])}>
        <button
          type="button"
          class="button primary"
          disabled={
            !table ||
            problem !== undefined ||
            stored.status === 'stopped' ||
            xml.status === 'stopped'
          }
          onClick={() => setDownloads(downloads + 1)}
        >
          <Icon name="download" /> Download XML
        </button>
      </FileBar>
      <div class="download-status">
        <Saved file={saved} />
      </div>
      <div class="panes">
        {table && (
          <LayoutPanel table={table} isLinked={isJoined} wishes={wishes} onChange={change}>
            {encodingChoice}
          </LayoutPanel>
        )}
        <div class="stack">
          <ReadingStatus job={stored} onRestart={() => setReadOptions({ ...readOptions })} />
          <ReadingStatus job={xml} label="Making the XML" onRestart={() => change({})} />
          {problem && (
            <ProblemCard problem={problem} remedies={remedies}>
              {!table && encodingChoice}
            </ProblemCard>
          )}
          <div class="pair">
            {stored.latest && (
              <SheetPanel
                latest={stored.latest}
                index={shown}
                onChoose={(index) => {
                  setShown(index);
                  if (!isJoined) setDownloads(0);
                }}
              />
            )}
            {made && <XmlPanel made={made} />}
          </div>
          {made?.file && (
            <Summary
              id="xml-summary"
              whole="Every cell is in the XML"
              notices={made.notices}
              remedies={remedies}
            />
          )}
          {made && rebuilding && (
            <CodePanel
              snippets={reverseSnippets(rebuilding)}
              files={
                rebuilding.original ? [...rebuilding.files, rebuilding.original] : rebuilding.files
              }
            />
          )}
        </div>
      </div>
    </div>
  );
}
