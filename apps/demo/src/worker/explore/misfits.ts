import type { ColumnType } from '@xmltab/core';
import {
  CellSlot,
  isDateType,
  isNumberType,
  TypeRules,
  type LayoutColumn,
} from '@xmltab/core/internal';
import type { Misfits } from '../../jobs/questions.js';
import type { Effort } from '../task.js';
import type { KeptTable } from './kept-table.js';
import { scan } from './scan.js';

const NUMBER_SPELLINGS: Misfits['spellings'] = [
  { example: '1.234,5', choices: { decimal: ',', thousands: '.' } },
  { example: '1 234,5', choices: { decimal: ',', thousands: ' ' } },
  { example: "1'234.5", choices: { decimal: '.', thousands: "'" } },
];

const DATE_FORMATS = [
  'D/M/YYYY',
  'M/D/YYYY',
  'D.M.YYYY',
  'D-M-YYYY',
  'M-D-YYYY',
  'YYYY/M/D',
  'YYYYMMDD',
  'D MMM YYYY',
  'D-MMM-YYYY',
  'MMM D, YYYY',
];

/** Tries a type on every value of a column, so that the table is read again only if it can have it. */
export async function misfitsOf(
  table: KeptTable,
  column: LayoutColumn,
  type: ColumnType,
  effort: Effort,
): Promise<Misfits> {
  let others = spellingsOf(type).map((spelling) => ({
    spelling,
    rules: new TypeRules({ ...table.settings.options, ...spelling.choices }),
  }));
  let count = 0;
  let first: Misfits['first'];
  await scan(table.rowCount, effort, (row) => {
    table.seek(row);
    const { cells, values } = table.batch;
    for (const at of table.filledCells(column)) {
      const fitsBy = (rules: TypeRules): boolean =>
        rules.fitsForced(
          values.bytes,
          cells[at + CellSlot.Start]!,
          cells[at + CellSlot.End]!,
          type,
        );
      others = others.filter(({ rules }) => fitsBy(rules));
      if (fitsBy(table.settings.rules)) continue;
      count++;
      first ??= { row, value: table.rawText(at) };
    }
  });
  // Where several ways to write numbers fit, they give the same numbers.
  const spellings = others
    .slice(0, isNumberType(type) ? 1 : undefined)
    .map(({ spelling }) => spelling);
  return first ? { count, first, spellings } : { count, spellings: [] };
}

function spellingsOf(type: ColumnType): Misfits['spellings'] {
  if (!isDateType(type)) return isNumberType(type) ? NUMBER_SPELLINGS : [];
  const times = type === 'date' ? [''] : [' H:mm', ' H:mm:ss', ' h:mm A', ' h:mm:ss A'];
  return DATE_FORMATS.flatMap((day) =>
    times.map((time) => ({ example: day + time, choices: { dateFormat: [day + time] } })),
  );
}
