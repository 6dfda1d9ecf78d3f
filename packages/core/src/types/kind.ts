/** What a value can be read as. A value, or a column, has a set of these. */
export enum Kind {
  Integer = 1,
  Number = 2,
  Boolean = 4,
  Date = 8,
  Datetime = 16,
  /** Only `exact` looks for it. */
  Decimal = 256,
  /** Every type: the set of a column that has no value yet. */
  Any = 287,
  /** Not a type but a remark: the value is like `1,234`, which locales read differently. */
  Ambiguous = 32,
  /** A remark: the value has a separator that only a thousands mark can be, or a decimal point. */
  Settled = 64,
  /** A remark: the value has thousands marks. */
  Grouped = 128,
  /** Two remarks that only `exact` makes: the date or time has a zone, or has none. */
  Zoned = 512,
  Local = 1024,
}
