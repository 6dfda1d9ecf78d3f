import { Sample } from '../detect/sample.js';
import type { TapeDriver } from '../driver/tape-driver.js';
import type { TakeBatch } from '../extract/extractor.js';
import {
  checkInnerPaths,
  innerNotices,
  leafValues,
  type NamedValues,
} from '../extract/inner-notices.js';
import { checkResult } from '../extract/single/checks.js';
import { chooseRecords } from '../extract/single/choose-records.js';
import { singleMapping } from '../extract/single/describe.js';
import { RecordExtractor } from '../extract/single/extractor.js';
import { MappedColumns } from '../extract/single/mapped-columns.js';
import { tableNotices } from '../extract/single/notices.js';
import { correctsCells, planFromSample, stepsThatWouldChange } from '../extract/single/plan.js';
import { settingsFromOptions, type Settings } from '../options/settings.js';
import { ContentCollector } from '../profile/content.js';
import { Profile } from '../profile/profile.js';
import { RecordSelector } from '../records/selector.js';
import { layoutFromFields } from '../schema/layout.js';
import { planFromMapping, type Plan } from '../schema/plan.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN } from '../xml/tape/tape.js';
import { parseXPath } from '../xml/xpath/parse.js';
import { driverFor, type Pass, type PassSpec, type RunResult, type TableResult } from './pass.js';

/** This many rows show whether `tidy` would change the values of a plain table. */
const HINT_ROWS = 100;

/**
 * Makes a single table in one reading. Without a mapping, the sample stays on the tape until it is
 * complete, and is then read twice: for the plan, and for rows.
 */
export class SinglePass implements Pass {
  readonly settings: Settings;
  readonly driver: TapeDriver;
  /** What the sample held. */
  readonly sample: Profile = new Profile();
  readonly profile: Profile | undefined;
  selector: RecordSelector | undefined = undefined;
  extractor: RecordExtractor | undefined = undefined;
  mapped: MappedColumns | undefined = undefined;

  constructor(
    readonly spec: PassSpec,
    private readonly take: TakeBatch,
  ) {
    const settings = (this.settings = settingsFromOptions(spec.options));
    const driver = (this.driver = driverFor(spec, settings));
    const { mapping, severalInputs = false } = spec;
    // A faulty XPath is reported before anything is read.
    for (const [, xpath] of settings.column) parseXPath(xpath);
    if (settings.records.length > 0)
      this.selector = new RecordSelector(driver.tape, settings.records, settings);
    this.profile = spec.learnsMapping
      ? new Profile(new ContentCollector(settings.trim))
      : undefined;
    const plan =
      spec.plan ?? (mapping && planFromMapping(mapping, settings.records, severalInputs));
    if (plan) this.follow(plan);
    else driver.holdSample(() => this.follow(this.planFromSample()));
  }

  get isLocal(): boolean {
    return this.extractor?.isLocal ?? false;
  }

  /** The extractor. Asking for it ends the sample. */
  get started(): RecordExtractor {
    this.driver.endSample();
    return this.extractor!;
  }

  /** Reads by a plan from here on. */
  follow(plan: Plan): RecordExtractor {
    const { spec, settings, driver } = this;
    const selector = (this.selector ??= new RecordSelector(driver.tape, plan.records, settings));
    const extractor: RecordExtractor = new RecordExtractor(driver.tape, selector, settings, plan, {
      countsDecimals: !!spec.learnsMapping,
      hintRows: plan.wouldTidy && !spec.plan ? HINT_ROWS : 0,
      isWorker: spec.paths !== undefined,
      prepare: (batch) => this.mapped?.rewrite(batch),
      take: (batch) => {
        if (!spec.isLenient) this.mapped?.check(batch, extractor.rowCount - batch.rowCount);
        this.take(0, batch);
      },
    });
    this.extractor = extractor;
    this.mapped = spec.mapping && new MappedColumns(spec.mapping, extractor, settings);
    const { fields } = extractor;
    for (const [parent, step, role] of spec.fields ?? [])
      fields.child(fields.all[parent]!, step, role);
    driver.holdSample(undefined);
    driver.add(selector, extractor, this.profile);
    return extractor;
  }

