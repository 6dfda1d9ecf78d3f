import { addCount } from '@xmltab/core/internal';

/** For each way in which a writer alters values, how many it has altered in each column. Plain data. */
export type Alterations<Kind extends string> = Record<Kind, Map<string, number>>;

/** Adds the counts of later rows. */
export function addAlterations<Kind extends string>(
  total: Alterations<Kind>,
  later: Alterations<Kind>,
): void {
  for (const kind of Object.keys(later) as Kind[]) {
    for (const [column, count] of later[kind]) addCount(total[kind], column, count);
  }
}
