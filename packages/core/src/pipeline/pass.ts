import { InnerDocuments } from '../driver/inner-documents.js';
import { TapeDriver } from '../driver/tape-driver.js';
import type { Extractor } from '../extract/extractor.js';
import type { LinkedRun } from '../extract/linked/extractor.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import type { TableOptions } from '../options/table-options.js';
import type { Profile } from '../profile/profile.js';
import type { RecordSelector } from '../records/selector.js';
import type { FieldRole } from '../schema/field.js';
import type { Layout } from '../schema/layout.js';
import type { Plan } from '../schema/plan.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import type { Step } from '../xml/tape/step.js';

/** All that a pass is made from. Plain data, so that a worker can make its like. */
export interface PassSpec extends LinkedRun {
  readonly kind: Mapping['kind'];
  /** With those of the mapping, if there is one. */
  readonly options: TableOptions;
  /** Fixes the columns. Without it, linked tables are only profiled. */
  readonly mapping?: Mapping | undefined;
  /** Whether a single table is profiled too, for its mapping. */
  readonly learnsMapping?: boolean | undefined;
  /** Has a survey of linked tables make their rows too. A worker is given the mapping for those. */
  readonly optimistic?:
    { readonly keepsEmptyText: boolean; readonly mapping?: Mapping | undefined } | undefined;
  /** Hands on rows that do not fit the mapping, for the caller to check or to report on. */
  readonly isLenient?: boolean | undefined;
  /** A shard may lack records, or a column that an option names. */
  readonly isShard?: boolean | undefined;
  /** What another pass has decided and met already. Paths and fields keep their ids. */
  readonly plan?: Plan | undefined;
  readonly prefixes?: ReadonlyMap<string, string> | undefined;
  readonly paths?: readonly PathEntry[];
  readonly fields?: readonly (readonly [parent: number, step: Step, role?: FieldRole])[];
}

export type PathEntry = readonly [parent: number, step: Step];

/** One table, without its rows. */
export interface TableResult {
  readonly name: string;
  /** The absolute path of its elements, where a mapping has it. */
  readonly path: string;
  readonly rowCount: number;
  readonly layout: Layout;
}

/** What a pass, or a whole run, found. */
export interface RunResult {
  /** A parent comes before its children. */
  readonly tables: TableResult[];
  /** The names or XPaths that selected the records: given, or detected. */
  readonly records: readonly string[];
  /** The mapping that was given or learnt, if any. */
  readonly mapping: Mapping | undefined;
  readonly notices: Notice[];
}

/** One reading of the inputs: a driver, and the consumers that the options call for. */
export interface Pass {
  readonly spec: PassSpec;
  readonly settings: Settings;
  readonly driver: TapeDriver;
  /** These three are there once the sample has been read, where the pass has a use for them. */
  readonly selector: RecordSelector | undefined;
  readonly extractor: Extractor | undefined;
  /** Of the whole input. */
  readonly profile: Profile | undefined;
  /** The tables as they stand. Without a mapping, more columns may come. */
  tables(): TableResult[];
  /** Whether a chunk of the input can be read without what came before it. */
  readonly isLocal: boolean;
  /** What a worker needs to know beyond `spec`. */
  decided(): Partial<PassSpec>;
  /** The paths before whose elements the input is best cut into chunks, best first. */
  cutPaths(): PathNode[];
  /** Reads the last tokens, and says what there is to say. */
  end(): RunResult;
}

/** The driver of a pass, whose tape knows the prefixes and paths that the spec has. */
export function driverFor(
  { prefixes = new Map(), paths = [] }: PassSpec,
  { options, inner }: Settings,
): TapeDriver {
  const driver = new TapeDriver(options);
  if (inner.length > 0) driver.filter = new InnerDocuments(driver.tape, inner, options);
  for (const [prefix, uri] of prefixes) driver.tape.paths.prefixes.set(prefix, uri);
  addPaths(driver.tape.paths, 1, paths);
  return driver;
}

/** Adds paths that another tree numbers from `first`, and returns the node here for each id there. */
export function addPaths(tree: PathTree, first: number, paths: readonly PathEntry[]): PathNode[] {
  const nodes = tree.nodes.slice(0, first);
  for (const [parent, step] of paths) nodes.push(tree.follow(nodes[parent]!, step));
  return nodes;
}
