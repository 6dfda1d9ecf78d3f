/** What the kernels tell values apart by. Values of one form fit the same types, and have as many decimals. */
export enum ValueForm {
  Other = 0,
  Integer = 1,
  Boolean = 2,
  Date = 3,
  LocalTime = 4,
  ZonedTime = 5,
  /** Plus the count of its decimals, which is at most 15. */
  Fraction = 8,
}

/** A set of forms has a bit for each. */
export const EVERY_FORM = -1;
