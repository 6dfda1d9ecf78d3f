import type { Column, Notice } from '@xmltab/core';

/** What a document is, and the tables that it can give. Plain data. */
export interface Description {
  /** The encodings that the inputs were read in. Parsed nodes have none. */
  readonly encodings: string[];
  /** Bytes of XML after decompression, or characters where it came as text. */
  readonly bytes: number;
  readonly elementCount: number;
  /** How many distinct paths the elements have. */
  readonly pathCount: number;
  /** How deep they are nested. A root is at depth 1. */
  readonly depth: number;
  readonly namespaces: Namespace[];
  /** The likely records, best first. */
  readonly candidates: Candidate[];
  readonly notices: Notice[];
}

export interface Namespace {
  /** `''` for a default namespace. */
  readonly prefix: string;
  readonly uri: string;
}

/** The table that one choice of records gives. */
export interface Candidate {
  /** The XPath of the records. */
  readonly records: string;
  /** Whether a conversion chooses these records by itself. */
  readonly detected: boolean;
  /** The options that give this table, beside those for reading. */
  readonly options: CandidateOptions;
  readonly rowCount: number;
  /** Missing only for records that a stream first shows after its first 8 MB. */
  readonly columns?: Column[];
  /** The names of those columns that come from the elements around the records. */
  readonly contextColumns?: string[];
}

export interface CandidateOptions {
  readonly records?: string;
  readonly context?: true;
  /** Present if the table has more columns than a conversion allows by default. */
  readonly maxColumns?: number;
}
