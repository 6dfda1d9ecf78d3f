// What the page and its workers say about XML for a receiver, who gave a schema or a sample.
import type { TemplateColumn } from '@xmltab/core/xsd';

/** What the XML must follow: the files of an XML Schema, or one document. */
export interface Model {
  readonly kind: 'schema' | 'sample';
  readonly files: readonly File[];
}

/** A place in the XML that can hold a value. */
export interface Field extends Pick<TemplateColumn, 'name' | 'path' | 'documentation'> {
  /** A sample does not say. */
  readonly need?: TemplateColumn['need'];
  readonly isNumber?: boolean;
  /** What it may hold, or what it holds in the sample. */
  readonly about: string;
  readonly values?: readonly string[];
}

/** A model's fields for one choice of record, and the headers that name them. */
export interface Form {
  /** The sample, or the schema's file that refers to the others. */
  readonly main: File;
  /** The element that a row becomes: as the option names it, and its absolute path. */
  readonly records: string;
  readonly recordPath: string;
  /** The paths of the elements that a row could become. */
  readonly recordPaths: readonly string[];
  readonly fields: readonly Field[];
  /** For each header, the paths of the fields that it names. Only a single one is a match. */
  readonly named: ReadonlyMap<string, readonly string[]>;
}

export interface FormRequest {
  readonly model: Model;
  readonly headers: readonly string[];
  /** Without it, the likeliest is taken. */
  readonly recordPath: string | undefined;
}

export interface TemplateRequest extends Pick<Form, 'main' | 'records'> {
  readonly model: Model;
  /** The optional fields of a schema that get a column too. */
  readonly add: readonly string[];
}

/** A sheet to fill in. */
export interface Template {
  readonly file: File;
  readonly columns: readonly Pick<Field, 'name' | 'path' | 'need' | 'about' | 'documentation'>[];
}
