import { useMemo, useRef, useState } from 'preact/hooks';
import type { ShownColumn } from '../../jobs/protocol.js';
import type { Filter, Query, Sort, View } from '../../jobs/questions.js';
import { useAnswer, type Asking, type LatestPreview } from '../../jobs/use-answer.js';
import type { EditedColumn } from '../column-edits.js';

export const NO_QUERY: Query = { search: '', filters: [] };

/** The rows of a table that the user has searched for, filtered and sorted. */
export interface TableView {
  /** What the user asks for. */
  readonly query: Query;
  /** What the rows on the page answer, which is an earlier query while this one is worked on. */
  readonly shownQuery: Query;
  /** Missing while all the rows are shown in the order of the file. */
  readonly view: View | undefined;
  /** What the worker knows the rows on the page by. */
  readonly id: number;
  readonly asking: Asking<'view'>;
  readonly ask: (change: Partial<Query>) => void;
  /** Goes back to the query whose rows are on the page. */
  readonly cancel: () => void;
}

/** A query lasts as long as `scope` stays the same. The search looks in the `visible` columns. */
export function useView(
  latest: LatestPreview,
  table: number,
  scope: string,
  visible: readonly EditedColumn[],
): TableView {
  const [state, setState] = useState({ scope, query: NO_QUERY });
  const given = state.scope === scope ? state.query : NO_QUERY;
  const { columns } = latest.result.tables[table]!;
  const query = useMemo(() => withinColumns(given, columns), [given, columns]);
  const shown = useRef<Asking<'view'>['latest']>();
  const searched = query.search === '' ? [] : visible.map(({ name }) => name).sort();
  const question = useMemo(() => {
    if (isBlank(query)) return undefined;
    // After a cancel, the rows on the page are the answer already.
    const before = shown.current?.question;
    if (before?.query === query && before.searched.join() === searched.join()) return before;
    return { table, query, searched, shown: shown.current?.answer.id };
  }, [table, query, searched.join()]);
  const asking = useAnswer(latest, 'view', question);
  const answered = asking.latest?.question.table === table ? asking.latest : undefined;
  const view = answered?.answer;
  const shownQuery = answered?.question.query ?? NO_QUERY;
  shown.current = answered;
  return {
    query,
    shownQuery,
    view,
    id: view?.id ?? table,
    asking,
    ask: (change) => setState({ scope, query: { ...query, ...change } }),
    cancel: () => setState({ scope, query: shownQuery }),
  };
}

function isBlank({ search, filters, sort }: Query): boolean {
  return search === '' && filters.length === 0 && !sort;
}

/** A query without its parts about columns that a new reading has done away with. */
function withinColumns(query: Query, columns: readonly ShownColumn[]): Query {
  const { search, filters, sort } = query;
  const isThere = ({ column }: Filter | Sort): boolean =>
    columns.some(({ name }) => name === column);
  if (filters.every(isThere) && (!sort || isThere(sort))) return query;
  return {
    search,
    filters: filters.filter(isThere),
    sort: sort && isThere(sort) ? sort : undefined,
  };
}
