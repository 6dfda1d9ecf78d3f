import type { ColumnType, FieldKinds, NameStyle, NestedMode } from './table.js';

/** The newest version that this release reads. It writes the oldest that can say all it must. */
export const MAPPING_VERSION = 2;

/** A mapping, or its JSON as text or UTF-8. */
export type MappingInput = Mapping | string | Uint8Array;

/** How XML and tables correspond. Plain data: the same as its JSON text. */
export interface Mapping {
  readonly format: 'xmltab-mapping';
  readonly version: 1 | 2;
  /** `single` is one table of records. `linked` is a whole document. */
  readonly kind: 'single' | 'linked';
  /** The namespace of each prefix in the paths. `''` is that of elements with no prefix. */
  readonly namespaces: Readonly<Record<string, string>>;
  /** Prefixes made up for the paths, for namespaces that the document writes with none. */
  readonly unprefixed?: readonly string[];
  readonly options?: MappingOptions;
  readonly detected?: MappingDetected;
  /** A parent comes before its children. */
  readonly tables: readonly MappingTable[];
}

/** The options that shaped the cells, which a later run takes over. */
export interface MappingOptions {
  readonly records?: readonly string[];
  readonly ns?: Readonly<Record<string, string>>;
  readonly context?: boolean;
  readonly explode?: readonly string[];
  readonly fields?: FieldKinds;
  readonly fieldNames?: string | false;
  readonly fieldValues?: string;
  readonly nested?: NestedMode;
  readonly packOpen?: string;
  readonly packClose?: string;
  readonly packSeparator?: string;
  readonly names?: NameStyle;
  readonly trim?: boolean;
  readonly empty?: string;
  readonly missing?: string;
  readonly decimal?: string;
  readonly thousands?: string;
  readonly dateFormat?: readonly string[];
  readonly stripNs?: boolean;
}

/** What the start of the input decided for a single table. Its paths have local names only. */
export interface MappingDetected {
  /** Whether the ancestors that repeat lend their values to each row. */
  readonly context?: boolean;
  /** The elements that repeat, which context leaves out unless they enclose the record. */
  readonly repeating?: readonly string[];
  /** The elements named by their `name` attribute, each with the member that has its value. */
  readonly keyed?: Readonly<Record<string, string | null>>;
}

/** The children of one element. Those in an inner array come in any order among themselves. */
export type SiblingOrder = readonly (string | readonly string[])[];

export interface MappingTable {
  readonly name: string;
  /** Its sheet, or its file without the extension, where that could not be `name`. */
  readonly storedAs?: string;
  /** The absolute path of its elements. A single table may have several, joined by ` | `, or none. */
  readonly path: string;
  /** Linked: every place where its elements occur. A root has none, unless it nests in itself. */
  readonly parents?: readonly MappingPlace[];
  /** Linked, version 2: its rows are the elements that `options.records` selects. */
  readonly isRecord?: boolean;
  readonly columns: readonly MappingColumn[];
  /** Version 2: the columns that were left out on purpose. */
  readonly excluded?: readonly ExcludedColumn[];
  /** Single: the elements that repeat in a row. Each is one list level of the columns beneath it. */
  readonly repeats?: readonly string[];
  /** Linked: the elements and attributes that were seen with nothing at all in them. */
  readonly empty?: readonly string[];
  /** By the path of each element with several children: `.` for the row, absolute for its ancestors. */
  readonly order: Readonly<Record<string, SiblingOrder>>;
  /** Single: by absolute path, the ancestors' attributes that had one value throughout. */
  readonly constants?: Readonly<Record<string, string>>;
}

export type ExcludedColumn = Pick<MappingColumn, 'name' | 'path' | 'role'>;

export interface MappingPlace {
  readonly table: string;
  /** From the element of a row in `table` to the child's own element. */
  readonly path: string;
}

/**
 * What a column holds, if not a value from its path.
 *
 * - `id`, `parent`: the row's number, and that of the row around it.
 * - `place`: which `path` among the table's `parents` leads here, where one parent table has several.
 * - `empty`: the paths, parted by spaces, of what is present and empty, which a cell may not show.
 * - `order` (version 2): where the row's single elements stood among siblings that change places.
 * - `file`, `record`: the input's name, and the local name of the row's element.
 * - `computed`: the result of any XPath, which is its `path`.
 */
export type ColumnRole =
  'id' | 'parent' | 'place' | 'empty' | 'order' | 'file' | 'record' | 'computed';

export interface MappingColumn {
  readonly name: string;
  /** From the row's element to the value. Empty for a column with a `role` other than `computed`. */
  readonly path: string;
  readonly type: ColumnType;
  readonly listDepth: number;
  readonly role?: ColumnRole;
  /** For an element with children: its cell is inner XML, its whole text, or packed. */
  readonly content?: 'xml' | 'text' | 'pack';
  /** The user chose the type, so that `007` may count as a number. */
  readonly forced?: boolean;
  /** It had no value, so its type gives way to any other in a merge. */
  readonly blank?: boolean;
  /** The digits that every value had after its point, which JSON and Parquet do not keep. */
  readonly decimals?: number;
}
