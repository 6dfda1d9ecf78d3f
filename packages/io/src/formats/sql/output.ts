import { notice, quoted } from '@xmltab/core/internal';
import type { Scratch } from '../../scratch.js';
import type { ContainerOutput } from '../format.js';
import type { TableContainer, TableOutput, TableWriter } from '../writing/table-writer.js';
import type { Catalog } from './catalog.js';

/** A database that takes one load, whole or not at all. */
export interface DatabaseOutput {
  /** The database as messages name it, without any password. */
  readonly file: string;
  createTempFile(): Scratch;
  /** As it is now. Another load may change it before this one's turn. */
  catalog(): Promise<Catalog>;
  /** The load is committed when the container ends. */
  openContainer(output: ContainerOutput): Promise<TableContainer>;
  /** Drops a load that was not committed, and lets go of the database. */
  close(): Promise<void>;
}

/** The writer of a container's only table. */
export async function soleTableWriter(
  container: TableContainer,
  table: TableOutput,
): Promise<TableWriter> {
  const name = table.options.table!;
  const { storedAs, writer } = await container.addTable(name, table.layout);
  const named = notice('TABLE_NAME', 'info', `The table is ${quoted(storedAs)}.`);
  return {
    write: (batch, firstRow) => writer.write(batch, firstRow),
    end: async () => [named, ...(await writer.end()), ...(await container.end())],
  };
}
