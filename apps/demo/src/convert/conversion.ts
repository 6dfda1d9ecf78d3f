import type { Choices, Conversion, Preview } from '../jobs/protocol.js';
import { editedColumns, type ColumnEdits, type EditedColumn } from './column-edits.js';

/** The choices, with the edits of the columns as the shortest options that make them. */
export function conversionOf(
  choices: Choices,
  edits: ColumnEdits,
  preview: Preview | undefined,
  isDraft: boolean,
): Conversion {
  const tables = (preview?.tables ?? []).map((table) =>
    editedColumns(table, choices.tables === true, edits),
  );
  const columns = tables.flat().filter(({ isLink }) => !isLink);
  const keysOf = (some: readonly EditedColumn[]): string[] => some.map(({ key }) => key);
  const kept = columns.filter(({ isHidden }) => !isHidden);
  const hidden = keysOf(columns.filter(({ isHidden }) => isHidden));
  const renamed = kept.filter(({ name, title }) => title !== name);
  const isMoved = tables.some((table) => table.some(({ index }, place) => index !== place));
  // A draft may lack columns that come later, and nobody has hidden those.
  const isFewer = !isDraft && kept.length > 0 && kept.length < hidden.length;
  const only = isMoved || isFewer ? [...keysOf(kept), ...(isDraft ? ['*'] : [])] : undefined;
  return {
    ...choices,
    only,
    exclude: hidden.length > 0 && (!only || isDraft) ? hidden : undefined,
    rename:
      renamed.length > 0
        ? Object.fromEntries(renamed.map(({ key, title }) => [key, title]))
        : undefined,
  };
}
