import type { VNode } from 'preact';
import type { Shown } from '../jobs/protocol.js';

/** A cell's text, or the items of its list. */
export function CellValue({ value }: { value: Shown | undefined }): VNode {
  if (!Array.isArray(value)) return <>{value}</>;
  return (
    <>
      {value.map((item, index) => (
        <span key={index} class={item ? 'item' : 'item gap'}>
          {index > 0 && <span class="unseen">, </span>}
          {item ? <CellValue value={item} /> : '–'}
        </span>
      ))}
    </>
  );
}
