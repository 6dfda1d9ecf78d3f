import type { VNode } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import { CodePanel } from '../code/code-panel.js';
import type { ViewProps } from '../opened.js';
import { DropTarget } from '../parts/drop-target.js';
import { EncodingChoice } from '../parts/encoding-choice.js';
import { FileBar } from '../parts/file-bar.js';
import { Icon } from '../parts/icon.js';
import { ProblemCard } from '../parts/problem-card.js';
import { ReadingStatus } from '../parts/reading-status.js';
import { Saved } from '../parts/saved.js';
import { Summary } from '../parts/summary.js';
import { reverseButtons } from './buttons.js';
import { isXmlName, type XmlChoices } from './choices.js';
import { LayoutPanel } from './layout-panel.js';
import { reverseSnippets } from './reverse-snippets.js';
import { SheetPanel } from './sheet-panel.js';
import { useWayBack } from './use-way-back.js';
import { XmlPanel } from './xml-panel.js';

interface Props extends Omit<ViewProps, 'opened'> {
  readonly files: readonly File[];
}

/** Open tables: their rows, the choices for their XML, and that XML. */
export function Workshop({ files, isShown, onOpen, onHandOver }: Props): VNode {
  const [shown, setShown] = useState(0);
  const wayBack = useWayBack(files, shown);
  const { roles, choices, stored, table, isLinked, rebuilding, xml, change, readAgain } = wayBack;
  const made = xml.latest?.result;
  const file = xml.latest?.input === rebuilding ? made?.file : undefined;
  const problem = stored.problem ?? xml.problem;
  const isComing = table && !problem && stored.status !== 'stopped' && xml.status !== 'stopped';

  // A click may come before the XML is complete. It holds until another choice is made.
  const [click, setClick] = useState<{ choices: XmlChoices }>();
  const saved = useMemo(
    () => (file && click?.choices === choices ? new File([file], file.name) : undefined),
    [file, click, choices],
  );
  // An XML file that is dropped on a table is the one it came from.
  const take = useCallback(
    (dropped: File[]) =>
      dropped.every(isXmlName) ? change({ original: dropped[0] }) : onOpen(dropped),
    [change, onOpen],
  );
  const buttonFor = reverseButtons(wayBack, onHandOver);
  const doubtsEncoding =
    stored.problem?.code === 'BAD_ENCODING' ||
    choices.encoding !== undefined ||
    made?.notices.some(({ code }) => code === 'ENCODING_GUESSED');
  const encodingChoice = doubtsEncoding && (
    <EncodingChoice value={choices.encoding} onChoose={(encoding) => change({ encoding })} />
  );

  return (
    <div class="workspace">
      {isShown && <DropTarget onFiles={take} />}
      <FileBar files={roles.tables} onClose={() => onOpen([])}>
        <button
          type="button"
          class="button primary"
          disabled={!isComing}
          onClick={() => setClick({ choices })}
        >
          <Icon name="download" /> Download XML
        </button>
      </FileBar>
      <div class="download-status">
        <Saved file={saved} />
      </div>
      <div class="panes">
        {table && (
          <LayoutPanel table={table} isLinked={isLinked} choices={choices} onChange={change}>
            {encodingChoice}
          </LayoutPanel>
        )}
        <div class="stack">
          <ReadingStatus job={stored} onRestart={readAgain} />
          <ReadingStatus job={xml} label="Making the XML" onRestart={() => change({})} />
          {problem && (
            <ProblemCard problem={problem} buttonFor={buttonFor}>
              {!table && encodingChoice}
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
