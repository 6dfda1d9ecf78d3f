import type { Layout } from '../schema/layout.js';
import type { Notice } from '../notice.js';
import type { TableOptions } from '../options/table-options.js';
import { CellSlot, type CellBatch } from '../extract/batch.js';
import { TableEngine } from './table-engine.js';
import { tableNotices } from '../extract/single/notices.js';
import { Kind } from '../types/kind.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN } from '../xml/tape/tape.js';
import { Decimals } from '../schema/mapping/decimals.js';
import { MAPPING_VERSION, type Mapping, type MappingDetected } from '../mapping.js';
import { storedOptions } from '../schema/mapping/options.js';
import { SingleTable, type Constant } from '../extract/single/describe.js';
import { PathSpeller } from '../schema/path-printer.js';
import { Survey } from '../profile/content.js';

/** XML in, the mapping of its single table out: the engine's columns, and the order around them. */
export class SingleSurvey extends TableEngine {
  private readonly survey: Survey;
  /** By path id, the one value that an attribute has had, or null once it has had two. */
  private readonly constants: (Constant | null | undefined)[] = [];
  /** By field id. */
  private readonly decimals: (Decimals | undefined)[] = [];
  private surveyed: number = FIRST_TOKEN;
  private isShard = false;

  constructor(
    options: TableOptions,
    severalInputs = false,
    take: (batch: CellBatch) => void = () => undefined,
  ) {
    super(
      options,
      (batch) => {
        this.noteDecimals(batch);
        take(batch);
      },
      severalInputs,
    );
    this.survey = new Survey(this.tape, this.settings, (path, at) => this.noteValue(path, at));
  }

  /** Reads a share of the input as `sampler`, which has read the start of it all, would. */
  followSample(sampler: TableEngine): void {
    this.isShard = true;
    for (const entry of sampler.tape.paths.prefixes) this.tape.paths.prefixes.set(...entry);
    this.follow(sampler.reader!.plan);
  }

  /** A shard may lack records, or a column that an option names. */
  override end(): { layout: Layout; notices: Notice[] } {
    if (!this.isShard) return super.end();
    this.drain();
    const layout = this.layout();
    const notices = tableNotices(this.reader!, layout, this.settings);
    return { layout, notices: [...this.inputNotices, ...notices] };
  }

  override drain(): void {
    this.survey.read(this.surveyed);
    super.drain();
    this.surveyed = this.tape.length;
  }

  finish(): { mapping: Mapping; notices: Notice[] } {
    const { layout, notices } = this.end();
    const reader = this.reader!;
    const { records, context, repeating, keyed } = reader.plan;
    this.survey.end();
    const speller = new PathSpeller().declare(this.tape.paths.prefixes);
    const table = new SingleTable(reader, this.survey, speller, this.settings);
    const tables = [table.describe(layout, this.constants, this.decimals)];
    const detected: MappingDetected = {
      ...(context === 'repeating' && { context: true }),
      ...(repeating.length > 0 && { repeating }),
      ...(keyed.length > 0 && { keyed: Object.fromEntries(keyed) }),
    };
    const mapping: Mapping = {
      format: 'xmltab-mapping',
      version: MAPPING_VERSION,
      kind: 'single',
      ...speller.result(),
      options: storedOptions({ ...this.settings.options, records }),
      ...(Object.keys(detected).length > 0 && { detected }),
      tables,
    };
    return { mapping, notices };
  }

  private noteDecimals({ cells, length, values }: CellBatch): void {
    const open = this.fields.all.map(({ id, tally }) => {
      const decimals = (this.decimals[id] ??= new Decimals());
      return tally.fits & Kind.Number && !decimals.isVaried ? decimals : undefined;
    });
    const point = this.settings.rules.numbers.decimal;
    for (let at = 0; at < length; at += CellSlot.Size) {
      const start = cells[at + CellSlot.Start]!;
      const end = cells[at + CellSlot.End]!;
      if (start >= 0 && start < end) open[cells[at]!]?.add(values.bytes, start, end, point);
    }
  }

  private noteValue(path: PathNode, at: number): void {
    const known = this.constants[path.id];
    if (known === null) return;
    const value = this.tape.textAt(at);
    if (!known) this.constants[path.id] = { value, count: 1 };
    else if (known.value === value) known.count++;
    else this.constants[path.id] = null;
  }
}
