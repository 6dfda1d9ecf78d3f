// What the kernel in `packages/io/kernel/batches` and its callers both know.

/** A column is described by integers at these offsets, and then the fields of its list's groups. */
export enum ColumnSlot {
  Field = 0,
  Spelling = 1,
  ListDepth = 2,
  Groups = 3,
}

/** How a column's values are written. */
export enum Spelling {
  /** Not as the source has them, so the kernel leaves the column to its caller. */
  Other = 0,
  Text = 1,
  /** In JSON, a string. */
  Date = 2,
  Boolean = 3,
  Number = 4,
  /** As the source has them in a cell of their own or a flat list, but not in JSON. */
  Forced = 5,
}

/** Why rendering stopped, if not at the index of a column that it leaves to its caller. */
export enum RenderStop {
  Done = -1,
  Full = -2,
}
