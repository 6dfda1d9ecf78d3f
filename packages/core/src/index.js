export { XmltabError, } from './error.js';
export { readTable, xmlToTable } from './table/read-table.js';
export { streamRows } from './table/stream-rows.js';
export { parseMapping } from './mapping/parse.js';
export { mappingToText } from './mapping/text.js';
