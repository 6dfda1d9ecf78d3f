/*
 * The rows of linked tables, made during their survey by the mapping that the sample gives. If the
 * whole input gives the same tables and columns, those rows are the result, and it is read only once.
 * Otherwise they are given up, as early as that shows, and a second reading makes the rows.
 */
import { SAMPLE_SIZE } from '../driver/tape-driver.js';
import { XmltabError } from '../error.js';
import type { Renumbering } from '../extract/batch.js';
import type { Extractor } from '../extract/extractor.js';
import type { LinkedExtractor } from '../extract/linked/extractor.js';
import type { Mapping } from '../mapping.js';
import type { Tape } from '../xml/tape/tape.js';

/** The mapping is checked again each time that the input read so far has grown by this factor. */
const CHECK_GROWTH = 1.5;

/** The facts of a mapping that change with its values, and not how rows are made. */
const OF_VALUES = new Set(['decimals', 'precision', 'scale', 'instant', 'blank', 'constants']);

/** What the rows need of their survey. */
export interface Survey {
  /** The mapping of all that has been read. A worker has only that of the sample. */
  mapping(): Mapping | undefined;
  extractorFor(mapping: Mapping): LinkedExtractor;
  bytes(): number;
}

/** An extractor's state or result, which is missing once the rows have been given up. */
interface Maybe<Value> {
  readonly rows?: Value;
}

type State = Maybe<Parameters<LinkedExtractor['startChunk']>[2]>;
type Result = Maybe<Parameters<LinkedExtractor['merge']>[1]>;

export class OptimisticRows implements Extractor {
  /** The mapping that the rows follow, until they are given up. */
  mapping: Mapping | undefined = undefined;
  private rows: LinkedExtractor | undefined = undefined;
  private nextCheck = 0;

  constructor(private readonly survey: Survey) {}

  get rowCount(): number {
    return this.rows?.rowCount ?? 0;
  }

  /** The extractor, if it has made just the rows that `mapping` would give. */
  madeFor(mapping: Mapping | undefined): LinkedExtractor | undefined {
    const isSame = mapping && this.mapping && shapeOf(mapping) === shapeOf(this.mapping);
    return isSame ? this.rows : undefined;
  }

  read(tape: Tape, from: number, to: number): number {
    return (
      this.attempt(() => {
        this.checkIfDue();
        return this.rows?.read(tape, from, to);
      }) ?? to
    );
  }

  checkpoint(): State | undefined {
    if (!this.rows) return {};
    const rows = this.rows.checkpoint();
    return rows && { rows };
  }

  startChunk(tape: Tape, file: string, state: State | undefined): void {
    if (this.nextCheck === 0) this.checkIfDue();
    if (state && !state.rows) this.giveUp();
    this.rows?.startChunk(tape, file, state?.rows);
  }

  endChunk(): Result | undefined {
    if (!this.rows) return {};
    const rows = this.rows.endChunk();
    return rows && { rows };
  }

  merge(tape: Tape, { rows }: Result): Renumbering | undefined {
    if (!this.rows) return {};
    this.attempt(() => this.checkIfDue());
    if (!rows) this.giveUp();
    // The leading pass reads the chunk at which it gives up, and the next checkpoint tells the workers.
    return rows && this.rows?.merge(tape, rows);
  }

  private checkIfDue(): void {
    const { survey } = this;
    if (survey.bytes() < this.nextCheck) return;
    const isFirst = this.nextCheck === 0;
    this.nextCheck = Math.max(SAMPLE_SIZE, survey.bytes()) * CHECK_GROWTH;
    const mapping = survey.mapping();
    if (isFirst && mapping) {
      this.rows = survey.extractorFor(mapping);
      this.mapping = mapping;
    } else if (mapping !== this.mapping && !this.madeFor(mapping)) {
      this.giveUp();
    }
  }

  /** A fault may be that of a wrong mapping. If it is not, the second reading meets it again. */
  private attempt<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof XmltabError)) throw error;
      this.giveUp();
      return undefined;
    }
  }

  private giveUp(): void {
    this.rows = this.mapping = undefined;
    this.nextCheck = Infinity;
  }
}

/** All of a mapping that rows depend on. Of a type, that is only whether an empty value shows. */
function shapeOf({ tables, ...rest }: Mapping): string {
  const isShape = ([name]: [string, unknown]): boolean => !OF_VALUES.has(name);
  const shapes = tables.map(({ columns, ...table }) => [
    Object.entries(table).filter(isShape),
    columns.map(({ type, ...column }) => [
      column.forced ? type : type === 'string',
      Object.entries(column).filter(isShape),
    ]),
  ]);
  return JSON.stringify([rest, shapes]);
}
