// What the kernel in `packages/core/kernel/rows` and its callers both know.

/** What the kernel is told of a tag, where that is not the id of its field. */
export enum TagUse {
  Unknown = 0,
  /** A pivot may take it. */
  Refused = -1,
  /** An attribute that holds no data. */
  Ignored = -2,
  Nil = -3,
  Space = -4,
}

/** A tag's entry is two integers, at these offsets. */
export enum TagSlot {
  /** The id of its field, or a `TagUse`. */
  Field = 0,
  /** The id of that field's parent. */
  Parent = 1,
  Size = 2,
}

/** A field's counts in one batch are integers at these offsets. */
export enum CountSlot {
  Owner = 0,
  /** The address of its latest cell, or 0. */
  LastCell = 1,
  Repeats = 2,
  Containers = 3,
  Empties = 4,
  Filled = 5,
  /** The forms of value that would teach nothing new of this field, as bits. */
  KnownForms = 6,
  Size = 8,
}
