/** Ceilings that stop a runaway document. */
export interface Limits {
  /** Levels of nesting. Default 1,000. */
  readonly maxDepth: number;
  /** Distinct element and attribute paths. Default 100,000. */
  readonly maxPaths: number;
  /** Bytes in one value. Default 256 MB. */
  readonly maxValueSize: number;
  /** Bytes that entities may expand to. Default 10 MB, or ten times the input read if larger. */
  readonly maxEntityExpansion: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxDepth: 1000,
  maxPaths: 100_000,
  maxValueSize: 256 * 1024 * 1024,
  maxEntityExpansion: 10 * 1024 * 1024,
};

/** How bytes are read as XML. */
export interface ReadOptions extends Partial<Limits> {
  /** Overrides the byte-order mark and the declaration. */
  readonly encoding?: string;
  /** The text or bytes of the external DTD. Nothing outside the document is read otherwise. */
  readonly dtd?: string | Uint8Array;
  /** Mends what it can and skips what it cannot, with a notice for each place. */
  readonly recover?: boolean;
  /** Ignores namespaces: names are their local parts, and prefixes need no declaration. */
  readonly stripNs?: boolean;
  /** `false` reads everything with saxes rather than the byte-level scanner. */
  readonly fast?: boolean;
}
