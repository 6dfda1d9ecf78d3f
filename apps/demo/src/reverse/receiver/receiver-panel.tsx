import { counted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Form } from '../../jobs/receiver.js';
import { Chip } from '../../parts/chip.js';
import { CellStyles } from './cell-styles.js';
import { ColumnMatches } from './column-matches.js';
import { lastStepOf, recordOptions } from './options.js';
import { Picker } from './picker.js';
import { Supplies } from './supplies.js';
import type { Receiver } from './use-receiver.js';

interface Props {
  readonly receiver: Receiver;
  readonly onRemove: () => void;
}

/** The model, the record, and where each field gets its value. */
export function ReceiverPanel({ receiver, onRemove }: Props): VNode {
  const { model, form, table, matches, faults, reading, fill, chooseRecord } = receiver;
  const others = model.files.length - 1;
  const name = `${(form?.main ?? model.files[0]!).name}${others > 0 ? ` and ${counted(others, 'other')}` : ''}`;
  return (
    <section
      class="card receiver"
      aria-labelledby="receiver-title"
      aria-busy={reading.status === 'working'}
    >
      <section>
        <h2 id="receiver-title">The XML follows this {model.kind}</h2>
        <div class="applied">
          <Chip text={name} onUndo={onRemove} />
        </div>
        {form && <RecordChoice form={form} onChoose={chooseRecord} />}
      </section>
      {form && table && (
        <>
          <ColumnMatches form={form} matches={matches} fill={fill}>
            <CellStyles receiver={receiver} />
          </ColumnMatches>
          <Supplies
            receiver={receiver}
            form={form}
            faults={faults.filter(({ row }) => row === undefined)}
          />
        </>
      )}
    </section>
  );
}

function RecordChoice({ form, onChoose }: { form: Form; onChoose: (path: string) => void }): VNode {
  const [isAsking, setAsking] = useState(false);
  const name = lastStepOf(form.recordPath);
  return (
    <div class="record-choice">
      <span aria-hidden="true">Each row becomes</span>
      <button
        type="button"
        class="chooser"
        aria-haspopup="dialog"
        aria-label={`Each row becomes ${name}`}
        title={form.recordPath}
        onClick={() => setAsking(true)}
      >
        {name}
      </button>
      {isAsking && (
        <Picker
          title="Which element does a row become?"
          options={recordOptions(form)}
          current={form.recordPath}
          onChoose={onChoose}
          onClose={() => setAsking(false)}
        />
      )}
    </div>
  );
}
