import { isDateType, isNumberType } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Comparison } from '../../jobs/questions.js';
import { Icon } from '../../parts/icon.js';
import type { EditedColumn } from '../column-edits.js';

const OF_TEXT: readonly Comparison[] = ['contains', 'is', 'is not', 'is empty', 'is filled'];
const OF_MAGNITUDES: readonly Comparison[] = [
  'at least',
  'at most',
  'is',
  'is not',
  'contains',
  'is empty',
  'is filled',
];

interface Props {
  readonly column: EditedColumn;
  readonly onFilter: (comparison: Comparison, value: string) => void;
}

/** Adds a condition that the rows must meet. */
export function FilterForm({ column: { type }, onFilter }: Props): VNode {
  const comparisons = isNumberType(type) || isDateType(type) ? OF_MAGNITUDES : OF_TEXT;
  const [comparison, setComparison] = useState(comparisons[0]!);
  const [value, setValue] = useState('');
  const takesValue = comparison !== 'is empty' && comparison !== 'is filled';
  const fieldType = isDateType(type) ? 'date' : isNumberType(type) ? 'number' : 'text';
  return (
    <form
      class="filter-form"
      onSubmit={(event) => {
        event.preventDefault();
        onFilter(comparison, takesValue ? value : '');
      }}
    >
      <select
        aria-label="Condition"
        value={comparison}
        onChange={({ currentTarget }) => setComparison(currentTarget.value as Comparison)}
      >
        {comparisons.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      <input
        type={comparison === 'contains' ? 'text' : fieldType}
        step="any"
        aria-label="Value"
        required
        disabled={!takesValue}
        value={value}
        onInput={({ currentTarget }) => setValue(currentTarget.value)}
      />
      <button type="submit" class="button small">
        <Icon name="filter" /> Filter
      </button>
    </form>
  );
}
