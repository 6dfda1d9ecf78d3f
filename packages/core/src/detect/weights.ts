/*
 * The numbers by which detection compares one list with another. A list's weight is about the
 * number of distinct values beneath it, and its score is its weight times the factors that apply.
 * They were set by hand, so that the sketches in the tests get the rows that a person would choose.
 */

/** What each thing adds to a weight. A value that is new to its path adds 1. */
export const WEIGHT = {
  /** A value that was seen before says less than a new one, but is still data. */
  repeatedValue: 0.15,
  /** So is an element that holds nothing. */
  element: 0.02,
  /** A new value adds 1 more each time that its length doubles beyond this many bytes. */
  shortValueBytes: 48,
} as const;

/** What a weight is multiplied by to give a score. */
export const FACTOR = {
  /** The list only introduces another: it holds settings, column names, or codes with labels. */
  header: 0.01,
  /** Another list refers to its items. They may still be what the document is about. */
  lookup: 0.15,
  /** The sample ends in the list, so it may go on for any length. */
  unfinished: 20,
} as const;

/** Items with fewer values than `full` make a poor table, and score `(values / full) ** power`. */
export const BREADTH = { full: 3, power: 1.5 } as const;

/** A list came close if it has this share of the best score. */
export const CLOSE_SCORE = 0.5;

/** How many times more than the rest of its parent a list must weigh for its items to be rows. */
export const DOMINANCE = {
  /** In the usual case, where the parent has fields of its own. */
  usual: 4,
  /** The usual figure is multiplied by this if the parents are few and their lists are long. */
  fewParents: 0.35,
  /** The parent is only a label or an envelope, and has no other list, or few. */
  overLabel: 1,
  /** The parent is only a label or an envelope, but has other lists. */
  overLabelWithLists: 8,
  /** The parent is only a label, and would make a row too large to read. */
  overOversizedLabel: 0.5,
  /** The parent sums up the items. */
  overSubtotal: 1.5,
  /** The items are readings in time. */
  series: 1,
  /** The items lie both in the parent and in folders within it. */
  filed: 1.5,
  /** The items are bare values, and the parent is a whole file. */
  bareValues: 10,
  /** For a tidy table, at each of two levels of lists. */
  tidy: 1.5,
} as const;
