// What the kernel in `packages/core/kernel/profile` and its caller both know.

/** A path's counts are doubles at these offsets, as a large input has more than 2³¹ elements. */
export enum PathCount {
  Count = 0,
  Holders = 1,
  Most = 2,
  Filled = 3,
  Mixed = 4,
  Largest = 5,
  FirstSeen = 6,
  LastSeen = 7,
  LastHolder = 8,
  LastMixed = 9,
  Run = 10,
  /** With the integers that follow. */
  Size = 18,
}

/** The rest of its state is integers, at these offsets from the same start. Paths go by their ids. */
export enum PathSlot {
  Parent = 22,
  IsWatched = 23,
  IsSpace = 24,
  /** 0 for none, which is the document and so no child. */
  FirstChild = 25,
  LastChild = 26,
  HasAttributes = 27,
  Preserves = 28,
  /** These four count from 0. `Skipped` are the values that taught nothing new. */
  MixedTexts = 29,
  Bare = 30,
  Empties = 31,
  Skipped = 32,
  /** The forms of value that would teach nothing new, as bits. */
  KnownForms = 33,
  /** The start of the attribute's one value so far, or a `Constant`; and its length. */
  Constant = 34,
  ConstantLength = 35,
  Size = 36,
}

export enum Constant {
  NotMet = -1,
  Varies = -2,
}
