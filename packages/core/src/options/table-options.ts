import type { MappingInput } from '../mapping.js';
import type { ColumnType, FieldKinds, NameStyle, NestedMode } from '../table.js';
import type { TidyStep } from '../tidy-steps.js';
import type { TypingOptions } from '../types/type-rules.js';
import type { ReadOptions } from '../xml/options.js';
import type { RunOptions } from '../xml/source.js';

/** Names with a value each. Give pairs where order matters and a name looks like an integer. */
export type Pairs<Value> = Readonly<Record<string, Value>> | readonly (readonly [string, Value])[];

/** Which elements are rows. */
export interface RecordOptions {
  /** Reshapes the table into the one that a person would make by hand. Notices say what it did. */
  readonly tidy?: boolean;
  /** Steps of `tidy` to leave out. */
  readonly tidySkip?: TidyStep | readonly TidyStep[];
  /** Tag names, matched at any depth, or XPath 1.0 expressions. Detected when left out. */
  readonly records?: string | readonly string[];
  /** Namespaces by prefix, for XPath. The document's own prefixes need none. */
  readonly ns?: Pairs<string>;
  /** Elements, by name or path, whose text is a document. It is read as their children. */
  readonly inner?: string | readonly string[];
  /** Stops reading after this many rows. */
  readonly limit?: number;
  /** Makes an input with no records a table with no rows, rather than an error. */
  readonly allowEmpty?: boolean;
}

/** How a record becomes cells. */
export interface FieldOptions {
  /** Keeps only child elements or only attributes. Default `all`. */
  readonly fields?: FieldKinds;
  /** `false` keeps the blank space around an element's text. */
  readonly trim?: boolean;
  /** What a field with children becomes. Default `flatten`. */
  readonly nested?: NestedMode;
  /** What `nested: 'pack'` puts before a child, after it, and between its name and value. */
  readonly packOpen?: string;
  readonly packClose?: string;
  readonly packSeparator?: string;
  /** Paths inside the record whose every occurrence gets a row. */
  readonly explode?: string | readonly string[];
  /** Pairs the occurrences of exploded paths on separate branches by position. */
  readonly zip?: boolean;
  /** `COLUMN` or `COLUMN=SEPARATOR`: makes a list of that column's text, at blank space by default. */
  readonly split?: string | readonly string[];
  /** Adds the values of the records' ancestors. By default, detection adds those that repeat. */
  readonly context?: boolean;
  /** The attribute or child that names a field in place of its tag. `false` stops the automatic use of `name`. */
  readonly fieldNames?: string | false;
  /** The attribute or child that holds the value of a field named by `fieldNames`. */
  readonly fieldValues?: string;
  /** Exactly these columns: an XPath for each name, evaluated on the record. */
  readonly column?: Pairs<string>;
}

/** How cells become named, typed columns. */
export interface ColumnOptions extends TypingOptions {
  /** Default `dots`: `address.city`. */
  readonly names?: NameStyle;
  /** Keeps these columns, in this order. `address.*` covers all beneath `address`. */
  readonly only?: string | readonly string[];
  readonly exclude?: string | readonly string[];
  /** New names by old name. */
  readonly rename?: Pairs<string>;
  /** The text of an empty or nil field. */
  readonly empty?: string;
  /** The text of an absent field. Defaults to `empty`. */
  readonly missing?: string;
  /** Forced types by column name. A value that does not fit is an error. */
  readonly type?: Pairs<ColumnType>;
  /** `false` keeps every value as text. */
  readonly types?: boolean;
  /** Gives string columns their `levels`. */
  readonly categorical?: boolean;
  /** A saved mapping, or its JSON. It fixes the columns and types, so no sample is read. */
  readonly mapping?: MappingInput;
  /** Default 16,384. */
  readonly maxColumns?: number;
}

export interface TableOptions
  extends RecordOptions, FieldOptions, ColumnOptions, ReadOptions, RunOptions {}
