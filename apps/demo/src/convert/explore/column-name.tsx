import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EditedColumn } from '../column-edits.js';

interface Props {
  readonly column: EditedColumn;
  readonly columns: readonly EditedColumn[];
  readonly onRename: (title: string) => void;
}

/** Renames a column as the user types. With no text, it has its own name again. */
export function ColumnName({ column, columns, onRename }: Props): VNode {
  const [text, setText] = useState(column.title);
  const titleOf = (typed: string): string => typed.trim() || column.name;
  const isTaken = (typed: string): boolean =>
    columns.some(({ key, title }) => key !== column.key && title === titleOf(typed));
  const type = (typed: string): void => {
    setText(typed);
    if (!isTaken(typed)) onRename(titleOf(typed));
  };
  return (
    <>
      <label class="field">
        Name
        <input
          type="text"
          value={text}
          placeholder={column.name}
          spellcheck={false}
          aria-invalid={isTaken(text)}
          onInput={({ currentTarget }) => type(currentTarget.value)}
        />
      </label>
      {isTaken(text) && (
        <p class="refusal" role="alert">
          Another column has that name.
        </p>
      )}
    </>
  );
}
