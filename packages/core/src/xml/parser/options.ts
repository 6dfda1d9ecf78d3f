import type { ExternalResolver } from '../dtd/doctype.js';
import type { Dtd } from '../dtd/dtd.js';
import type { ReadOptions } from '../options.js';

/** What a parser needs to start in the middle of a document. It can be sent to another thread. */
export interface ResumePoint {
  readonly dtd: Dtd | undefined;
  /** Of the input, by its WHATWG name. Default `utf-8`. */
  readonly encoding?: string;
}

export interface ParserOptions extends ReadOptions {
  /** The input's name, for errors and notices. */
  readonly file?: string;
  /** Takes one document, with nothing before its declaration. */
  readonly strict?: boolean;
  /** Reads the external DTDs and entities that a document refers to. None is read otherwise. */
  readonly resolveExternal?: ExternalResolver;
  /** Starts inside the elements that are open on the tape. */
  readonly resume?: ResumePoint;
}
