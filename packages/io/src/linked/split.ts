import {
  XmltabError,
  type LinkedOptions,
  type Mapping,
  type Notice,
  type TableOptions,
} from '@xmltab/core';
import {
  ByteBuffer,
  givenMapping,
  LinkedEngine,
  linkedSettings,
  LinkedSurvey,
  throwIfAborted,
  withEmptyColumn,
  type CellBatch,
  type TableSummary,
} from '@xmltab/core/engine';
import type { ConvertOptions } from '../convert/conversion.js';
import { packBatch } from '../convert/packed-batch.js';
import { PartReader } from '../convert/part-reader.js';
import { Spool, type Scratch, type SpoolEntry } from '../convert/spool.js';
import { idsOf, type Shard } from '../mapped/shard.js';
import type { WriteOptions } from '../write/options.js';
import type { TableWriter } from '../write/table-writer.js';
import { readPass, type PassInputs } from './pass.js';

export interface TablesOptions
  extends
    Omit<LinkedOptions, 'onProgress'>,
    Omit<WriteOptions, 'sheet'>,
    Pick<ConvertOptions, 'onProgress'> {}

/** What a conversion to linked tables made. */
export interface TablesResult {
  /** A parent comes before its children. */
  readonly tables: TableSummary[];
  readonly mapping: Mapping;
  readonly notices: Notice[];
}

export interface TablesPreview extends TablesResult {
  /** Each with its first rows, as the text that CSV has for them. */
  readonly tables: (TableSummary & { readonly rows: (string | null)[][] })[];
}

export interface SplitInputs extends PassInputs {
  readonly shard?: Shard | undefined;
}

export interface SplitOptions {
  /** Makes the file that takes the rows. Without it they stay in memory. */
  readonly createFile?: () => Scratch;
  /** Keeps no more of a table's rows once it has this many. */
  readonly mostRows?: number;
}

/** The first pass. `inputNotices` are those that a second pass would give again. */
export async function surveyTables(
  inputs: SplitInputs,
  options: TablesOptions,
): Promise<{ mapping: Mapping; notices: Notice[]; inputNotices: Notice[]; bytes: number }> {
  const survey = new LinkedSurvey(engineOptions(options), inputs.several);
  await readPass(survey, inputs, 'surveying', options);
  const { inputNotices, bytes } = survey;
  return { ...survey.finish(!inputs.shard), inputNotices, bytes };
}

/**
 * A document split into linked tables. The rows of all tables wait in one spool, so that tables
 * are written one after another: a workbook needs that, and memory does not grow with their number.
 */
export class Split {
  readonly engine: LinkedEngine;
  private readonly spool: Spool;
  private readonly entries: SpoolEntry[][];
  private readonly kept: number[];
  private readonly packed = new ByteBuffer();
  private written = 0;

  private constructor(
    mapping: Mapping,
    { several, shard }: SplitInputs,
    private readonly options: TablesOptions,
    { createFile, mostRows = Infinity }: SplitOptions,
  ) {
    this.spool = new Spool(createFile);
    this.entries = mapping.tables.map(() => []);
    this.kept = mapping.tables.map(() => 0);
    const take = (table: number, batch: CellBatch): void => {
      if (this.kept[table]! < mostRows) this.keep(table, batch);
    };
    this.engine = new LinkedEngine(mapping, engineOptions(options), take, {
      isOwnMapping: options.mapping === undefined,
      severalInputs: several,
      ids: shard && idsOf(shard),
    });
  }

  /** Reads the inputs, and hands the tables to `use`, which returns what it made of them. */
  static async run<Result extends TablesResult>(
    inputs: SplitInputs,
    options: TablesOptions,
    splitting: SplitOptions,
    use: (split: Split, result: TablesResult) => Promise<Result>,
  ): Promise<Result> {
    linkedSettings(engineOptions(options));
    const survey = options.mapping === undefined ? await surveyTables(inputs, options) : undefined;
    const found = survey ?? givenMapping(engineOptions(options), 'linked');
    const keepsEmptyText = options.format !== 'xlsx';
    const tables = found.mapping.tables.map((table) => withEmptyColumn(table, keepsEmptyText));
    const mapping = { ...found.mapping, tables };
    const split = new Split(mapping, inputs, options, splitting);
    try {
      await readPass(split.engine, inputs, 'reading', options);
      if (survey && survey.bytes !== split.engine.bytes) throw changedInput();
      const end = split.engine.end();
      if (split.engine.rowCount === 0 && !inputs.shard) throw otherRoot(mapping);
      const notices = [...found.notices, ...end.notices];
      return await use(split, { tables: end.tables, mapping, notices });
    } finally {
      split.spool.close();
    }
  }

  /** The batches of a table, each with the number of rows before it. Each is valid until the next. */
  *batches(table: number): Generator<[CellBatch, number]> {
    const parts = new PartReader(this.engine.layouts[table]!, this.engine.settings);
    let rows = 0;
    for (const entry of this.entries[table]!) {
      yield* parts.batches(this.spool.read(entry), undefined, rows);
      rows += entry.rowCount;
    }
  }

  /** Writes a whole table, and says what that altered. */
  async write(table: number, writer: TableWriter): Promise<Notice[]> {
    const { bytes, rowCount: rows } = this.engine;
    for (const [batch, firstRow] of this.batches(table)) {
      throwIfAborted(this.options.signal);
      await writer.write(batch, firstRow);
      this.written += batch.rowCount;
      this.options.onProgress?.({ phase: 'writing', bytes, rows, fraction: this.written / rows });
    }
    return writer.end();
  }

  private keep(table: number, batch: CellBatch): void {
    const { packed, spool } = this;
    packed.size = 0;
    packBatch(batch, packed);
    spool.addPart({ rowCount: batch.rowCount, cells: packed.contents(), guarded: 0 });
    this.entries[table]!.push(spool.entries.pop()!);
    this.kept[table]! += batch.rowCount;
  }
}

function engineOptions(options: TablesOptions): TableOptions {
  return { ...options, onProgress: undefined };
}

function changedInput(): XmltabError {
  return new XmltabError('READ_FAILED', 'The input changed between its two readings.', {
    hint: 'Linked tables read it twice, unless --mapping is given. Try again once it is complete.',
  });
}

function otherRoot({ tables }: Mapping): XmltabError {
  return new XmltabError('NO_RECORDS', `No input has the root ${tables[0]?.path ?? 'element'}.`, {
    hint: 'The mapping is for other documents, or another namespace. Leave out --mapping.',
  });
}
