// What the command and the page take from this package beyond its API. They bundle its source.
export {
  AUTHORING_OPTIONS,
  CELL_OPTIONS,
  LAYOUT_OPTIONS,
  LIKE_OPTIONS,
  XML_OPTIONS,
} from './option-table.js';
export { AS_LINKED_TABLES } from './remedies.js';
export { shortFinder } from './plan/short-headers.js';
