import type { Mapping } from '../../mapping.js';
import type { Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import type { Field } from '../../schema/field.js';
import {
  fieldsWithColumns,
  layoutColumn,
  withLevels,
  type Layout,
  type LayoutColumn,
} from '../../schema/layout.js';
import { fieldsFromMapping } from '../../schema/mapping/fields.js';
import { columnPath } from '../../schema/names.js';
import { valueType } from '../../types/value-types.js';
import { grouped } from '../../wording.js';
import { CellSlot, type CellBatch } from '../batch.js';
import {
  checkFillers,
  fitsColumn,
  typeMismatch,
  unexpectedRepeat,
  unmappedNotices,
} from '../mismatch.js';
import { otherRecords } from '../no-records.js';
import type { RecordExtractor } from './extractor.js';

/** The columns that a mapping fixes for a single table. It holds the rows to them. */
export class MappedColumns {
  private readonly fixed: Layout;
  /** The fields of the mapping's columns, and of those that it leaves out on purpose. */
  private readonly known: ReadonlySet<Field>;
  /** The typed columns by field, and the fields on the way to a column that may occur only once. */
  private readonly typed = new Map<Field, LayoutColumn>();
  private readonly single = new Set<Field>();

  constructor(
    mapping: Mapping,
    private readonly extractor: RecordExtractor,
    private readonly settings: Settings,
  ) {
    const { columns: given, excluded = [] } = mapping.tables[0]!;
    const fields = fieldsFromMapping(mapping, extractor.fields, [...given, ...excluded]);
    this.known = new Set(fields);
    const columns = given.map((each, index) => {
      const field = fields[index]!;
      const column = layoutColumn(field, { ...each, path: each.path || columnPath(field) });
      // A string column has no type to check.
      if (column.type === 'string') field.tally.merge({ fits: 0, seen: 0, numeric: false });
      else this.typed.set(field, column);
      for (const step of field.chain()) if (!step.repeats) this.single.add(step);
      return column;
    });
    const dropped = excluded.map(({ name }) => name);
    this.fixed = { columns, fieldCount: extractor.fields.all.length, dropped, unknownExcludes: [] };
  }

  /** Once it is final, with the levels that `categorical` asks for. */
  layout(isFinal: boolean): Layout {
    const { fixed, extractor, settings } = this;
    if (!isFinal) return fixed;
    return {
      ...fixed,
      columns: withLevels(fixed.columns, extractor.fields, settings, extractor.rowCount),
    };
  }

  /**
   * Throws if a batch that follows `firstRow` other rows does not fit. The fields' own tallies show
   * whether it has a fault, so its cells are searched only to say where.
   */
  check(batch: CellBatch, firstRow: number): void {
    checkFillers(batch, this.fixed, this.settings);
    let isSuspect = false;
    for (const field of this.single) isSuspect ||= field.repeats;
    for (const [field, { type }] of this.typed)
      isSuspect ||= !(field.tally.fits & valueType(type).kind);
    if (isSuspect) this.search(batch, firstRow);
  }

  checkEnd(): void {
    if (this.extractor.rowCount === 0) throw otherRecords(undefined, this.settings);
  }

  notices(): Notice[] {
    const countOf = (field: Field): number => field.filled + (field.isOwnText ? 0 : field.empties);
    const fields = fieldsWithColumns(this.extractor.fields, {
      ...this.settings,
      maxColumns: Infinity,
    });
    const unmapped = fields.filter((field) => !this.known.has(field) && countOf(field) > 0);
    return unmappedNotices(
      unmapped.map((field) => [field.role ? field.step.local : columnPath(field), countOf(field)]),
    );
  }

  private search({ cells, length, values }: CellBatch, row: number): void {
    const { extractor } = this;
    const { rules } = this.settings;
    const latest = new Map<Field, number>();
    let { file } = extractor;
    for (let at = 0; at < length; at += CellSlot.Size) {
      const field = extractor.fields.all[cells[at]!]!;
      const start = cells[at + CellSlot.Start]!;
      const end = cells[at + CellSlot.End]!;
      if (field.id === 0) row++;
      if (field.role === 'file') file = values.text(start, end);
      if (this.single.has(field) && (latest.get(field) ?? -1) > latest.get(field.owner)!) {
        throw unexpectedRepeat(`Row ${grouped(row)}`, columnPath(field), { file });
      }
      latest.set(field, at);
      const column = start >= 0 && start < end ? this.typed.get(field) : undefined;
      if (column && !fitsColumn(column, rules, values.bytes, start, end)) {
        throw typeMismatch(`Row ${grouped(row)}`, values.text(start, end), column, rules, { file });
      }
    }
  }
}
