import type { Notice } from '@xmltab/core';
import {
  counted,
  countNotices,
  listNotices,
  notice,
  option,
  phrase,
  quoted,
  roundedNotices,
  USUAL_PRECISION,
} from '@xmltab/core/internal';
import type { Alterations } from '../../writing/alterations.js';
import { isTooPrecise, type ParquetColumn } from './schema.js';

/** Times with an offset, in UTC, with no zone, and finer than a microsecond; dates with a zone; long numbers. */
export type ParquetAlterations = Alterations<
  'shifted' | 'unmarked' | 'zoneless' | 'cutShort' | 'zonedDates' | 'rounded'
>;

export function noAlterations(): ParquetAlterations {
  return {
    shifted: new Map(),
    unmarked: new Map(),
    zoneless: new Map(),
    cutShort: new Map(),
    zonedDates: new Map(),
    rounded: new Map(),
  };
}

/** What Parquet could not keep of a table's values. */
export function parquetNotices(
  columns: readonly ParquetColumn[],
  alterations: ParquetAlterations,
): Notice[] {
  const { shifted, unmarked, zoneless, cutShort, zonedDates, rounded } = alterations;
  const hint = phrase`Keep them as written with ${option('type', 'COLUMN=string')}.`;
  const altered = (code: string, counts: Map<string, number>, verb: string, how: string) =>
    countNotices(code, 'altered', (n) => `${verb} ${counted(n, 'value')} ${how}`, counts, { hint });
  const mixtures = zonedColumns(alterations)
    .filter((name) => zoneless.has(name))
    .map((name) => `Column ${quoted(name)} mixes times in UTC with times that name no zone.`);
  return [
    ...altered('TIMES_IN_UTC', shifted, 'Converted', 'to UTC, as Parquet keeps no offset'),
    ...altered(
      'TIME_ZONES_DROPPED',
      unmarked,
      'Wrote',
      'without the mark of UTC, as the Parquet timestamps have no zone',
    ),
    ...altered(
      'DATE_ZONES_DROPPED',
      zonedDates,
      'Wrote',
      'without a zone, as Parquet dates have none',
    ),
    ...altered('TIMES_ROUNDED', cutShort, 'Cut', "to whole microseconds, Parquet's unit"),
    ...mixtures.map((message) => notice('TIMES_MIXED', 'altered', message, { hint })),
    ...roundedNotices(rounded),
    ...listNotices(
      'DECIMALS_AS_TEXT',
      'info',
      `Stored as text, as most readers of Parquet keep only ${USUAL_PRECISION} digits of a decimal:`,
      columns.filter(isTooPrecise).map(({ name }) => name),
    ),
  ];
}

/** The columns in which every time named its zone. */
export function utcColumns(alterations: ParquetAlterations): string[] {
  return zonedColumns(alterations).filter((name) => !alterations.zoneless.has(name));
}

function zonedColumns({ shifted, unmarked }: ParquetAlterations): string[] {
  return [...new Set([...shifted.keys(), ...unmarked.keys()])];
}
