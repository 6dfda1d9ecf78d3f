import type { Location } from './error.js';

/** Something a user should know about a run that succeeded. */
export interface Notice {
  /** A stable name for this sort of notice, such as `VALUES_OUTSIDE_RECORDS`. */
  readonly code: string;
  /** `--quiet` drops `info` and keeps the other two. */
  readonly kind: 'info' | 'left-out' | 'altered';
  readonly message: string;
  /** What to do about it, as a sentence that names the flag that helps. */
  readonly hint?: string;
  readonly location?: Location;
  /** How many values, cells or places the notice covers. */
  readonly count?: number;
  /** The paths or columns that it covers, in full; the message names only the first few. */
  readonly items?: readonly NoticeItem[];
}

export interface NoticeItem {
  readonly name: string;
  readonly count?: number;
}
