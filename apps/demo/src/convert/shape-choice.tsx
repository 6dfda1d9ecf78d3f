import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Segments } from '../parts/segments.js';
import { skipping } from './choices.js';
import type { Reading } from './use-reading.js';

type Shape = 'lists' | 'rows' | 'tables';

/** What becomes of values that repeat inside a record. */
export function ShapeChoice({ reading }: { reading: Reading }): VNode {
  const { chosen, input, preview, change } = reading;
  const { explode: shownItem, repeats } = preview.latest!.result;
  const isCurrent = preview.latest!.input === input;
  const mayExplode = input.choices.tidy && !input.choices.tidySkip?.includes('explode');
  const item = chosen.explode ?? (isCurrent || mayExplode ? shownItem : undefined);
  const shape: Shape = chosen.tables ? 'tables' : item ? 'rows' : 'lists';

  // Each shape shows only some of what repeats, so what was seen is kept for the others.
  const known = useMemo(() => new Set<string>(), [chosen.records, chosen.xsd, chosen.inner]);
  if (isCurrent) for (const path of [shownItem ?? [], repeats].flat()) known.add(path);
  const paths = [...known];
  const options: [Shape, string][] =
    paths.length > 0
      ? [
          ['lists', 'Lists in cells'],
          ['rows', 'A row per item'],
        ]
      : [['lists', 'One table']];
  const tagOf = (path: string): string => path.replace(/.*\//, '');
  const labelOf = (path: string): string =>
    paths.some((other) => other !== path && tagOf(other) === tagOf(path)) ? path : tagOf(path);
  const choose = (next: Shape): void =>
    change({
      explode: next === 'rows' ? paths[0] : undefined,
      tables: next === 'tables' || undefined,
      ...(next === 'lists' && paths.length > 0 && skipping(chosen, 'explode', true)),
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
          value={item}
          onChange={({ currentTarget }) => change({ explode: currentTarget.value })}
        >
          {paths.map((path) => (
            <option key={path} value={path}>
              {labelOf(path)}
            </option>
          ))}
        </select>
      )}
    </>
  );
}
