import type { CellBatch } from '../extract/batch.js';
import type { RecordExtractor } from '../extract/single/extractor.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import type { TableOptions } from '../options/table-options.js';
import type { PassSpec } from '../pipeline/pass.js';
import { byMapping } from '../pipeline/run.js';
import { SinglePass } from '../pipeline/single-pass.js';
import type { Profile } from '../profile/profile.js';
import type { Layout } from '../schema/layout.js';
import { givenMapping } from '../schema/mapping/given.js';
import type { Plan } from '../schema/plan.js';
import { Engine } from './engine.js';
import { FieldTreeView } from './fields.js';

type Take = (batch: CellBatch) => void;

/** XML in, batches of a single table's rows out. */
export class TableEngine extends Engine<SinglePass> {
  private view: FieldTreeView | undefined = undefined;

  constructor(
    options: TableOptions,
    take: Take,
    severalInputs = false,
    more: Partial<PassSpec> = {},
  ) {
    super(
      new SinglePass({ kind: 'single', options, severalInputs, ...more }, (_, batch) =>
        take(batch),
      ),
    );
  }

  get reader(): RecordExtractor | undefined {
    return this.pass.extractor;
  }

  get profile(): Profile {
    return this.pass.sample;
  }

  get fields(): FieldTreeView {
    return (this.view ??= new FieldTreeView(this.pass.started.fields));
  }

  follow(plan: Plan): RecordExtractor {
    return this.pass.follow(plan);
  }

  layout(): Layout {
    return this.pass.tables()[0]!.layout;
  }

  end(): { layout: Layout; notices: Notice[] } {
    const { tables, notices } = this.pass.end();
    return { layout: tables[0]!.layout, notices };
  }
}

export interface MappedRun {
  readonly severalInputs?: boolean;
  readonly isLenient?: boolean;
  readonly mayBeEmpty?: boolean;
}

/** A `TableEngine` whose layout a mapping fixes. */
export class MappedEngine extends TableEngine {
  readonly mapping: Mapping;

  constructor(
    options: TableOptions,
    take: Take,
    { severalInputs, isLenient, mayBeEmpty }: MappedRun = {},
  ) {
    const { mapping, notices } = givenMapping(options, 'single');
    super(options, take, severalInputs, {
      ...byMapping(mapping, options),
      isLenient,
      isShard: mayBeEmpty,
    });
    this.mapping = mapping;
    this.inputNotices.push(...notices);
  }

  check(batch: CellBatch, firstRow: number): void {
    this.pass.mapped!.check(batch, firstRow);
  }
}

export function tableEngine(
  options: TableOptions,
  take: Take,
  mapped: MappedRun = {},
): TableEngine {
  if (options.mapping !== undefined) return new MappedEngine(options, take, mapped);
  return new TableEngine(options, take, mapped.severalInputs);
}

/** XML in, the mapping of its single table out. */
export class SingleSurvey extends TableEngine {
  constructor(options: TableOptions, severalInputs = false, take: Take = () => undefined) {
    super(options, take, severalInputs, { learnsMapping: true });
  }

  followSample(sampler: TableEngine): void {
    Object.assign(this.pass.spec, { isShard: true });
    for (const entry of sampler.tape.paths.prefixes) this.tape.paths.prefixes.set(...entry);
    this.follow(sampler.reader!.plan);
  }

  finish(): { mapping: Mapping; notices: Notice[] } {
    const { mapping, notices } = this.pass.end();
    return { mapping: mapping!, notices };
  }
}
