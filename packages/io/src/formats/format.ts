import type { ByteSink, Mapping } from '@xmltab/core';
import type { OptionTable } from '@xmltab/core/internal';
import type { Signature } from '../signature.js';
import type { StoredTable, TableFile } from './read-options.js';
import type { CreateRenderer } from './writing/renderer.js';
import type { TableContainer, TableOutput, TableWriter } from './writing/table-writer.js';

/** Tables that are to be written to one container. Linked ones have their mapping. */
export interface ContainerOutput extends Omit<TableOutput, 'layout'> {
  readonly mapping?: Mapping | undefined;
}

/** One kind of table file. Each has a folder here, and a line in `formats.ts`. */
export interface Format<Name extends string = string> {
  /** What the `format` option calls it, and the extension of the files that are named for a user. */
  readonly name: Name;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Extensions that stand for it in one direction only. */
  readonly otherExtensions?: Partial<Record<Direction, readonly string[]>>;
  /** What the first bytes of its files show. Text formats have none. */
  readonly signature?: Signature;
  /** The write options that are its own. Other formats refuse them. */
  readonly options: OptionTable;
  /** Whether one file takes all the linked tables. Such a format has `openContainer`. */
  readonly holdsManyTables: boolean;
  /** Whether a list stays a list, rather than being joined into text. */
  readonly keepsLists: boolean;
  /** Whether empty text can be told from null. */
  readonly keepsEmptyText: boolean;
  /** What parts the cells by default, if it is delimited text. */
  readonly delimiter?: string;
  /** Whether a table with no rows is a file with no bytes. */
  readonly mayBeEmpty?: boolean;
  /** Whether a folder of its files is often named like one of them. */
  readonly namesFolders?: boolean;
  /** Whether what it writes to may hold tables already, which `ifExists` is about. */
  readonly isDatabase?: boolean;
  openWriter(sink: ByteSink, table: TableOutput): Promise<TableWriter>;
  openContainer?(sink: ByteSink, output: ContainerOutput): Promise<TableContainer>;
  /** A format whose writer is `shared` has one, with which threads share the writing. */
  readonly createRenderer?: CreateRenderer;
  openReader?(file: TableFile): Promise<StoredTable[]>;
}

export type Direction = 'read' | 'write';
