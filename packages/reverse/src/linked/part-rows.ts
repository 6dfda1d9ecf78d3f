import type { Cell, Mapping } from '@xmltab/core';
import { listed, quoted, stepsFromPath } from '@xmltab/core/internal';
import { EmptyWatch } from '../cells/empty-watch.js';
import { CellReader } from '../cells/reader.js';
import type { Values } from '../value.js';
import { LinkedGridRows } from '../grid/linked-rows.js';
import { rowFault } from '../input/sheet.js';
import type { OriginalPath } from '../plan/original-paths.js';
import type { Field, Plan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Slot } from '../template/slot.js';
import { slotsFromPlan } from '../template/slots-from-plan.js';
import { Template } from '../template/template.js';
import { scopeOf, type Scope } from '../scope.js';
import { pathsIn, slotsByPath } from './positions.js';
import { linkText, type Part, type Port } from './tables.js';

/** A template, and the slots on the way to each of its ports. */
export interface Form {
  readonly template: Template;
  readonly routes: ReadonlyMap<Port, readonly Slot[]>;
  /** All the slots on those routes. */
  readonly waiting: ReadonlySet<Slot>;
  /** The slots that alternate with their siblings and have no `_order`, each with its name for a notice. */
  readonly loose: ReadonlyMap<Slot, string>;
  /** The slots that `_order` may list. */
  readonly byPath: ReadonlyMap<string, Slot>;
}

/** Reads the rows of one part as values, and has the templates for them. */
export class PartRows {
  /** If the rows are those of a grid. */
  readonly grid: LinkedGridRows | undefined;
  private readonly plan: Plan;
  private readonly reader: CellReader;
  /** By path, the field of what `_empty` may name. */
  private readonly empties = new Map<string, number>();
  private readonly watched: readonly number[];
  private readonly watch = new EmptyWatch();
  private readonly forms = new Map<string, Form>();
  private readonly stats: OriginalPath | undefined;

  constructor(
    private readonly run: Run,
    private readonly part: Part,
    private readonly mapping: Mapping,
    original: OriginalPath | undefined,
  ) {
    const { table, steps } = part.kind;
    const { key } = steps.at(-1)!;
    const grid = mapping.detected?.grids?.find(
      ({ name }) => key?.step.axis === 'self' && name === key.value,
    );
    this.grid = grid && new LinkedGridRows(grid);
    const fields: Field[] = [...part.fields];
    for (const path of table.empty ?? []) {
      let at = fields.findIndex(({ column }) => column?.path === path);
      const isDropped = at < 0 && table.columns.some((column) => column.path === path);
      // An element with no text of its own has no column, and so gets a field that no cell feeds.
      const header = { name: path, index: -1 };
      if (at < 0)
        at = fields.push({ header, steps: stepsFromPath(path, mapping), isLabel: isDropped }) - 1;
      this.empties.set(path, at);
    }
    this.plan = { names: mapping, fields, table, options: mapping.options };
    this.reader = new CellReader(run, part.sheet, this.plan);
    // Statistics are kept by path, and the rows of a table that nests in itself have many.
    this.stats = part.kind.hasOnePath() ? original?.follow(steps) : undefined;
    const isAtRisk = (at: number): boolean =>
      fields[at]!.column?.type === 'string' && !this.stats?.follow(fields[at]!.steps)?.isAlways;
    const mayLose = part.sheet.listsAsText && !part.empty && run.settings.fill === undefined;
    this.watched = mayLose ? [...this.empties.values()].filter(isAtRisk) : [];
  }

  read(row: readonly Cell[], number: number): Values {
    const values = this.reader.read(row, number);
    const paths = linkText(row, this.part.empty);
    for (const path of pathsIn(paths)) values[this.fieldOf(path, number)] ??= '';
    this.watch.see(values, this.watched);
    return values;
  }

  /** The form for a row inside an element with this default namespace, or for a root in this scope. */
  formIn(around: string | Scope): Form {
    const key = typeof around === 'string' ? around : `\0${[...around].join('\0')}`;
    let form = this.forms.get(key);
    if (form) return form;
    const { run, plan, stats } = this;
    const { ports, steps } = this.part.kind;
    const scope = typeof around === 'string' ? scopeOf(this.mapping, around) : around;
    const root = slotsFromPlan(run, plan, {
      step: steps.at(-1)!,
      scope,
      stats,
      ports: ports.map((it) => it.steps),
    });
    const routes = new Map(ports.map((port) => [port, routeTo(root, port)]));
    form = {
      template: new Template(run, plan, root),
      routes,
      waiting: new Set([...routes.values()].flat()),
      loose: this.part.order ? new Map() : looseSlots(root),
      byPath: this.part.order ? slotsByPath(root, this.part.kind.table, this.mapping) : new Map(),
    };
    // A slot off the routes is written in one piece, unseen by whoever writes the rows.
    for (const [slot, label] of form.loose) {
      const isSeen = [root, ...form.waiting].some(({ children }) => children.includes(slot));
      if (!isSeen || routes.size === 0) run.notices.add('POSITIONS_NOT_RESTORED', label);
    }
    this.forms.set(key, form);
    return form;
  }

  /** Says what seems to be lost, once all rows are read. */
  end(): void {
    for (const at of this.watch.lost()) {
      this.run.notices.add(
        'EMPTIES_GONE',
        `${this.part.kind.table.name}.${this.plan.fields[at]!.header.name}`,
      );
    }
  }

  private fieldOf(path: string, number: number): number {
    const field = this.empties.get(path);
    if (field !== undefined) return field;
    const rest = `has ${quoted(path)} in the column ${quoted(this.part.empty!.name)}.`;
    const hint = `It lists what is present and empty, among ${listed([...this.empties.keys()], 12)}.`;
    throw rowFault('MALFORMED_TABLE', this.part.sheet, number, rest, hint);
  }
}

function routeTo(root: Slot, { steps }: Port): Slot[] {
  let slot = root;
  return steps.map((step) => (slot = slot.child(step)));
}

function looseSlots(root: Slot): Map<Slot, string> {
  const entries = root
    .all()
    .flatMap(({ children, name }) =>
      children
        .filter(({ group }, at) =>
          [children[at - 1], children[at + 1]].some((it) => it?.group === group),
        )
        .map((child) => [child, `${name}/${child.name}`] as const),
    );
  return new Map(entries);
}
