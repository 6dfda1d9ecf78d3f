import { option, phrase } from '../../remedy.js';
import { grouped } from '../../wording.js';
import { DEFAULT_LIMITS } from '../options.js';
import type { Reporter } from '../parser/reporter.js';
import { Fault } from '../syntax/fault.js';

/** By default, entities may expand to this many times the input read. */
const EXPANSION_RATIO = 10;

/** Entities are expanded by recursion, so this keeps them well within the stack. */
const MOST_NESTING = 200;

/** Counts what a DTD adds to one input, against `maxEntityExpansion`. */
export class Budget {
  private spent = 0;

  constructor(
    private readonly limit: number | undefined,
    private readonly reporter: Reporter,
  ) {}

  /** Whether any number of references of this length can expand to `bytes` within the limit. */
  isFree(bytes: number, referenceLength: number): boolean {
    return this.limit === undefined && bytes <= EXPANSION_RATIO * referenceLength;
  }

  spend(bytes: number, index = 0): void {
    const { maxEntityExpansion } = DEFAULT_LIMITS;
    const limit =
      this.limit ?? Math.max(maxEntityExpansion, EXPANSION_RATIO * this.reporter.bytesRead);
    this.spent += bytes;
    if (this.spent <= limit) return;
    throw new Fault(`The DTD's entities and defaults expand to over ${grouped(limit)} bytes.`, {
      code: 'LIMIT_EXCEEDED',
      hint: phrase`If you trust this input, raise the limit with ${option('maxEntityExpansion')}.`,
      index,
    });
  }
}

export function checkNesting(depth: number, what: string): void {
  if (depth <= MOST_NESTING) return;
  throw new Fault(`${what} are nested over ${MOST_NESTING} deep.`, { code: 'LIMIT_EXCEEDED' });
}
