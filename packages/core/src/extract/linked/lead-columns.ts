// While documents come from the cells of a table, its other columns lead each outermost row.
import type { TapeConsumer } from '../../driver/tape-driver.js';
import { addCount } from '../../notice.js';
import type { TypeRules } from '../../types/type-rules.js';
import { ValueStats } from '../../types/value-stats.js';
import { bytesFromText } from '../../xml/bytes/byte-buffer.js';
import type { Lead, Tape } from '../../xml/tape/tape.js';
import type { CellBatch } from '../batch.js';
import { fitsColumn, typeMismatch } from '../mismatch.js';
import type { PathCounts } from '../path-counts.js';
import type { TableRows } from './table-rows.js';

/** Learns the types of the leading columns. It uses up the tape's `leads`, and none of its tokens. */
export class LeadProfile implements TapeConsumer {
  readonly columns = new Map<string, ValueStats>();

  constructor(private readonly rules: TypeRules) {}

  read(tape: Tape, _from: number, to: number): number {
    for (const lead of tape.leads.splice(0)) {
      for (const [name, text] of lead ?? []) {
        if (!this.columns.has(name)) this.columns.set(name, new ValueStats());
        const values = this.columns.get(name)!;
        const bytes = bytesFromText(text ?? '');
        if (bytes.length > 0) values.add(this.rules, bytes, 0, bytes.length);
        else values.empties++;
      }
    }
    return to;
  }
}

/** Adds the leading cells to the outermost rows. */
export class LeadColumns {
  /** Whether the current row of the table has yet to lead any row. */
  isUnused = false;
  /** By column, how many values the mapping had no place for. */
  readonly unmapped = new Map<string, number>();
  private lead: Lead = [];

  constructor(
    private readonly rules: TypeRules,
    private readonly placeholders: PathCounts,
  ) {}

  /** Moves on to a row of the table, or with none past its end. */
  next(lead: Lead | null | undefined): void {
    this.lead = lead ?? [];
    this.isUnused = !!lead;
  }

  add(rows: TableRows, batch: CellBatch, file: string | undefined): void {
    const { rules } = this;
    this.isUnused = false;
    for (const [name, text] of this.lead) {
      if (!text) continue;
      const column = rows.leads.get(name);
      const bytes = bytesFromText(text);
      if (!column) {
        const isExcluded = rows.table.excluded?.some(
          ({ role, path }) => role === 'lead' && path === name,
        );
        if (!isExcluded) addCount(this.unmapped, name);
      } else if (rules.nulls?.has(bytes, 0, bytes.length)) {
        this.placeholders.addLabel(name);
      } else if (fitsColumn(column, rules, bytes, 0, bytes.length)) {
        batch.addText(column.field, text);
      } else {
        throw typeMismatch(rows.openRowName, text, column, rules, { file, table: rows.table.name });
      }
    }
  }
}
