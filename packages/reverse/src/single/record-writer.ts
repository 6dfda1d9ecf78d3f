import { entryOf, nameKey, qualifiedName } from '@xmltab/core/internal';
import { EmptyWatch } from '../cells/empty-watch.js';
import { explodedPath, isExploded } from '../cells/implode.js';
import { TotalsRow } from '../cells/totals-row.js';
import { UnitsRow } from '../cells/units-row.js';
import { GridWriter } from '../grid/grid-writer.js';
import type { Sheet } from '../input/sheet.js';
import { Patcher } from '../patch/patcher.js';
import type { SourceRecords } from '../patch/source-records.js';
import { tagReader } from '../placement/groups.js';
import { repairedStep } from '../plan/from-headers.js';
import { pathKey, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import type { Task } from '../task.js';
import { ListLevels } from '../template/list-levels.js';
import type { Slot } from '../template/slot.js';
import { slotsFromPlan } from '../template/slots-from-plan.js';
import { Template } from '../template/template.js';
import { textsIn, type Values } from '../value.js';
import { isNamed, type Gap } from '../wrapper.js';
import { FrameWriter } from '../write/frame-writer.js';
import { seemsExplodedOn } from './explosion-watch.js';

/** Writes rows as records, with a template for each tag in each sort of place. */
export class RecordWriter {
  private readonly routeOf: (values: Values, number: number) => string;
  private readonly levels: ListLevels | undefined;
  private readonly places = new Map<string, Map<string, Template>>();
  private templates = new Map<string, Template>();
  private gap!: Gap;
  private scope!: Scope;
  private readonly watch = new EmptyWatch();
  /** With an original, its comparison looks for totals, among the new rows only. */
  private readonly totalsRow: TotalsRow | undefined;
  private readonly unitsRow: UnitsRow | undefined;
  private readonly grid: GridWriter | undefined;
  private isPrimed = false;

  constructor(
    private readonly run: Run,
    sheet: Sheet,
    private readonly plan: RecordPlan,
  ) {
    this.grid = plan.detected?.grid && new GridWriter(run, plan, plan.detected.grid);
    this.routeOf = tagReader(sheet, plan);
    this.totalsRow = plan.original ? undefined : new TotalsRow(run.notices);
    this.levels = plan.guessesLists ? new ListLevels(plan) : undefined;
    this.unitsRow = plan.original ? undefined : new UnitsRow();
  }

  /** Takes note of rows before they are written. */
  learn(rows: readonly Values[]): void {
    const { plan } = this;
    this.levels?.learn(rows);
    const path =
      !this.isPrimed && plan.original && !explodedPath(plan) && seemsExplodedOn(plan, rows);
    if (!path) return;
    this.run.notices.add('ROWS_LOOK_EXPLODED', path);
    this.run.notices.suggest('ROWS_LOOK_EXPLODED', { explode: path });
    this.isPrimed = true;
  }

  moveTo(gap: Gap, scope: Scope): void {
    const kinds = Array.from(gap.kinds.values(), ({ step }) => nameKey(step));
    const key = [pathKey(gap.parent.steps), ...kinds.sort(), ...scope].join('\0');
    this.templates = entryOf(this.places, key, () => new Map());
    this.gap = gap;
    this.run.recordPath ??= [...gap.parent.steps, gap.step].map(qualifiedName);
    this.scope = scope;
    this.grid?.enter(gap.parent);
  }

  write(values: Values, number: number): void {
    const template = this.templateOf(values, number);
    const element = template.use(values, number).element();
    this.run.writer.element(this.grid?.withCells(element, values) ?? element);
    this.watch.see(values, template.watched);
    this.totalsRow?.see(values, number);
    this.unitsRow?.see(values, number, this.plan.fields);
    for (const { name, text } of template.mayHaveBeenNil)
      if (values[text] === null) this.run.notices.add('NILS_UNKNOWN', name);
    this.plan.onRecord?.(number);
    this.run.rowCount++;
  }

  /** Writes the row at `index` as the record that it was made from, with its edits. */
  *patch(values: Values, number: number, index: number, sources: SourceRecords): Task {
    const { run, plan } = this;
    const source = yield* sources.take(index);
    const patcher = new Patcher(run, plan, this.templateOf(values, number), number);
    const isPatched =
      source?.element.step.local === this.tagOf(values, number) &&
      patcher.patchRecord(source.element, source.values, values);
    if (!isPatched) return this.write(values, number);
    this.grid?.patch(source, values, index, sources);
    const pauses = new FrameWriter(run.writer, plan.names).write([source.element], this.scope);
    while (!pauses.next().done) yield run.take();
    run.rowCount++;
  }

  /** Says what seems to be lost, once all rows are written. */
  end(): void {
    this.unitsRow?.report(this.run.notices);
    if (this.run.settings.fill !== undefined || this.plan.patches) return;
    for (const at of this.watch.lost())
      this.run.notices.add('EMPTIES_GONE', this.plan.fields[at]!.header.name);
  }

  private tagOf(values: Values, number: number): string {
    const { tag, table } = this.plan;
    if (tag < 0 && this.gap.kinds.size === 1) return this.gap.step.local;
    if (table) return this.routeOf(values, number);
    return textsIn(values[tag]!).join().trim() || this.gap.step.local;
  }

  private templateOf(values: Values, number: number): Template {
    const tag = this.tagOf(values, number);
    let template = this.templates.get(tag);
    if (!template) this.templates.set(tag, (template = this.templateFor(tag)));
    return template;
  }

  private templateFor(tag: string): Template {
    const { run, plan, gap, scope } = this;
    const own = gap.kinds.get(tag)?.step ?? repairedStep(run, tag);
    // The original may use the record's prefix for two namespaces, which the mapping keeps apart.
    const step = plan.routes.map((route) => route.at(-1)!).find((it) => isNamed(it, own)) ?? own;
    const stats = plan.original?.follow([...gap.parent.steps, step]);
    const root = slotsFromPlan(run, plan, { step, scope, stats });
    const exploded = explodedPath(plan);
    for (const slot of root.all()) {
      slot.repeats ||= isExploded(slot.steps, exploded) || plan.repeats?.(slot.steps) === true;
      this.noteAlternation(slot);
    }
    return new Template(run, plan, root, this.levels);
  }

  private noteAlternation({ children }: Slot): void {
    if (!this.plan.table || this.plan.patches) return;
    children.forEach((child, at) => {
      const before = children[at - 1];
      if (before?.group !== child.group || before.name === child.name) return;
      if (before.step.local === '*' && child.step.local === '*') return;
      for (const { name } of [before, child]) this.run.notices.add('ORDER_NOT_RESTORED', name);
    });
  }
}
