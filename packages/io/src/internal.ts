// What the command and the page take from this package beyond its API. They bundle its source.
export { yieldToEventLoop } from './event-loop.js';
export { CSV_OPTIONS } from './formats/csv/csv.js';
export { formatFromName, formatNamed } from './formats/formats.js';
export { OUTPUT_OPTIONS, writeSettings } from './formats/write-options.js';
export { XLSX_OPTIONS } from './formats/xlsx/xlsx.js';
export { FILE_OPTIONS, RESOLVE_OPTIONS, SOURCE_OPTIONS } from './option-table.js';
export { TABLE_READ_OPTIONS } from './read/option-table.js';
export { isPostgresUrl, printableTarget } from './formats/postgres/address.js';
export { DATABASE_OPTIONS } from './formats/sql/options.js';
export { TextCells } from './formats/writing/text-cells.js';
export { needsGuard } from './formula-guard.js';
export { noXml, skippedNotice } from './sources/archive.js';
export { isHidden, isWantedName, startsAsXml } from './sources/recognise.js';
export { templateToXlsx } from './formats/xlsx/write/template.js';
