import type { Shareable } from '../driver/shareable.js';
import { countNotices, notice, type Notice } from '../notice.js';
import { option, phrase, type Words } from '../remedy.js';
import { counted } from '../wording.js';
import type { CellBatch, Renumbering } from './batch.js';
import type { PathCounts } from './path-counts.js';

/** Takes a batch of the table with this index, and must be done with it when it returns. */
export type TakeBatch = (table: number, batch: CellBatch) => void;

/** Turns a tape into batches of rows. */
export interface Extractor extends Shareable<unknown, unknown, Renumbering> {
  /** The rows so far, in all tables. */
  readonly rowCount: number;
  /** Throws if a prefix in an XPath of its own was never declared. */
  checkPrefixes?(): void;
}

/** The notice that reading stopped early. `what` is what `limit` counts. */
export function limitNotice(limit: number, what: string): Notice {
  const message = phrase`Reading stopped after ${counted(limit, what)}, as ${option('limit')} asks.`;
  return notice('LIMIT_REACHED', 'info', message);
}

/** The notice for values that reach no cell. `where` is such as `outside the records`. */
export function leftOutNotices(
  code: string,
  where: string,
  counts: PathCounts,
  hint: Words,
): Notice[] {
  const lead = (count: number): string => `Left out ${counted(count, 'value')} ${where}`;
  return countNotices(code, 'left-out', lead, counts.counts(), { hint });
}

export function loadedNotices(isLoaded: boolean): Notice[] {
  const message =
    'An XPath looks beyond its own record, so each document was loaded into memory whole.';
  const hint =
    "Child and descendant steps stream, as do tests on attributes, position and the record's own content.";
  return isLoaded ? [notice('DOCUMENT_LOADED', 'info', message, { hint })] : [];
}
