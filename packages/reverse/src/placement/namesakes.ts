import { entryOf } from '@xmltab/core/internal';
import type { Wrapper } from '../wrapper.js';
import type { Context, ContextCells } from './context.js';

/** The children of one name in one parent, by their context. */
export class Namesakes {
  private readonly members: Set<Wrapper>;
  private areKeyed: boolean | undefined = undefined;
  private readonly indexes = new Map<
    string,
    { fields: readonly number[]; byKey: Map<string, Wrapper[]> }
  >();

  constructor(
    private readonly context: Context,
    readonly all: Wrapper[],
  ) {
    this.members = new Set(all);
  }

  /** Those that have `cells` in these fields. */
  find(cells: ContextCells, fields: readonly number[]): Wrapper[] {
    const key = this.context.keyOf(cells, fields);
    // One that was edited is still listed under its old key.
    return (this.indexOf(fields).get(key) ?? []).filter(
      (wrapper) => this.keyOf(wrapper, fields) === key,
    );
  }

  /** The one that has this cell, if no other has. */
  ownerOf(cells: ContextCells, field: number): Wrapper | undefined {
    const owners = cells[field] && this.indexOf([field]).get(this.context.keyOf(cells, [field]));
    return owners && owners.length === 1 ? owners[0] : undefined;
  }

  /** Whether their first field told them all apart, before any was added. */
  hasKey(first: number): boolean {
    return (this.areKeyed ??= this.indexOf([first]).size === this.all.length);
  }

  has(wrapper: Wrapper): boolean {
    return this.members.has(wrapper);
  }

  /** Takes note of one that is new, or has new values. */
  update(wrapper: Wrapper): void {
    if (!this.has(wrapper)) this.all.push(wrapper);
    this.members.add(wrapper);
    for (const { fields, byKey } of this.indexes.values()) this.enter(wrapper, fields, byKey);
  }

  private indexOf(fields: readonly number[]): Map<string, Wrapper[]> {
    let index = this.indexes.get(fields.join());
    if (!index) {
      this.indexes.set(fields.join(), (index = { fields, byKey: new Map() }));
      for (const wrapper of this.all) this.enter(wrapper, fields, index.byKey);
    }
    return index.byKey;
  }

  private enter(wrapper: Wrapper, fields: readonly number[], byKey: Map<string, Wrapper[]>): void {
    const key = this.keyOf(wrapper, fields);
    const listed = entryOf(byKey, key, () => []);
    if (listed.at(-1) !== wrapper) listed.push(wrapper);
  }

  private keyOf(wrapper: Wrapper, fields: readonly number[]): string {
    return this.context.keyOf(this.context.cellsIn(wrapper, fields), fields);
  }
}
