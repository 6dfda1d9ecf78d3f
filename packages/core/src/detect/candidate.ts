import type { PathNode } from '../xml/tape/path-tree.js';

/** Elements that could be the rows of a table. */
export interface RecordCandidate {
  /** An XPath that selects them, as `records` takes it. */
  readonly expression: string;
  /** Their paths, as far as the profile has read. */
  readonly paths: PathNode[];
  /** How many the profile has read. */
  readonly count: number;
  /** From `detectRecords`: a list neither inside nor around these, whose score came close. */
  readonly rival?: RecordCandidate;
}
