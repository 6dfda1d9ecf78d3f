import type { ColumnType } from '@xmltab/core';
import { counted, grouped, quoted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Choices } from '../../jobs/protocol.js';
import type { Question } from '../../jobs/questions.js';
import { useAnswer } from '../../jobs/use-answer.js';
import { typeName } from '../../wording.js';
import type { EditedColumn } from '../column-edits.js';
import type { Reading } from '../use-reading.js';

const TYPES: readonly ColumnType[] = [
  'string',
  'integer',
  'number',
  'decimal',
  'date',
  'datetime',
  'boolean',
];

interface Props {
  readonly reading: Reading;
  readonly table: number;
  readonly column: EditedColumn;
}

/** Gives a column another type, once every value is known to fit it. If not, it says which does not. */
export function TypeChoice({ reading, table, column }: Props): VNode {
  const { chosen, preview, change } = reading;
  const [trial, setTrial] = useState<Question<'misfits'>>();
  const { latest, isPending } = useAnswer(preview.latest!, 'misfits', trial);
  const misfits = isPending ? undefined : latest?.answer;
  const retype = (spelling: Choices): void => {
    const dateFormat = spelling.dateFormat && [
      ...(chosen.dateFormat ?? []),
      ...spelling.dateFormat,
    ];
    change({
      ...spelling,
      ...(dateFormat && { dateFormat }),
      type: { ...chosen.type, [column.key]: trial!.type },
    });
    setTrial(undefined);
  };
  useEffect(() => {
    if (misfits?.count === 0) retype({});
  }, [misfits]);
  const forced = new Map(Object.entries(chosen.type ?? {})).get(column.key);
  return (
    <>
      <label class="field">
        Type
        <select
          value={trial?.type ?? forced ?? column.type}
          aria-busy={isPending}
          onChange={({ currentTarget }) =>
            setTrial({ table, column: column.name, type: currentTarget.value as ColumnType })
          }
        >
          {TYPES.map((type) => (
            <option key={type} value={type}>
              {type === 'integer' ? 'whole number' : typeName({ name: '', type })}
            </option>
          ))}
        </select>
      </label>
      {misfits?.first && (
        <div class="refusal" role="alert">
          <p>
            {counted(misfits.count, 'value does', 'values do')} not fit, so the type stays{' '}
            {typeName(column)}. Row {grouped(misfits.first.row + 1)} has{' '}
            {quoted(misfits.first.value, 40)}.
          </p>
          {misfits.spellings.map(({ example, choices }) => (
            <button
              key={example}
              type="button"
              class="button small"
              onClick={() => retype(choices)}
            >
              Read as {example}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
