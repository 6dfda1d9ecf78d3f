import type { VNode } from 'preact';
import { folded } from '../folded-text.js';
import type { Shown } from '../jobs/protocol.js';

interface Props {
  readonly value: Shown | undefined;
  /** What was searched for. */
  readonly found?: string | undefined;
}

/** A cell's text, or the items of its list. */
export function CellValue({ value, found }: Props): VNode {
  if (Array.isArray(value)) {
    return (
      <>
        {value.map((item, index) => (
          <span key={index} class={item ? 'item' : 'item gap'}>
            {index > 0 && <span class="unseen">, </span>}
            {item ? <CellValue value={item} found={found} /> : '–'}
          </span>
        ))}
      </>
    );
  }
  if (!value || !found) return <>{value}</>;
  const [text, wanted] = [folded(value), folded(found)];
  const start = text.indexOf(wanted);
  // Places in the folded text are those in the value only if folding kept its length.
  if (start < 0 || text.length !== value.length) return <>{value}</>;
  return (
    <>
      {value.slice(0, start)}
      <mark>{value.slice(start, start + wanted.length)}</mark>
      {value.slice(start + wanted.length)}
    </>
  );
}
