import type { TableFault } from '@xmltab/reverse';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Field, Form } from '../../jobs/receiver.js';
import { fieldAt, NOTHING, withSupply } from './filling.js';
import { fieldOptions, lastStepOf } from './options.js';
import { Picker } from './picker.js';
import { SupplyRow } from './supply-row.js';
import type { Receiver } from './use-receiver.js';

interface Props {
  readonly receiver: Receiver;
  readonly form: Form;
  /** Those that are no one row's. */
  readonly faults: readonly TableFault[];
}

/** The fields that no column fills but that need a value, and those that the user has added. */
export function Supplies({ receiver, form, faults }: Props): VNode {
  const { model, filling, matches } = receiver;
  const filled = new Set(matches.map(({ field }) => field));
  const unfilled = form.fields.filter(
    (field) => !filled.has(field) && (model.kind === 'sample' || field.need === 'required'),
  );
  const wanted = faults.flatMap(({ places, columns }) => (columns.length > 0 ? [] : places));
  const paths = new Set([
    ...unfilled.map(({ path }) => path),
    ...wanted,
    ...filling.supplies.keys(),
  ]);
  const fields = [
    ...form.fields.filter(({ path }) => paths.has(path)),
    ...[...paths].filter((path) => !fieldAt(form, path)).map(unlistedField),
  ];
  return (
    <section aria-labelledby="supplies-title">
      <h3 id="supplies-title">Other fields</h3>
      {model.kind === 'sample' && fields.length > 0 && (
        <p class="hint">Left empty, a field keeps the sample’s value if that never varies.</p>
      )}
      <ul class="supplies">
        {fields.map((field) => (
          <SupplyRow
            key={field.path}
            receiver={receiver}
            form={form}
            field={field}
            fault={faults.find(({ places }) => places.includes(field.path))}
            isRemovable={!unfilled.includes(field) && filling.supplies.has(field.path)}
          />
        ))}
      </ul>
      {model.kind === 'schema' && <AddField receiver={receiver} form={form} listed={paths} />}
    </section>
  );
}

interface AddProps extends Omit<Props, 'faults'> {
  readonly listed: ReadonlySet<string>;
}

export function AddField({ receiver: { matches, fill }, form, listed }: AddProps): VNode {
  const [isAsking, setAsking] = useState(false);
  const options = useMemo(
    () => (isAsking ? fieldOptions(form, matches).filter(({ path }) => !listed.has(path)) : []),
    [isAsking, form],
  );
  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={() => setAsking(true)}>
        Add a field
      </button>
      {isAsking && (
        <Picker
          title="Add a field"
          options={options}
          onChoose={(path) => fill((before) => withSupply(before, path, NOTHING))}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}

/** A field too deep in a large schema to be among those of its form. */
function unlistedField(path: string): Field {
  return { name: lastStepOf(path), path, about: '' };
}
