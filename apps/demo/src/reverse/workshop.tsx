import type { VNode } from 'preact';
import { useCallback, useState } from 'preact/hooks';
import { CodePanel } from '../code/code-panel.js';
import type { Model } from '../jobs/receiver.js';
import type { ViewProps } from '../opened.js';
import { DropTarget } from '../parts/drop-target.js';
import { FileBar } from '../parts/file-bar.js';
import { Icon } from '../parts/icon.js';
import { ProblemCard } from '../parts/problem-card.js';
import { ReadingStatus } from '../parts/reading-status.js';
import { Saved } from '../parts/saved.js';
import { Summary } from '../parts/summary.js';
import { reverseButtons } from './buttons.js';
import { isXmlName } from './choices.js';
import { EncodingDoubt } from './encoding-doubt.js';
import { LayoutPanel } from './layout-panel.js';
import { isSchemaName, modelOf } from './receiver/model.js';
import { reverseSnippets } from './reverse-snippets.js';
import { SheetPanel } from './sheet-panel.js';
import { useSaved } from './use-saved.js';
import { useWayBack } from './use-way-back.js';
import { XmlPanel } from './xml-panel.js';

interface Props extends Omit<ViewProps, 'opened'> {
  readonly files: readonly File[];
  /** Goes on with a schema or a sample, for these tables. */
  readonly onModel: (model: Model, tables: readonly File[]) => void;
}

/** Open tables: their rows, the choices for their XML, and that XML. */
export function Workshop({ files, isShown, onOpen, onHandOver, onModel }: Props): VNode {
  const [shown, setShown] = useState(0);
  const wayBack = useWayBack(files, shown);
  const { roles, choices, stored, table, isLinked, rebuilding, xml, change, readAgain } = wayBack;
  const made = xml.latest?.result;
  const file = xml.latest?.input === rebuilding ? made?.file : undefined;
  const problem = stored.problem ?? xml.problem;
  const isComing = table && !problem && stored.status !== 'stopped' && xml.status !== 'stopped';

  const [saved, save] = useSaved(file, choices);
  const follow = useCallback(
    (given: readonly File[]) =>
      onModel(
        modelOf(given),
        roles.tables.filter((each) => !isXmlName(each)),
      ),
    [onModel, roles],
  );
  // An XML file that is dropped on a table is the one it came from.
  const take = useCallback(
    (dropped: File[]) => {
      if (dropped.every(isXmlName)) change({ original: dropped[0] });
      else if (dropped.every(isSchemaName)) follow(dropped);
      else onOpen(dropped);
    },
    [change, follow, onOpen],
  );
  const buttonFor = reverseButtons(wayBack, onHandOver);
  const encodingChoice = <EncodingDoubt tables={wayBack} made={made} />;

  return (
    <div class="workspace">
      {isShown && <DropTarget onFiles={take} />}
      <FileBar files={roles.tables} onClose={() => onOpen([])}>
        <button type="button" class="button primary" disabled={!isComing} onClick={save}>
          <Icon name="download" /> Download XML
        </button>
      </FileBar>
      <div class="download-status">
        <Saved file={saved} />
      </div>
      <div class="panes">
        {table && (
          <LayoutPanel
            table={table}
            isLinked={isLinked}
            choices={choices}
            onChange={change}
            onFollow={follow}
          >
            {encodingChoice}
          </LayoutPanel>
        )}
        <div class="stack">
          <ReadingStatus job={stored} onRestart={readAgain} />
          <ReadingStatus job={xml} label="Making the XML" onRestart={() => change({})} />
          {problem && (
            <ProblemCard problem={problem} buttonFor={buttonFor}>
              {!table && encodingChoice}
              {files.every(isXmlName) && (
                <p class="hint">
                  Should your XML look like it?{' '}
                  <button type="button" class="link" onClick={() => follow(files)}>
                    Use it as a sample
                  </button>
                </p>
              )}
            </ProblemCard>
          )}
          <div class="pair">
            {stored.latest && (
              <SheetPanel latest={stored.latest} index={shown} onChoose={setShown} />
            )}
            {made && <XmlPanel made={made} />}
          </div>
          {made?.file && (
            <Summary
              id="xml-summary"
              whole={`Every ${choices.exclude ? 'other ' : ''}cell is in the XML`}
              notices={made.notices}
              buttonFor={buttonFor}
            />
          )}
          {made && rebuilding && (
            <CodePanel
              snippets={reverseSnippets(rebuilding)}
              files={choices.original ? [...roles.tables, choices.original] : files}
            />
          )}
        </div>
      </div>
    </div>
  );
}
