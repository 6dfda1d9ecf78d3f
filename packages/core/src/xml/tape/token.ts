/**
 * The kinds of token on a tape. Every token owns the bytes of `Tape.values` between the end of
 * the token before it and its own end.
 */
export enum Token {
  /** A start tag. Its bytes are the text before it; its attributes follow it. */
  Open = 0,
  /** Its bytes are the attribute's value. */
  Attribute = 1,
  /** An end tag. Its bytes are the text before it. */
  Close = 2,
  /** The start of an input, outside every element. Its bytes are the input's name. */
  Source = 3,
  /** A place where `recover` skipped input. Its bytes are the text before it. */
  Damage = 4,
  /** This kind and those below appear only with `keepMarkup`. Text before one of the others. */
  Text = 5,
  CData = 6,
  Comment = 7,
  /** Its bytes are the target, a space and the data. */
  Instruction = 8,
  /** A reader adds this to the kind of a token, to hide it from those that read after it. */
  Hidden = 9,
}

/** A token is three integers in `Tape.tokens`, at these offsets from its index. */
export enum Slot {
  /** Its kind, flags and tag: see `Bits`. */
  Head = 0,
  /** Where its bytes end in `Tape.values`. */
  End = 1,
  /** For `Open`, the distance to its `Close`, or 0 until that has been read. */
  Span = 2,
  /** The distance from one token to the next. */
  Size = 3,
}

/** The parts of a token's head. */
export enum Bits {
  Kind = 0b1111,
  /** The text before an `Open`, `Close` or `Damage` is more than blank space. */
  HasText = 0b1_0000,
  /** Free for the tape's reader: record selection sets it on the `Open` of each match. */
  Marked = 0b10_0000,
  /** Free for the tape's reader: set on a field that was used to name or fill its parent. */
  Taken = 0b100_0000,
  /** The rest is the index of its tag in `TagTable.tags`. */
  TagShift = 7,
}
