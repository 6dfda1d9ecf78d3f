// What the command takes from this package beyond its API. It bundles this source.
export { PATH_OPTIONS, SCAN_OPTIONS, TREE_OPTIONS, VIEW_OPTIONS } from './option-table.js';
