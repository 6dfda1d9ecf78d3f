import { counted, grouped, listed } from '@xmltab/core/internal';
import type { TableFault } from '@xmltab/reverse';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Cursor } from '../../grid/cursor.js';
import type { Form } from '../../jobs/receiver.js';
import { Icon } from '../../parts/icon.js';
import { isMissingValue, nameAt } from './faults.js';
import { isOpen, withMatch } from './filling.js';
import { inputIdOf } from './supply-row.js';
import type { Receiver } from './use-receiver.js';

export const FAULT_PANEL = 'faults';

/** The way back lists no more than this. */
const MOST_FAULTS = 1000;
const AT_FIRST = 12;
const AT_A_TIME = 100;

interface Props {
  readonly receiver: Receiver;
  readonly form: Form;
  readonly onCell: (cell: Cursor) => void;
}

/** All that stands between the sheet and its XML. Each item leads to where it is put right. */
export function FaultPanel({ receiver, form, onCell }: Props): VNode {
  const { table, filling, matches, faults, fill } = receiver;
  const [most, setMost] = useState(AT_FIRST);
  const open = matches.filter(isOpen).map(({ header }) => header);
  const leaveOut = (): void =>
    fill((before) => open.reduce((each, header) => withMatch(each, header, null), before));
  const nameOf = (path: string): string => nameAt(form, path);

  const subjectOf = ({ row, columns, places }: TableFault): VNode | string => {
    const names =
      columns.length > 0 ? columns.map((at) => table!.columns[at]?.name ?? '') : places.map(nameOf);
    const name = names.join(' or ');
    const text = row === undefined ? name : `Row ${grouped(row)}, ${name}`;
    const cell = { row: table!.rowNumbers.indexOf(row ?? -1), column: columns[0] ?? -1 };
    const isField = row === undefined && columns.length === 0 && places.length > 0;
    if (!isField && Math.min(cell.row, cell.column) < 0) return <b>{text}</b>;
    const go = (): void =>
      isField ? document.getElementById(inputIdOf(places[0]!))?.focus() : onCell(cell);
    return (
      <button type="button" class="link" onClick={go}>
        {text}
      </button>
    );
  };
  const missing = faults.filter((fault) => isMissingValue(fault, filling));
  const wrong = faults.filter((fault) => !missing.includes(fault));
  const hasCells = wrong.some(({ row }) => row !== undefined);

  return (
    <section
      id={FAULT_PANEL}
      class="card summary faults"
      tabIndex={-1}
      aria-labelledby="faults-title"
    >
      <h2 id="faults-title">Before the XML can be made</h2>
      <ul class="notes">
        {open.length > 0 && (
          <li class="note warning">
            <Icon name="alert" />
            <div>
              <p>
                {counted(open.length, 'column')} {open.length === 1 ? 'has' : 'have'} no field yet:{' '}
                {listed(open)}.
              </p>
              <div class="actions">
                <button type="button" class="button small" onClick={askFirstOpen}>
                  Choose a field for “{open[0]}”
                </button>
                <button type="button" class="button small" onClick={leaveOut}>
                  Leave {open.length === 1 ? 'it' : 'them'} out
                </button>
              </div>
            </div>
          </li>
        )}
        {matches.every(({ isLeftOut }) => isLeftOut) && (
          <li class="note warning">
            <Icon name="alert" />
            <p>Every column is left out. At least one must fill a field.</p>
          </li>
        )}
        {missing.length > 0 && (
          <li class="note warning">
            <Icon name="alert" />
            <div>
              <p>
                {counted(missing.length, 'field')} {missing.length === 1 ? 'needs' : 'need'} a
                column or a value:
              </p>
              <p class="field-links">{missing.map(subjectOf)}</p>
            </div>
          </li>
        )}
        {wrong.slice(0, most).map((fault, at) => (
          <li key={at} class="note wrong">
            <Icon name="alert" />
            <p>
              {subjectOf(fault)} {fault.problem}
            </p>
          </li>
        ))}
        {wrong.length > most && (
          <li class="note">
            <button type="button" class="link" onClick={() => setMost(most + AT_A_TIME)}>
              {counted(wrong.length - most, 'more fault')}
            </button>
          </li>
        )}
      </ul>
      {hasCells && (
        <p class="table-foot">
          {faults.length >= MOST_FAULTS && `These are the first ${grouped(faults.length)} faults. `}
          Are dates or numbers only written differently? Say how under “Your columns”. Otherwise
          correct and replace the sheet: your choices stay.
        </p>
      )}
    </section>
  );
}

function askFirstOpen(): void {
  const button = document.querySelector<HTMLElement>('.matches .open')!;
  button.focus();
  button.click();
}
