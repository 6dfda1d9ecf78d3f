// What the command and the page take from this package beyond its API. They bundle its source.
export {
  CSV_OPTIONS,
  FILE_OPTIONS,
  OUTPUT_OPTIONS,
  SOURCE_OPTIONS,
  XLSX_OPTIONS,
} from './option-table.js';
