import { grouped, listed } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import type { LikelyTable } from '../jobs/protocol.js';
import { choosingRows } from './choices.js';
import type { Reading } from './use-reading.js';

const MOST_OFFERED = 3;

/** The other elements that could well be the rows, each one click away. */
export function OtherTables({ reading }: { reading: Reading }): VNode | null {
  const { chosen, preview, change } = reading;
  const { result, isDraft } = preview.latest!;
  const isShown = ({ paths }: LikelyTable): boolean =>
    paths.length === result.rowPaths.length &&
    paths.every((path) => result.rowPaths.includes(path));
  const others = result.likelyTables.filter((table) => !isShown(table)).slice(0, MOST_OFFERED);
  if (others.length === 0) return null;
  const tagsOf = ({ tags }: LikelyTable): string => listed(tags, 1);
  const labelOf = (table: LikelyTable): string => {
    const hasNamesake = result.likelyTables.some(
      (other) => other !== table && tagsOf(other) === tagsOf(table),
    );
    return hasNamesake ? `${table.parent}/${tagsOf(table)}` : tagsOf(table);
  };
  return (
    <div class="other-tables" role="group" aria-label="Other tables">
      <span>Other tables</span>
      {others.map((table) => (
        <button
          key={table.records}
          type="button"
          title={table.records}
          onClick={() => change(choosingRows(chosen, table))}
        >
          <span>{labelOf(table)}</span> {!isDraft && <small>{grouped(table.count)}</small>}
        </button>
      ))}
    </div>
  );
}
