import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Choices } from '../jobs/protocol.js';
import { Segments } from '../parts/segments.js';

type Shape = 'lists' | 'rows' | 'tables';

interface Props {
  readonly choices: Choices;
  /** Only a table with lists can tell what repeats. Its answer is kept for the other shapes. */
  readonly repeats: readonly string[] | undefined;
  readonly onChange: (change: Choices) => void;
}

/** What becomes of values that repeat inside a record. */
export function ShapeChoice({ choices, repeats, onChange }: Props): VNode {
  const shape: Shape = choices.tables ? 'tables' : choices.explode ? 'rows' : 'lists';
  const known = useRef<readonly string[]>([]);
  known.current = repeats ?? known.current;
  const paths = known.current;
  const options: [Shape, string][] =
    paths.length > 0
      ? [
          ['lists', 'Lists in cells'],
          ['rows', 'A row per item'],
        ]
      : [['lists', 'One table']];
  const choose = (next: Shape): void =>
    onChange({
      explode: next === 'rows' ? paths[0] : undefined,
      tables: next === 'tables' || undefined,
    });
  return (
    <>
      <Segments
        label="Shape of the table"
        options={[...options, ['tables', 'Linked tables']]}
        value={shape}
        onChange={choose}
      />
      {shape === 'rows' && paths.length > 1 && (
        <select
          aria-label="The item that gets a row"
          value={choices.explode}
          onChange={({ currentTarget }) => onChange({ explode: currentTarget.value })}
        >
          {paths.map((path) => (
            <option key={path}>{path}</option>
          ))}
        </select>
      )}
    </>
  );
}
