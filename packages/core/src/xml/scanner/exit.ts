/** Why the kernel returned. The kernel is compiled from this file too. */
export enum Exit {
  /** It cannot read what comes next, or the input has run out. */
  Stuck,
  /** A start tag comes next that it has not been taught, or has no room for. */
  NewTag,
  /** It has read the end tag of the element in which it began, and written no token for that. */
  Closed,
}
