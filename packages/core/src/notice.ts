import type { Location } from './error.js';
import { phrase, remediesIn, worded, type Remedy, type Words } from './remedy.js';
import { grouped, listed } from './wording.js';

/** Something a user should know about a run that succeeded. Plain data. */
export interface Notice {
  /** A stable name for this sort of notice, such as `VALUES_OUTSIDE_RECORDS`. */
  readonly code: string;
  /** `--quiet` drops `info` and keeps the other two. */
  readonly kind: 'info' | 'left-out' | 'altered';
  readonly message: string;
  /** What to do about it, as a sentence. */
  readonly hint?: string;
  /** What the hint offers, as data. */
  readonly remedies?: readonly Remedy[];
  /** The message and hint before their options were spelled, if they mention any. */
  readonly phrases?: { readonly message: Words; readonly hint?: Words };
  readonly location?: Location;
  /** How many values, cells or places the notice covers. */
  readonly count?: number;
  /** The paths or columns that it covers, in full; the message names only the first few. */
  readonly items?: readonly NoticeItem[];
  /** The message without its list, where it ends by listing `items`. */
  readonly lead?: string;
}

export interface NoticeItem {
  readonly name: string;
  readonly count?: number;
}

export interface NoticeDetails extends Pick<Notice, 'location' | 'count' | 'items' | 'lead'> {
  readonly hint?: Words | undefined;
}

export function notice(
  code: string,
  kind: Notice['kind'],
  message: Words,
  { hint, ...details }: NoticeDetails = {},
): Notice {
  const remedies = remediesIn(hint);
  const mentionsOptions = remedies.length > 0 || remediesIn(message).length > 0;
  return {
    code,
    kind,
    message: worded(message),
    ...(hint && { hint: worded(hint) }),
    ...(remedies.length > 0 && { remedies }),
    ...(mentionsOptions && { phrases: { message, ...(hint && { hint }) } }),
    ...details,
  };
}

/** A notice that lists names after `lead`, or none if there are none. */
export function listNotices(
  code: string,
  kind: Notice['kind'],
  lead: Words,
  names: readonly string[],
  details: NoticeDetails = {},
): Notice[] {
  if (names.length === 0) return [];
  const message = phrase`${lead} ${listed(names)}.`;
  const items = names.map((name) => ({ name }));
  return [notice(code, kind, message, { ...details, items, lead: plainText(lead) })];
}

/** A notice that lists counts by name, largest first, or none if there are none. */
export function countNotices(
  code: string,
  kind: Notice['kind'],
  leadOf: (total: number) => Words,
  counts: Iterable<readonly [name: string, count: number]>,
  details: NoticeDetails = {},
): Notice[] {
  // The order in which names were counted depends on how the input was shared among threads.
  const items = Array.from(counts, ([name, count]) => ({ name, count })).sort(
    (a, b) => b.count - a.count || (a.name < b.name ? -1 : 1),
  );
  if (items.length === 0) return [];
  const count = items.reduce((sum, item) => sum + item.count, 0);
  const names = items.map(({ name, count }) => (count > 1 ? `${name} (${grouped(count)})` : name));
  const lead = phrase`${leadOf(count)}:`;
  const message = phrase`${lead} ${listed(names)}.`;
  return [notice(code, kind, message, { ...details, count, items, lead: plainText(lead) })];
}

/** Adds to a count in a map, for `countNotices`. */
export function addCount<Key>(counts: Map<Key, number>, key: Key, count = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** A notice whose options are spelled by `spell`. */
export function reworded({ phrases, ...rest }: Notice, spell: (remedy: Remedy) => string): Notice {
  if (!phrases) return rest;
  const { message, hint } = phrases;
  return { ...rest, message: worded(message, spell), ...(hint && { hint: worded(hint, spell) }) };
}

function plainText(words: Words): string | undefined {
  return remediesIn(words).length === 0 ? worded(words) : undefined;
}
