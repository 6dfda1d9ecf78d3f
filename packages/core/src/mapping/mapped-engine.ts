import type { Field } from '../columns/field.js';
import { fieldsWithColumns, type Layout, type LayoutColumn } from '../columns/layout.js';
import { columnPath } from '../columns/names.js';
import { XmltabError } from '../error.js';
import type { Notice } from '../notice.js';
import { settingsFromOptions } from '../options/settings.js';
import type { TableOptions } from '../options/table-options.js';
import type { CellBatch } from '../rows/batch.js';
import { TableEngine } from '../table/engine.js';
import { tableNotices } from '../table/notices.js';
import { BatchCheck } from './batch-check.js';
import { fieldsFromMapping, planFromMapping } from './fields.js';
import type { Mapping } from './mapping.js';
import { REMAP_HINT, unmappedNotices } from './misfit.js';
import { optionsWithMapping } from './options.js';
import { parseMapping } from './parse.js';
import { pickColumns } from './pick.js';

/** The engine for a single table: with the columns of `options.mapping` if there is one. */
export function tableEngine(
  options: TableOptions,
  take: (batch: CellBatch) => void,
  severalInputs = false,
  isLenient = false,
): TableEngine {
  if (options.mapping === undefined) return new TableEngine(options, take, severalInputs);
  const { mapping, notices } = givenMapping(options, 'single');
  const engine = new MappedEngine(mapping, options, take, { severalInputs, isLenient });
  engine.inputNotices.push(...notices);
  return engine;
}

/** `options.mapping`, checked, after the options that pick, rename and type its columns. */
export function givenMapping(
  options: TableOptions,
  kind: Mapping['kind'],
): { mapping: Mapping; notices: Notice[] } {
  const mapping = parseMapping(options.mapping!);
  if (mapping.kind !== kind) {
    const what = (each: string): string => (each === 'single' ? 'a single table' : 'linked tables');
    throw new XmltabError(
      'INVALID_OPTION',
      `--mapping must be that of ${what(kind)}, but is that of ${what(mapping.kind)}.`,
      { hint: `Save one ${kind === 'single' ? 'without' : 'with'} --tables.` },
    );
  }
  return pickColumns(mapping, settingsFromOptions(options));
}

export interface MappedRun {
  readonly severalInputs?: boolean;
  /** Hands on a misfit or an unexpected repeat for the caller to report, rather than throwing. */
  readonly isLenient?: boolean;
  /** A shard may have no records. */
  readonly mayBeEmpty?: boolean;
}

/** A `TableEngine` whose layout is known before the first byte, and which holds the rows to it. */
export class MappedEngine extends TableEngine {
  private readonly fixed: Layout;
  private readonly check: BatchCheck | undefined;

  constructor(
    mapping: Mapping,
    options: TableOptions,
    take: (batch: CellBatch) => void,
    private readonly run: MappedRun = {},
  ) {
    super(optionsWithMapping(options, mapping), (batch) => {
      this.check?.run(batch);
      take(batch);
    });
    const reader = this.follow(planFromMapping(mapping, this.settings.records));
    const fields = fieldsFromMapping(mapping, reader.fields);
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
      dropped: [],
      unknownExcludes: [],
    };
    this.check = run.isLenient ? undefined : new BatchCheck(reader, columns, this.settings);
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
    const mapped = new Set(this.fixed.columns.map(({ field }) => field));
    const countOf = (field: Field): number =>
      field.filled + (field.step.kind === 'text' ? 0 : field.empties);
    const fields = fieldsWithColumns(this.fields, { ...this.settings, maxColumns: Infinity });
    const counts = fields
      .filter((field) => !mapped.has(field.id) && countOf(field) > 0)
      .map((field) => [columnPath(field), countOf(field)] as const);
    if (this.run.severalInputs && !this.reader!.plan.severalInputs)
      counts.push(['_file', this.rowCount]);
    return unmappedNotices(counts, REMAP_HINT);
  }
}
