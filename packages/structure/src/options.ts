import type { Notice, ReadOptions, RunOptions, TableOptions, XmlInput } from '@xmltab/core';
import {
  checkOptions,
  checkReadOptions,
  LIMIT_OPTIONS,
  READ_OPTIONS,
  unknownOptions,
  type OptionTable,
} from '@xmltab/core/internal';
import { SCAN_OPTIONS } from './option-table.js';

/** Text, bytes, a Blob, a Response, a stream, named inputs, or nodes from `@xmltab/document`. */
export type StructureInput = XmlInput;

/** What every call in this package takes. */
export interface StructureOptions extends ReadOptions, RunOptions, Pick<TableOptions, 'ns'> {
  /** Looks only at the elements that this tag name or XPath selects, and at what they hold. */
  readonly at?: string;
  /** Hears what reading skipped, repaired or assumed, and of options that do not exist. */
  readonly onNotice?: (notice: Notice) => void;
}

/** Throws for a bad value, and gives a notice for each unknown option. `own` has those of one call. */
export function checkStructureOptions(options: StructureOptions, ...own: OptionTable[]): Notice[] {
  const tables = [READ_OPTIONS, LIMIT_OPTIONS, SCAN_OPTIONS, ...own];
  for (const table of tables) checkOptions(options, table);
  checkReadOptions(options);
  return unknownOptions(options, ...tables);
}
