import type { ColumnFacts, ColumnType, FieldKinds, NameStyle, NestedMode } from './table.js';
import type { TidyStep } from './tidy-steps.js';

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
  /** Version 2. */
  readonly tidy?: boolean;
  readonly exact?: boolean;
  readonly null?: readonly string[];
  readonly split?: readonly string[];
  readonly inner?: readonly string[];
  readonly zip?: boolean;
  readonly tidySkip?: readonly TidyStep[];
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
  /** Version 2, as are the rest: by `parent/child`, how children name their columns. The child `*` is any. */
  readonly pivots?: Readonly<Record<string, PivotRule>>;
  /** The records are rows of cells that are known by their position. The third has the path `*[3]`. */
  readonly grid?: Grid & { readonly template: MappingGridTemplate };
  /** Linked: the grids that have a table each. */
  readonly grids?: readonly LinkedGrid[];
  /** The single values before and after the records go on each row. */
  readonly around?: boolean;
  /** Records with different tags share one column for their own text. */
  readonly sharesText?: boolean;
}

/**
 * - `member`: its attribute or child `key` names it, and `value` holds its value. With `isAnyTag`,
 *   elements with other tags share the column.
 * - `sibling`: the element `key` before it names it. If it is empty, its tag is its value, unless
 *   that tag is one of the `holders` of values.
 * - `variant`: it shares columns with its alternatives, and its tag has a column.
 * - `wrapper`: its children, which `holds` names, are fields of its parent.
 * - `markup`: its content is one cell of XML.
 */
export type PivotRule =
  | {
      readonly kind: 'member';
      readonly key: string;
      readonly value?: string;
      readonly isAnyTag?: boolean;
    }
  | { readonly kind: 'sibling'; readonly key: string; readonly holders: readonly string[] }
  | { readonly kind: 'variant' }
  | { readonly kind: 'wrapper'; readonly holds: readonly string[] }
  | { readonly kind: 'markup' };

/** How rows of cells are read. Its names are local ones. */
export interface Grid {
  /** The tags of cells. */
  readonly cells: readonly string[];
  /** What each column is called, or `''`. */
  readonly names: readonly string[];
  /** The texts of the rows that are its header. Rows before them, or under another, are no part of it. */
  readonly header?: readonly (readonly string[])[];
  /** The sheet or table, in each of which the header comes again. */
  readonly container?: string;
  /** The attribute that gives a cell's column, and its value for the first. */
  readonly index?: { readonly name: string; readonly first: number };
  /** The attribute that has the value of a cell with no text. */
  readonly valueAttribute?: string;
}

/** A grid among linked tables. Its rows have the path `Row[grid()='name']`, and their cells `Cell[column()='title']`. */
export interface LinkedGrid extends Grid {
  readonly name: string;
  /** The paths of its rows, in local names. */
  readonly rows: readonly string[];
}

/** What the way back needs to write a grid. */
export interface MappingGridTemplate {
  /** The rows of the header, as XML. */
  readonly header: string;
  /** For each column that had a value, the path from the row to the first, and the attributes on the way. */
  readonly cells: readonly ({
    readonly path: string;
    readonly attributes: Readonly<Record<string, string>>;
  } | null)[];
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
  /** Single, version 2: by path, what `tidy` gave no column, with the one value that it always had. */
  readonly folded?: Readonly<Record<string, string>>;
  /** Single, version 2: for each path that ends in `*`, the first tag that held a value there. */
  readonly tags?: Readonly<Record<string, string>>;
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
 * - `file`, `record`: the input's name, and the local name of the row's element, or in version 2
 *   of the element at `path`.
 * - `lead` (version 2): the column named by `path`, in the table whose cells hold the documents.
 * - `computed`: the result of any XPath, which is its `path`.
 */
export type ColumnRole =
  'id' | 'parent' | 'place' | 'empty' | 'order' | 'file' | 'lead' | 'record' | 'computed';

/** How `tidy` changed the values of a column. Version 2. */
export interface TidyFacts {
  /** `true` stands for an element that is there and empty. */
  readonly flag?: boolean;
  /** One of its dates as the document spells them. Its cells have ISO 8601. */
  readonly dateExample?: string;
  /** Its element came up to this many times in a row, always with one value. */
  readonly copies?: number;
}

export interface MappingColumn extends TidyFacts, ColumnFacts {
  readonly name: string;
  /** From the row's element to the value. Empty for a column with a `role` other than `lead` or `computed`. */
  readonly path: string;
  readonly type: ColumnType;
  readonly listDepth: number;
  readonly role?: ColumnRole;
  /** For an element with children: its cell is inner XML, its whole text, or packed. */
  readonly content?: 'xml' | 'text' | 'pack';
  /**
   * Single, version 2: its innermost list is one text, with this between the items. A space stands
   * for any blank space. If `explode` names the column, each item has a row instead.
   */
  readonly split?: string;
  /** The user chose the type, so that `007` may count as a number. */
  readonly forced?: boolean;
  /** It had no value, so its type gives way to any other in a merge. */
  readonly blank?: boolean;
  /** The digits that every value had after its point, which JSON and Parquet do not keep. */
  readonly decimals?: number;
}
