import type { Notice } from '@xmltab/core';
import { counted, countNotices, listNotices, option, phrase } from '@xmltab/core/internal';

/** What PostgreSQL has not kept of the dates and times in one load, by column. */
export class AlteredTimes {
  readonly shifted = new Map<string, number>();
  readonly zonedDates = new Map<string, number>();
  readonly rounded = new Map<string, number>();
  /** The datetime columns in which some time has named its zone, or has not. */
  readonly zoned = new Set<string>();
  readonly zoneless = new Set<string>();

  notices(): Notice[] {
    const hint = phrase`Keep them as written with ${option('type', 'COLUMN=string')}.`;
    const altered = (
      code: string,
      counts: Map<string, number>,
      verb: string,
      how: string,
    ): Notice[] =>
      countNotices(code, 'altered', (n) => `${verb} ${counted(n, 'value')} ${how}`, counts, {
        hint,
      });
    const mixed = [...this.zoned].filter((name) => this.zoneless.has(name));
    return [
      ...altered(
        'TIMES_IN_UTC',
        this.shifted,
        'Converted',
        'to UTC, as PostgreSQL keeps no offset',
      ),
      ...altered(
        'TIME_ZONES_DROPPED',
        this.zonedDates,
        'Wrote',
        "without a zone, as PostgreSQL's dates have none",
      ),
      ...altered('TIMES_ROUNDED', this.rounded, 'Rounded', "to microseconds, PostgreSQL's unit"),
      ...listNotices(
        'TIMES_MIXED',
        'altered',
        'Times that name no zone were taken as UTC, beside others that do:',
        mixed,
        { hint },
      ),
    ];
  }
}
