export { XmltabError } from '@xmltab/core';
export { describe } from './describe/describe.js';
export type {
  Candidate,
  CandidateOptions,
  Description,
  Namespace,
} from './describe/description.js';
export type { StructureInput, StructureOptions } from './options.js';
export { getPaths, type PathOptions } from './paths.js';
export { getTree, type TreeNode, type TreeOptions, type TreeValues } from './tree/get-tree.js';
export { streamTree, viewTree, type ViewOptions } from './tree/view-tree.js';
