import type { OptionTable } from '@xmltab/core/internal';
import { TABLE_FORMATS } from '../formats/formats.js';

export const TABLE_READ_OPTIONS = {
  format: {
    type: 'string',
    choices: TABLE_FORMATS,
    describe: 'the format of the table (detected)',
  },
  // A program may give a position as a number.
  sheet: { type: 'other' },
  table: { type: 'string' },
  password: { type: 'string', describe: 'TEXT: open an encrypted workbook' },
  headerRow: { type: 'number', describe: 'N: the row that holds the header (detected)' },
  header: { type: 'boolean', isOn: true, describe: 'Take the first row for data too' },
  delimiter: {
    type: 'string',
    pattern: [/^([^"\r\n]|tab|\\t)$/, 'one character other than a quote or line end, or "tab"'],
    describe: 'CHAR: what separates the cells (detected)',
  },
  decimal: {
    type: 'string',
    pattern: [/^[.,]$/, '"." or ","'],
    describe: 'CHAR: the decimal separator',
  },
  thousands: {
    type: 'string',
    pattern: [/^[.,' ]$/, 'a point, comma, apostrophe or space'],
    describe: 'CHAR: a comma reads 1,234.5 in a CSV as 1234.5',
  },
  encoding: { type: 'string', describe: 'NAME: the encoding of the table (detected)' },
  formulaGuard: {
    type: 'boolean',
    isOn: true,
    describe: "Keep the ' before cells that look like formulas",
  },
  longestRecord: { type: 'number' },
  signal: { type: 'other' },
} as const satisfies OptionTable;
