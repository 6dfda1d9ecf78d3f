import type { VNode } from 'preact';
import { CodePanel } from '../../code/code-panel.js';
import type { Cursor } from '../../grid/cursor.js';
import type { Form } from '../../jobs/receiver.js';
import { ReadingStatus } from '../../parts/reading-status.js';
import { Summary } from '../../parts/summary.js';
import { cellButtons } from '../buttons.js';
import { reverseSnippets } from '../reverse-snippets.js';
import { XmlPanel } from '../xml-panel.js';
import { FaultPanel } from './fault-panel.js';
import { isOpen } from './filling.js';
import type { Receiver } from './use-receiver.js';

interface Props {
  readonly receiver: Receiver;
  readonly form: Form;
  readonly files: readonly File[];
  readonly onCell: (cell: Cursor) => void;
}

/** The XML or what keeps it from being made, and the command that does the same. */
export function Outcome({ receiver, form, files, onCell }: Props): VNode {
  const { model, matches, rebuilding, xml, toDo, change } = receiver;
  const made = toDo === 0 ? xml.latest?.result : undefined;
  const isStale = xml.latest !== undefined && xml.latest.input !== rebuilding;
  return (
    <>
      <ReadingStatus job={xml} label="Checking your table" onRestart={() => change({})} />
      <div class="stack outcome" aria-busy={isStale}>
        {toDo > 0 && <FaultPanel receiver={receiver} form={form} onCell={onCell} />}
        {made && <XmlPanel made={made} />}
        {made?.file && (
          <Summary
            id="xml-summary"
            whole={`Every ${rebuilding?.layout.exclude ? 'other ' : ''}cell is in the XML`}
            notices={made.notices}
            buttonFor={cellButtons(receiver)}
          />
        )}
      </div>
      {rebuilding && !matches.some(isOpen) && (
        <CodePanel snippets={reverseSnippets(rebuilding)} files={[...files, ...model.files]} />
      )}
    </>
  );
}
