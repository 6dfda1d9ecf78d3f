import type { Cell } from '@xmltab/core';
import type { Part, Port } from './tables.js';

/** A row and its place in the document. They are handed on in document order. */
export interface Link {
  readonly part: Part;
  readonly row: readonly Cell[];
  readonly number: number;
  /** How many rows lie around it. */
  readonly depth: number;
  /** Where it goes in its parent. A root has none. */
  readonly port: Port | undefined;
}