  tables(isFinal = false): TableResult[] {
    const { fields, rowCount, selector, settings, late } = this.started;
    const columns =
      this.mapped?.layout(isFinal) ?? layoutFromFields(fields, settings, rowCount, isFinal);
    const layout = late.length > 0 ? { ...columns, late } : columns;
    const [record] = selector.matchedPaths;
    const { name = record?.local ?? 'table', path = '' } = this.spec.mapping?.tables[0] ?? {};
    return [{ name, path, rowCount, layout }];
  }

  decided(): Partial<PassSpec> {
    const { plan, fields } = this.started;
    return {
      plan,
      fields: fields.all.slice(1).map(({ parent, step, role }) => [parent!.id, step, role]),
    };
  }

  /** The records, or their outermost ancestors that repeat, as context changes with those. */
  cutPaths(): PathNode[] {
    return [...(this.selector?.matchedPaths ?? [])].map(
      (record) =>
        record.steps().find((path) => path.depth > 1 && this.sample.repeats(path)) ?? record,
    );
  }

  end(): RunResult {
    const { spec, settings, driver, mapped, profile } = this;
    driver.drain();
    const extractor = this.started;
    const mayBeEmpty = spec.isShard || (settings.options.allowEmpty && extractor.rowCount === 0);
    if (!mapped && !spec.isShard && !driver.isFull) checkInnerPaths(driver.tape.paths, settings);
    if (mapped && !mayBeEmpty) mapped.checkEnd();
    else if (!mayBeEmpty) checkResult(extractor, settings, this.sample, driver.tape.paths);
    const tables = this.tables(mapped !== undefined || !mayBeEmpty);
    const { layout } = tables[0]!;
    const notices = [
      ...driver.inputNotices,
      ...(mapped?.notices() ?? []),
      ...innerNotices(mapped ? [] : this.leafValues(), driver.tape.paths, settings),
      ...tableNotices(extractor, layout, mapped !== undefined),
    ];
    const mapping = profile
      ? singleMapping(extractor, layout, profile, driver.tape.paths, settings)
      : spec.mapping;
    return { tables, records: extractor.plan.records, mapping, notices };
  }

  /** The elements with no children, in the sample and in the records. */
  private leafValues(): NamedValues[] {
    const parents = this.driver.tape.paths.nodes.filter(({ children }) => children.length > 0);
    const names = new Set(parents.map(({ local }) => local));
    const fields = this.started.fields.all.filter(
      ({ isElement, isOwnText, step }) =>
        (isElement || isOwnText) && step.local !== '*' && !names.has(step.local),
    );
    return [
      ...leafValues(this.sample),
      ...fields.map((field) => [field.step.local, field] as const),
    ];
  }

  private planFromSample(): Plan {
    const { settings, spec } = this;
    const { tape } = this.driver;
    this.sample.read(tape, FIRST_TOKEN, tape.length);
    const sample = new Sample(tape, this.sample);
    const choice =
      settings.records.length === 0
        ? chooseRecords(sample, settings, correctsCells(settings))
        : undefined;
    const records = choice?.records ?? settings.records;
    const selector = (this.selector ??= new RecordSelector(tape, records, settings));
    selector.mark();
    const sampled = planFromSample(sample, choice, selector.matchedPaths, settings);
    const plan = {
      records,
      detected: choice !== undefined,
      severalInputs: spec.severalInputs ?? false,
      ...sampled,
    };
    if (settings.options.tidy !== undefined || settings.column.length > 0) return plan;
    return {
      ...plan,
      wouldTidy: stepsThatWouldChange(sample, plan, choice, selector.matchedPaths, settings),
    };
  }
}
