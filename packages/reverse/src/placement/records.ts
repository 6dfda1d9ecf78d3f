import { explodedPath, Imploder } from '../cells/implode.js';
import { CellReader } from '../cells/reader.js';
import type { Values } from '../value.js';
import type { Feed } from '../input/cursor.js';
import type { Sheet } from '../input/sheet.js';
import type { Comparison } from '../original/comparison.js';
import { TwinRanks } from '../original/twin-ranks.js';
import type { RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import type { Wrapper } from '../wrapper.js';
import { Context } from './context.js';
import { Frame } from './frame.js';

/** A single table as records, and the document that they go in. */
export class Records {
  readonly context: Context;
  readonly frame: Frame;
  /** The records from the start. */
  open: () => Feed<Values>;

  /** `original` is what the original has outside its records. */
  constructor(
    private readonly run: Run,
    readonly sheet: Sheet,
    readonly plan: RecordPlan,
    original?: Wrapper,
  ) {
    this.open = () => new CellReader(run, sheet, plan).open();
    this.context = new Context(plan);
    this.frame = new Frame(plan, original);
    for (const { header } of this.context.strays) run.notices.add('COLUMNS_UNPLACED', header.name);
  }

  /** Whether all rows go to one gap as they are, so that they need to be read only once. */
  get isSimple(): boolean {
    const { plan, frame } = this;
    const places = plan.original ? frame.document.gaps().length : plan.routes.length;
    const hasParent = plan.routes[0]!.length > 1;
    if (plan.patches) return false;
    return places === 1 && hasParent && this.context.fields.length === 0 && !explodedPath(plan);
  }

  /** Joins exploded rows, if the table has them. */
  *implode(comparison: Comparison | undefined): Task {
    const { run, plan, open } = this;
    const path = explodedPath(plan);
    if (!path) return;
    const imploder = new Imploder(run, plan, path);
    if (comparison && plan.patches) {
      const twins = new TwinRanks(run, plan.fields, imploder.levels, imploder.deepest);
      yield* comparison.records((values) => twins.addRecord(values));
      if (twins.hasTwins) {
        yield* twins.match(open());
        this.open = () => twins.ranked(open());
      }
    }
    this.open = yield* imploder.prepare(this.open);
  }
}
