import { Sample } from '../detect/sample.js';
import type { TapeDriver } from '../driver/tape-driver.js';
import {
  limitNotice,
  loadedNotices,
  type Extractor,
  type TakeBatch,
} from '../extract/extractor.js';
import { checkInnerPaths, innerNotices, leafValues } from '../extract/inner-notices.js';
import { LinkedExtractor } from '../extract/linked/extractor.js';
import { GridPaths, linkedGrids } from '../extract/linked/grid-paths.js';
import { KeyedPaths } from '../extract/linked/keyed-paths.js';
import { LeadProfile } from '../extract/linked/lead-columns.js';
import { layoutOf } from '../extract/linked/table-rows.js';
import { noRecords, otherRecords } from '../extract/no-records.js';
import { givenRule, idlePivotNotices } from '../extract/pivots/member.js';
import { chooseRecords } from '../extract/single/choose-records.js';
import type { LinkedGrid, Mapping } from '../mapping.js';
import { listNotices, type Notice } from '../notice.js';
import { settingsFromOptions, type Settings } from '../options/settings.js';
import { ContentCollector } from '../profile/content.js';
import { Profile } from '../profile/profile.js';
import { RecordSelector } from '../records/selector.js';
import { RecordLimit } from '../records/within.js';
import { phrase, set } from '../remedy.js';
import { linkedMapping } from '../schema/infer-linked.js';
import { withEmptyColumns } from '../schema/linked/link-columns.js';
import { selectColumns } from '../schema/mapping/select.js';
import { localOf } from '../schema/step.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN } from '../xml/tape/tape.js';
import { OptimisticRows } from './optimistic-rows.js';
import { driverFor, type Pass, type PassSpec, type RunResult, type TableResult } from './pass.js';

/** A reading of linked tables: a survey for their mapping, which may make their rows too, or one by a mapping. */
export class LinkedPass implements Pass {
  readonly settings: Settings;
  readonly driver: TapeDriver;
  readonly profile: Profile | undefined;
  /** The extractor whose rows count, and the mapping that describes them. */
  rows: LinkedExtractor | undefined;
  private mapping: Mapping | undefined;
  private readonly optimistic: OptimisticRows | undefined;
  selector: RecordSelector | undefined = undefined;
  private readonly leads: LeadProfile | undefined;
  private grids: readonly LinkedGrid[];

  constructor(
    readonly spec: PassSpec,
    take: TakeBatch,
  ) {
    const settings = (this.settings = settingsFromOptions(spec.options));
    const driver = (this.driver = driverFor(spec, settings));
    const mapping = (this.mapping = spec.mapping);
    this.rows = mapping && new LinkedExtractor(driver.tape, mapping, settings, take, spec);
    this.optimistic = spec.optimistic && this.optimisticRows(spec.optimistic, take);
    this.profile = mapping
      ? undefined
      : new Profile(new ContentCollector(settings.trim, settings.rules));
    this.leads = mapping ? undefined : new LeadProfile(settings.rules);
    this.grids = mapping?.detected?.grids ?? [];
    // Shards have no sample in common, and a worker's pass starts after the sample.
    const isFirst = !mapping && !spec.isShard && !spec.paths;
    const findsGrids = isFirst && settings.options.fieldNames === undefined;
    const detects = settings.records.length === 0 && (settings.limit < Infinity || findsGrids);
    if (detects) driver.holdSample(() => this.startFromSample(findsGrids));
    else if (isFirst && this.optimistic) driver.holdSample(() => this.start(settings.records));
    else this.start(settings.records);
  }

  get extractor(): Extractor | undefined {
    return this.rows ?? this.optimistic;
  }

  get isLocal(): boolean {
    return !this.driver.isSampling && this.grids.length === 0 && (this.selector?.isLocal ?? true);
  }

  tables(): TableResult[] {
    return (this.rows?.tables ?? []).map(({ rowCount }, index) => {
      const table = this.mapping!.tables[index]!;
      return { name: table.name, path: table.path, rowCount, layout: layoutOf(table) };
    });
  }

  decided(): Partial<PassSpec> {
    const { spec, optimistic } = this;
    return optimistic ? { optimistic: { ...spec.optimistic!, mapping: optimistic.mapping } } : {};
  }

  /** Takes the rows that a survey has made as those of `mapping`, if they are, and returns whether it did. */
  keepRowsFor(mapping: Mapping): boolean {
    this.rows = this.optimistic?.madeFor(mapping);
    if (this.rows) this.mapping = mapping;
    return this.rows !== undefined;
  }

