import { useEffect, useMemo, useReducer } from 'preact/hooks';
import { PAGE_ROWS, pageOf, type PreviewTable, type Shown } from '../jobs/protocol.js';

export type LoadPage = (page: number) => Promise<Shown[][]>;

/** Fetches the pages that hold the `wanted` rows and forgets the others. A row on its way is undefined. */
export function useRows(
  table: PreviewTable,
  wanted: readonly number[],
  loadPage: LoadPage,
): (row: number) => readonly Shown[] | undefined {
  const pages = useMemo(() => new Map([[0, table.firstRows]]), [table.firstRows]);
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useEffect(() => {
    const needed = new Set([0, ...wanted.map(pageOf)]);
    for (const page of pages.keys()) if (!needed.has(page)) pages.delete(page);
    for (const page of needed) {
      if (pages.has(page)) continue;
      pages.set(page, []);
      void loadPage(page).then((rows) => {
        pages.set(page, rows);
        redraw();
      });
    }
  });
  return (row) => pages.get(pageOf(row))?.[row % PAGE_ROWS];
}
