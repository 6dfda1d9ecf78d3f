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
import { isoFromOtherDate } from '../../types/other-dates.js';
import { grouped } from '../../wording.js';
import { bytesFromText } from '../../xml/bytes/byte-buffer.js';
import type { CellBatch } from '../batch.js';
import { CellSlot } from '../cell.js';
import {
  checkFillers,
  fitsColumn,
  typeMismatch,
  unexpectedRepeat,
  unmappedNotices,
} from '../mismatch.js';
import { otherRecords } from '../no-records.js';
import { rewriteCells } from '../rewrite.js';
import type { RecordExtractor } from './extractor.js';

/** The columns that a mapping fixes for a single table. It holds the rows to them. */
export class MappedColumns {
  private readonly fixed: Layout;
  /** The fields of the mapping's columns, and of those that it leaves out on purpose. */
  private readonly known: ReadonlySet<Field>;
  /** The typed columns by field, and the fields on the way to a column that may occur only once. */
  private readonly typed = new Map<Field, LayoutColumn>();
  private readonly single = new Set<Field>();
  /** The fields that may repeat with one value, and those with no column while they keep theirs. */
  private readonly copied: Field[] = [];
  private readonly folded = new Map<Field, string>();

  constructor(
    mapping: Mapping,
    private readonly extractor: RecordExtractor,
    private readonly settings: Settings,
  ) {
    const { columns: given, excluded = [], folded = {} } = mapping.tables[0]!;
    const fields = fieldsFromMapping(mapping, extractor.fields, [...given, ...excluded]);
    this.known = new Set(fields);
    for (const [path, value] of Object.entries(folded)) {
      this.folded.set(
        fieldsFromMapping(mapping, extractor.fields, [{ name: '', path }])[0]!,
        value,
      );
    }
    const columns = given.map((each, index) => {
      const field = fields[index]!;
      const column = layoutColumn(field, {
        ...each,
        path: (each.role !== 'record' && each.path) || columnPath(field),
      });
      // A string column has no type to check.
      if (column.type === 'string') field.tally.merge({ fits: 0, seen: 0, numeric: false });
      else this.typed.set(field, column);
      for (const step of [...field.chain(), field]) if (!step.repeats) this.single.add(step);
      if (column.copies && this.single.delete(field)) this.copied.push(field);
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

  /** Spells the values of a batch as their columns do. */
  rewrite(batch: CellBatch): void {
    rewriteCells(batch, this.fixed.columns);
  }

  /**
   * Throws if a batch that follows `firstRow` other rows does not fit. The fields' own tallies show
   * whether it has a fault, so its cells are searched only to say where.
   */
  check(batch: CellBatch, firstRow: number): void {
    checkFillers(batch, this.fixed, this.settings);
    let isSuspect = this.copied.some(({ traits }) => traits?.copiesDiffer);
    for (const field of this.single) isSuspect ||= field.repeats;
    for (const [field, column] of this.typed) isSuspect ||= !field.surelyFits(column);
    if (isSuspect) this.search(batch, firstRow);
  }

  checkEnd(): void {
    if (this.extractor.rowCount === 0) throw otherRecords(undefined, this.settings);
    const { rules } = this.settings;
    for (const { field, text, fromRow } of this.extractor.late) {
      const column = this.typed.get(this.extractor.fields.all[field]!);
      const bytes = bytesFromText((column?.dateExample && isoFromOtherDate(text)) || text);
      if (column && text !== '' && !fitsColumn(column, rules, bytes, 0, bytes.length)) {
        throw typeMismatch(`Row ${grouped(fromRow + 1)}`, text, column, rules);
      }
    }
  }

  notices(): Notice[] {
    const countOf = (field: Field): number => field.filled + (field.isOwnText ? 0 : field.empties);
    const fields = fieldsWithColumns(this.extractor.fields, {
      ...this.settings,
      maxColumns: Infinity,
    });
    const isFolded = (field: Field): boolean =>
      this.folded.has(field) &&
      (field.filled === 0 || field.traits?.constant === this.folded.get(field));
    const unmapped = fields.filter(
      (field) => !this.known.has(field) && !isFolded(field) && countOf(field) > 0,
    );
    return unmappedNotices(
      unmapped.map((field) => [field.role ? field.step.local : columnPath(field), countOf(field)]),
    );
  }

  private search({ cells, length, values }: CellBatch, row: number): void {
    const { extractor } = this;
    const { rules } = this.settings;
    const latest = new Map<Field, number>();
    const textAt = (at: number): string =>
      cells[at + CellSlot.Start]! < 0
        ? ''
        : values.text(cells[at + CellSlot.Start]!, cells[at + CellSlot.End]!);
    let { file } = extractor;
    for (let at = 0; at < length; at += CellSlot.Size) {
      const field = extractor.fields.all[cells[at]!]!;
      const start = cells[at + CellSlot.Start]!;
      const end = cells[at + CellSlot.End]!;
      if (field.id === 0) row++;
      if (field.role === 'file') file = values.text(start, end);
      const before = latest.get(field) ?? -1;
      const isSingle =
        this.single.has(field) ||
        (this.copied.includes(field) && before > 0 && textAt(before) !== textAt(at));
      if (isSingle && before > latest.get(field.owner)!) {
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