  /** The outermost elements that are rows, or will be, and then those inside them. */
  cutPaths(): PathNode[] {
    const { profile, rows: extractor } = this;
    const rows =
      extractor?.rowPaths() ?? profile!.all.filter(({ most }) => most > 1).map(({ path }) => path);
    return rows.filter(({ depth }) => depth > 1).sort((a, b) => a.depth - b.depth);
  }

  end(): RunResult {
    const { mapping, settings, driver, rows: extractor, selector } = this;
    driver.drain();
    selector?.checkPrefixes();
    extractor?.flush();
    const learnt = extractor ? undefined : this.learntMapping();
    if (extractor?.rowCount === 0 && !this.mayBeEmpty) throw otherRecords(mapping, settings);
    const notices = [
      ...driver.inputNotices,
      ...(learnt?.notices ?? []),
      ...(extractor?.notices() ?? []),
      ...loadedNotices(selector?.loadsDocument ?? false),
      ...(driver.isFull ? [limitNotice(settings.limit, 'record')] : []),
    ];
    return {
      tables: this.tables(),
      records: settings.records,
      mapping: learnt?.mapping ?? mapping,
      notices,
    };
  }

  /** The mapping of all that has been profiled, and what there is to say of the options. */
  learntMapping(): { mapping: Mapping; notices: Notice[] } {
    const { settings, spec } = this;
    const { paths } = this.driver.tape;
    if (!spec.isShard && !this.driver.isFull) checkInnerPaths(paths, settings);
    const records = settings.records.length > 0 ? this.selector!.matchedPaths : undefined;
    const whole = linkedMapping(
      this.profile!,
      paths,
      records,
      settings,
      spec.severalInputs ?? false,
      this.grids,
      this.leads!.columns,
    );
    const isEmpty = whole.tables.length === 0;
    if (isEmpty && !this.mayBeEmpty) throw noRecords(settings.records, this.profile!, paths);
    const { mapping, notices } = selectColumns(whole, settings, !spec.isShard && !isEmpty);
    const keyed = paths.nodes.filter(({ key }) => key);
    const gridNotices = listNotices(
      'CELLS_BY_POSITION',
      'info',
      'Cells became columns by their position, in the tables',
      this.grids.map(({ name }) => name),
      {
        hint: phrase`Use ${set({ fieldNames: false })} to have a row for each cell instead.`,
      },
    );
    const valueName = localOf(settings.options.fieldValues ?? '');
    const hasValue = paths.nodes.some(({ parent, local }) => parent?.key && local === valueName);
    return {
      mapping,
      notices: [
        ...notices,
        ...gridNotices,
        ...idlePivotNotices(settings.options, keyed.length > 0, hasValue),
        ...innerNotices(leafValues(this.profile!), paths, settings),
      ],
    };
  }

  private get mayBeEmpty(): boolean {
    return this.spec.isShard === true || this.settings.options.allowEmpty === true;
  }

  private optimisticRows(
    { keepsEmptyText, mapping }: NonNullable<PassSpec['optimistic']>,
    take: TakeBatch,
  ): OptimisticRows {
    const { spec, settings, driver } = this;
    const run = { ...spec, isOwnMapping: true };
    return new OptimisticRows({
      mapping: () =>
        spec.paths ? mapping : withEmptyColumns(this.learntMapping().mapping, keepsEmptyText),
      extractorFor: (found) => new LinkedExtractor(driver.tape, found, settings, take, run),
      bytes: () => driver.bytes,
    });
  }

  private start(records: readonly string[]): void {
    const { settings, driver } = this;
    const rule = givenRule(settings.options);
    if (records.length > 0) this.selector = new RecordSelector(driver.tape, records, settings);
    driver.add(
      this.selector,
      settings.limit < Infinity ? new RecordLimit(settings.limit) : undefined,
      rule && new KeyedPaths(rule, settings, () => driver.parser !== undefined),
      this.grids.length > 0
        ? new GridPaths(driver.tape, this.grids, () => driver.parser !== undefined)
        : undefined,
      this.leads,
      this.profile,
      this.extractor,
    );
  }

  private startFromSample(findsGrids: boolean): void {
    const { settings } = this;
    const { tape } = this.driver;
    const sample = new Sample(tape, new Profile());
    sample.profile.read(tape, FIRST_TOKEN, tape.length);
    if (findsGrids) this.grids = linkedGrids(sample);
    this.start(settings.limit < Infinity ? chooseRecords(sample, settings, false).records : []);
  }
}
