import type { Field } from '../../schema/field.js';
import { fieldsWithColumns, type Layout, type LayoutColumn } from '../../schema/layout.js';
import { columnPath } from '../../schema/names.js';
import { XmltabError } from '../../error.js';
import type { Notice } from '../../notice.js';
import type { TableOptions } from '../../options/table-options.js';
import type { CellBatch } from '../batch.js';
import { TableEngine } from '../../compat/table-engine.js';
import { tableNotices } from './notices.js';
import { BatchCheck } from './mapping-check.js';
import { fieldsFromMapping, planFromMapping } from '../../schema/mapping/fields.js';
import { givenMapping } from '../../schema/mapping/given.js';
import type { Mapping } from '../../mapping.js';
import { REMAP_HINT, unmappedNotices } from '../mismatch.js';
import { optionsWithMapping } from '../../schema/mapping/options.js';
import { parseMapping } from '../../schema/mapping/parse.js';

/** The engine for a single table: with the columns of `options.mapping` if there is one. */
export function tableEngine(
  options: TableOptions,
  take: (batch: CellBatch) => void,
  run: MappedRun = {},
): TableEngine {
  return options.mapping === undefined
    ? new TableEngine(options, take, run.severalInputs)
    : new MappedEngine(options, take, run);
}

export interface MappedRun {
  readonly severalInputs?: boolean;
  /** Hands on batches unchecked, for the caller to `check` or to report on. */
  readonly isLenient?: boolean;
  /** A shard may have no records. */
  readonly mayBeEmpty?: boolean;
}

/** A `TableEngine` whose layout is known before the first byte, and which holds the rows to it. */
export class MappedEngine extends TableEngine {
  /** The given mapping, after the options that pick, rename and type its columns. */
  readonly mapping: Mapping;
  private readonly fixed: Layout;
  private readonly checker: BatchCheck;
  /** The fields of the given mapping, with those that `only` and `exclude` dropped. */
  private readonly mapped: ReadonlySet<Field>;

  constructor(
    options: TableOptions,
    take: (batch: CellBatch) => void,
    private readonly run: MappedRun = {},
  ) {
    const whole = parseMapping(options.mapping!);
    const { mapping, notices } = givenMapping({ ...options, mapping: whole }, 'single');
    super(optionsWithMapping(options, mapping), (batch) => {
      if (!run.isLenient) this.check(batch, this.rowCount - batch.rowCount);
      take(batch);
    });
    this.mapping = mapping;
    this.inputNotices.push(...notices);
    const reader = this.follow(planFromMapping(mapping, this.settings.records, run.severalInputs));
    const all = fieldsFromMapping(whole, reader.fields);
    const fields = fieldsFromMapping(mapping, reader.fields);
    const kept = new Set(fields);
    const dropped = whole.tables[0]!.columns.filter((_, index) => !kept.has(all[index]!));
    this.mapped = new Set([...all, ...fields]);
    const columns = mapping.tables[0]!.columns.map((column, index): LayoutColumn => {
      const { name, type, listDepth, forced = false } = column;
      const field = fields[index]!;
      const path = column.path || columnPath(field);
      // A string column has no type to check.
      if (type === 'string') field.tally.merge({ fits: 0, seen: 0, numeric: false });
      return {
        name,
        path,
        type,
        listDepth,
        field: field.id,
        groups: field.groups(),
        isForced: forced && type !== 'string',
        isFromData: field.chain().some(({ step }) => step.key),
      };
    });
    this.fixed = {
      columns,
      fieldCount: reader.fields.all.length,
      dropped: dropped.map(({ name }) => name),
      unknownExcludes: [],
    };
    this.checker = new BatchCheck(reader, columns, this.settings);
  }

  /** Throws if a batch that follows `firstRow` other rows does not fit the mapping. */
  check(batch: CellBatch, firstRow: number): void {
    this.checker.run(batch, firstRow);
  }

  override layout(): Layout {
    return this.fixed;
  }

  override end(): { layout: Layout; notices: Notice[] } {
    this.drain();
    const { settings, fixed } = this;
    const reader = this.reader!;
    if (reader.rowCount === 0 && !this.run.mayBeEmpty) {
      throw new XmltabError('NO_RECORDS', `No element matches ${settings.records.join(' or ')}.`, {
        hint: 'The mapping is for other records. Name these with --records, or leave out --mapping.',
      });
    }
    const columns = fixed.columns.map((column) => {
      if (!settings.options.categorical || column.type !== 'string') return column;
      return { ...column, levels: [...(reader.fields.all[column.field]!.levels ?? [])].sort() };
    });
    const notices = [
      ...this.inputNotices,
      ...this.unmapped(),
      ...tableNotices(reader, fixed, settings),
    ];
    return { layout: { ...fixed, columns }, notices };
  }

  private unmapped(): Notice[] {
    const countOf = (field: Field): number =>
      field.filled + (field.step.kind === 'text' ? 0 : field.empties);
    const fields = fieldsWithColumns(this.fields, { ...this.settings, maxColumns: Infinity });
    const counts = fields
      .filter((field) => !this.mapped.has(field) && countOf(field) > 0)
      .map(
        (field) =>
          [
            field.step.kind === 'file' || field.step.kind === 'tag'
              ? field.step.local
              : columnPath(field),
            countOf(field),
          ] as const,
      );
    return unmappedNotices(counts, REMAP_HINT);
  }
}
