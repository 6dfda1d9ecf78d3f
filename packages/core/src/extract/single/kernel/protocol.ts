// What the kernel in `packages/core/kernel/rows` and its callers both know.

/** What a tag is to a record. */
export enum TagUse {
  Data = 0,
  /** One of its members names it. */
  Keyed = 1,
  /** Another pivot may take it. */
  Refused = 2,
  /** An attribute that holds no data. */
  Ignored = 3,
  Nil = 4,
  Space = 5,
  /** These two are added to any of the above, for a member that has the name of its parent's key or value. */
  Key = 8,
  Value = 16,
}

/** A tag's entry is integers at these offsets. */
export enum TagSlot {
  /** The field that it had last, and under which parent. The kernel fills these in. */
  LatestParent = 0,
  LatestField = 1,
  Path = 2,
  Use = 3,
  Size = 4,
}

/** A field's entry says which path leads to it from which parent, and with what key if any. */
export enum FieldSlot {
  Parent = 0,
  Path = 1,
  KeyStart = 2,
  KeyLength = 3,
  Field = 4,
  /** The kernel links the entries with one hash here. */
  Next = 5,
  Size = 6,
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
