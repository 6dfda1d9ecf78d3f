/** A cell is three integers in `CellBatch.cells`, at these offsets from its index. */
export enum CellSlot {
  /** The id of its field. Field 0 starts a row. */
  Field = 0,
  /** Where its bytes start, or a `NoText`. */
  Start = 1,
  /** Where its bytes end. For the start of a row, the index of the next row. */
  End = 2,
  /** The distance from one cell to the next. */
  Size = 3,
}

/** The start of a cell that has no bytes. */
export enum NoText {
  /** An element that holds only other fields. */
  Container = -1,
  Nil = -2,
  /** A row id that `renumber` has yet to write. Its end is the row's index in its chunk, or -1. */
  RowId = -3,
}

/** What a row's list holds besides the indexes of cells. */
export enum Item {
  Absent = -1,
  ListStart = -2,
  ListEnd = -3,
}
