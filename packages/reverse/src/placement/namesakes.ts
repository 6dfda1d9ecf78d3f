import type { Context, ContextCells } from './context.js';
import type { Wrapper } from '../single/wrapper.js';

/** The children of one name in one parent, by their context. */
export class Namesakes {
  /** The one that rows last went to. */
  latest = -1;
  private readonly places = new Map<Wrapper, number>();
  private readonly indexes = new Map<
    string,
    { fields: readonly number[]; byKey: Map<string, Wrapper[]> }
  >();

  constructor(
    private readonly context: Context,
    readonly all: Wrapper[],
  ) {
    all.forEach((wrapper, at) => this.places.set(wrapper, at));
  }

  /** Those that have `cells` in these fields. */
  find(cells: ContextCells, fields: readonly number[]): Wrapper[] {
    const name = fields.join();
    let index = this.indexes.get(name);
    if (!index) {
      this.indexes.set(name, (index = { fields, byKey: new Map() }));
      for (const wrapper of this.all) this.enter(wrapper, fields, index.byKey);
    }
    const key = this.context.keyOf(cells, fields);
    // One that was edited is still listed under its old key.
    return (index.byKey.get(key) ?? []).filter((wrapper) => this.keyOf(wrapper, fields) === key);
  }

  /** Takes note of one that is new, or has new values. */
  update(wrapper: Wrapper): void {
    if (!this.places.has(wrapper)) this.places.set(wrapper, this.all.push(wrapper) - 1);
    for (const { fields, byKey } of this.indexes.values()) this.enter(wrapper, fields, byKey);
  }

  visit(wrapper: Wrapper): void {
    this.latest = this.places.get(wrapper) ?? this.latest;
  }

  private enter(wrapper: Wrapper, fields: readonly number[], byKey: Map<string, Wrapper[]>): void {
    const key = this.keyOf(wrapper, fields);
    const listed = byKey.get(key);
    if (!listed) byKey.set(key, [wrapper]);
    else if (listed.at(-1) !== wrapper) listed.push(wrapper);
  }

  private keyOf(wrapper: Wrapper, fields: readonly number[]): string {
    return this.context.keyOf(this.context.cellsIn(wrapper, fields), fields);
  }
}
